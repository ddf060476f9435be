/* Reads a project's own packs. `effects/packs` gives them their meaning. */

import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from "jsonc-parser";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import { ConfigError, locate, type Diagnostic, type Location } from "../diagnostics/diagnostic.ts";
import { Lines } from "../text/lines.ts";
import { faultsIn, type Fault, type Schema } from "./json-schema.ts";
import schema from "./pack.schema.json" with { type: "json" };

export interface PackFile {
  readonly path: string;
  readonly text: string;
  /** It fits the schema. */
  readonly json: unknown;
}

const VERSION = 1;

/** Throws a `ConfigError` if the pack cannot be used. `namedAt` is where a config names it. */
export function readPack(path: string, text: string | undefined, namedAt?: Location): PackFile {
  const complaint = (message: string, location: Location | undefined): Diagnostic =>
    createDiagnostic(catalogue.badPack, [/[.?]$/.test(message) ? message : `${message}.`], location);
  if (text === undefined) throw new ConfigError([complaint(`Cannot read the file '${path}'`, namedAt)]);
  const errors: ParseError[] = [];
  const tree = parse(text, errors);
  const [error] = errors;
  if (error || !tree) {
    const cause = error ? printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&") : "It is nested too deeply";
    const range = { start: error?.offset ?? 0, end: error ? error.offset + error.length : 0 };
    throw new ConfigError([
      complaint(`This is not JSON: ${cause.toLowerCase()}`, locate(path, new Lines(text), range)),
    ]);
  }
  const faults = faultsOf(tree);
  if (faults.length === 0) return { path, text, json: getNodeValue(tree) };
  throw new ConfigError(faults.map(({ node, message }) => complaint(message, locateNode(path, text, node))));
}

function parse(text: string, errors?: ParseError[]): Node | undefined {
  try {
    return parseTree(text, errors, { allowTrailingComma: true });
  } catch {
    return undefined;
  }
}

function faultsOf(tree: Node): Fault[] {
  const version = tree.type === "object" ? findNodeAtLocation(tree, ["version"]) : undefined;
  if (version?.type === "number" && version.value > VERSION)
    return [{ node: version, message: `Version ${version.value} of the form needs a newer ErrorScript` }];
  const faults = faultsIn(tree, schema as Schema);
  return faults.length > 0 ? faults : unknownLists(tree);
}

/** A `#name` in a list of errors must be a key of some `errors`. */
function unknownLists(tree: Node): Fault[] {
  const below = (node: Node): Node[] => [node, ...(node.children ?? []).flatMap(below)];
  const nodes = below(tree);
  const lists = nodes.flatMap(({ type, children }) =>
    type === "property" && children![0]!.value === "errors" ? children![1]! : [],
  );
  const names = new Set(lists.flatMap((list) => Object.keys(getNodeValue(list) as object)));
  return nodes
    .filter(({ parent, value }) => parent?.type === "array" && /^#\w+$/.test(value) && !names.has(value.slice(1)))
    .map((node) => ({ node, message: `'errors' has no list '${node.value.slice(1)}'` }));
}

function locateNode(path: string, text: string, { type, offset, length }: Node): Location {
  return locate(path, new Lines(text), { start: offset, end: offset + (type === "object" ? 1 : length) });
}

/** Where the key of a member stands, given the way to that member. */
export function locateKey({ path, text }: PackFile, way: readonly (string | number)[]): Location {
  return locateNode(path, text, findNodeAtLocation(parse(text)!, [...way])!.parent!.children![0]!);
}

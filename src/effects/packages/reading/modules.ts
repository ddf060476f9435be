/* Loads the modules of a package, ESM or CommonJS. An import is loaded only when something needs its value. */

import { isBuiltin } from "node:module";
import type * as t from "@babel/types";
import { BOUNDS } from "../../bounds.ts";
import {
  argumentAt,
  constant,
  constantIn,
  DATA,
  native,
  NO_ARGS,
  objectsOf,
  ownKeysOf,
  STRING,
  UNDEFINED,
  unionOver,
  UNKNOWN,
  type HeapObject,
  type Value,
} from "./values.ts";
import { UNREAD } from "../../packs/all.ts";
import { Resolver, type Loader } from "../resolve.ts";
import { unknownCall, type Reader } from "./reader.ts";
import { Scope, valueOfVariable } from "./scope.ts";
import { define } from "./members.ts";
import { namesIn, usageIn } from "./syntax.ts";
import { IS_REACT, reactExports } from "./react.ts";

/** Parsing this many characters costs as much as one step. */
const CHARACTERS_PER_STEP = 40;

const REACT = "react";

/** What `require` gives for a file. */
function load(reader: Reader, path: string): Value {
  const known = reader.modules.get(path);
  if (known) return known();
  if (path.endsWith(".json")) return DATA;
  const text = reader.isSpent ? undefined : reader.files.textAt(path);
  const tree = text !== undefined && /\.[cm]?js$/.test(path) ? reader.files.treeAt(path) : undefined;
  if (!tree) return UNKNOWN;
  reader.loading(() => {
    reader.spend(Math.ceil(text!.length / CHARACTERS_PER_STEP));
    const scope = new Scope(path, tree);
    reader.place = { file: path, line: 1, column: 0 };
    for (const name of usageIn(tree).hoisted) scope.declare(reader, name);
    reader.modules.set(
      path,
      tree.sourceType === "module" ? prepareEsm(reader, tree, scope) : prepareCommonJs(reader, scope),
    );
    reader.execute(tree.body, scope);
  });
  return reader.modules.get(path)!();
}

function loadSpecifier(reader: Reader, specifier: string, importer: string, loader: Loader): Value {
  if (isBuiltin(specifier)) return native(specifier.replace(/^node:/, ""));
  // A logger's code can open files, which it does only when told to. Reading would report that for every use.
  if (UNREAD.has(specifier)) return UNKNOWN;
  if (IS_REACT.test(specifier)) {
    const exports = reader.modules.get(REACT)?.() ?? reader.loading(() => reactExports(reader));
    reader.modules.set(REACT, () => exports);
    return exports;
  }
  const path = reader.files.resolved(`${specifier} ${importer} ${loader} ${reader.conditions.join()}`, () =>
    new Resolver(reader.files, reader.conditions, loader).resolve(specifier, importer),
  );
  return path ? load(reader, path) : UNKNOWN;
}

export function requireFrom(reader: Reader, file: string): Value {
  const require = reader.allocate("plain", "require");
  require.behaviour = (_, args) => {
    const specifier = constantIn(argumentAt(args, 0))?.value;
    return typeof specifier === "string"
      ? loadSpecifier(reader, specifier, file, "require")
      : unknownCall(reader, NO_ARGS);
  };
  return [require];
}

function prepareCommonJs(reader: Reader, scope: Scope): () => Value {
  const [module, exports] = [reader.allocate("plain"), [reader.allocate("plain")]];
  const require = requireFrom(reader, scope.file);
  define(module, "exports", exports);
  define(module, "require", require);
  const names = {
    module: [module],
    exports,
    this: exports,
    require,
    __dirname: STRING,
    __filename: STRING,
  };
  for (const [name, value] of Object.entries(names)) scope.define(reader, name, value);
  return () => module.members.get("exports")!;
}

function nameOf(node: t.Identifier | t.StringLiteral): string {
  return node.type === "Identifier" ? node.name : node.value;
}

/** A module as `import` sees it: the `default` of CommonJS is all that it exports, unless it was compiled from ESM. */
function asNamespace(reader: Reader, exported: Value): Value {
  return unionOver(exported, (atom) => {
    if (
      atom.kind !== "object" ||
      atom.exports ||
      (ownKeysOf(atom).includes("__esModule") && ownKeysOf(atom).includes("default"))
    )
      return [atom];
    const namespace = reader.allocate("plain", atom);
    namespace.behaviour = atom.behaviour;
    namespace.exports = {
      names: () => ownKeysOf(atom),
      get: (name) => (name === "default" ? [atom] : reader.get([atom], name)),
    };
    return [namespace];
  });
}

export function importModule(reader: Reader, path: string): Value {
  return asNamespace(reader, load(reader, path));
}

function prepareEsm(reader: Reader, { body }: t.Program, scope: Scope): () => Value {
  const exported = new Map<string, () => Value>();
  const stars: string[] = [];
  const importing = (source: string, name?: string) => (): Value =>
    reader.loading(() => {
      const namespace = asNamespace(reader, loadSpecifier(reader, source, scope.file, "import"));
      return name === undefined ? namespace : reader.get(namespace, name);
    });
  const local = (name: string) => (): Value => {
    const variable = scope.find(name);
    return variable ? valueOfVariable(reader, variable) : UNDEFINED;
  };

  const namespace = reader.allocate("plain");
  const starred = (): HeapObject[] => stars.flatMap((source) => objectsOf(importing(source)()));
  // Modules can export all of each other.
  let isSearching = false;
  const search = <T>(otherwise: T, action: () => T): T => {
    if (isSearching) return otherwise;
    isSearching = true;
    const result = action();
    isSearching = false;
    return result;
  };
  const fromStars = (name: string): Value | undefined => {
    // In a long list of them, the module that has the name is usually called so.
    for (const source of stars.toSorted((a, b) => Number(b.includes(`/${name}`)) - Number(a.includes(`/${name}`)))) {
      const [other] = importing(source)();
      const found =
        other?.kind !== "object" ? UNKNOWN : other.exports ? other.exports.get(name) : reader.get([other], name);
      if (found && constantIn(found)?.id !== UNDEFINED[0]!.id) return found;
    }
    return undefined;
  };
  define(namespace, "__esModule", constant(true));
  namespace.exports = {
    names: () => [
      ...exported.keys(),
      ...(stars.length > BOUNDS.listedStars ? [] : search([], () => starred().flatMap(ownKeysOf))),
    ],
    get: (name) =>
      exported.get(name)?.() ?? (name === "default" ? undefined : search(undefined, () => fromStars(name))),
  };
  reader.modules.set(scope.file, () => [namespace]);

  for (const node of body) {
    if (node.type === "ExportAllDeclaration") stars.push(node.source.value);
    else if (node.type === "ExportDefaultDeclaration") exported.set("default", local("default"));
    else if (node.type === "ImportDeclaration") {
      if (node.specifiers.length === 0) importing(node.source.value)();
      for (const each of node.specifiers) {
        const name =
          each.type === "ImportSpecifier"
            ? nameOf(each.imported)
            : each.type === "ImportDefaultSpecifier"
              ? "default"
              : undefined;
        scope.declare(reader, each.local.name).load = importing(node.source.value, name);
      }
    } else if (node.type === "ExportNamedDeclaration") {
      for (const name of namesIn(node.declaration ?? null)) exported.set(name, local(name));
      for (const each of node.specifiers) {
        const name = each.type === "ExportSpecifier" ? nameOf(each.local) : undefined;
        exported.set(nameOf(each.exported), node.source ? importing(node.source.value, name) : local(name!));
      }
    }
  }
  return () => [namespace];
}

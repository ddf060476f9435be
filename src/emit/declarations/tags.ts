import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import {
  exportedEffectsOf,
  hasHiddenImplementations,
  type ExportedEffects,
} from "../../effects/feedback/exported-effects.ts";
import { describesIteration } from "../../effects/flow/contracts/contracts.ts";
import { AWAIT_PATH, CALL_PATH, ITERATE_PATH, UNSEEN } from "../../effects/flow/contracts/bodiless.ts";
import { isPromiseTyped } from "../../effects/flow/contracts/annotations.ts";
import { effectiveDeclaration } from "../../effects/flow/calls/targets.ts";
import type { ErrorType } from "../../effects/model/error-type.ts";
import { hasWrittenClause, headerOf, plainFunctionType, signaturesWithClauses } from "../../effects/tree/headers.ts";
import {
  bodyOf,
  isAmbient,
  isFunction,
  isFunctionLiteral,
  isSignature,
  nameOf,
  unwrap,
  type SignatureNode,
} from "../../effects/tree/nodes.ts";
import { CHANNELS, type Channel } from "../../syntax/model.ts";
import { compareText } from "../../text/collections.ts";
import type { TypeWriter } from "./type-writer.ts";
import { originsOf } from "./origins.ts";
import { formatOf } from "../../effects/tree/tags.ts";

/* Works out the effect tags of a `.d.ts` file. `docs/libraries.md` defines them. */

/** The lines of the JSDoc block for each node of the emitted tree that needs one. */
export function tagsFor(emitted: ts.SourceFile, writer: TypeWriter): Map<Node, string[]> {
  const blocks = new Map<Node, string[]>();
  for (const [declaration, origin] of originsOf(emitted, writer.file)) {
    const signature = genericOrDeclaredType(declaration);
    const { initializer, expression } = origin as ts.VariableDeclaration & ts.ExportAssignment;
    const literal = (initializer ?? expression) && unwrap(initializer ?? expression);
    const code = literal && isFunctionLiteral(literal) && !(origin as SignatureNode).type ? literal : origin;
    const lines = linesFor(signature ?? declaration, code, writer);
    if (lines) blocks.set(signature ?? declaration, lines);
    // In the source, prose about `@throws` was no clause. It must not become one here.
    if (!blocks.has(declaration) && !isAmbient(origin) && !isSignature(origin) && mentionsTags(declaration))
      blocks.set(declaration, []);
  }
  for (const signature of signaturesWithClauses(emitted)) {
    if (!blocks.has(signature)) blocks.set(signature, linesFor(signature, undefined, writer)!);
  }
  const isType = (node: Node): boolean => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
  const hidden = writer.file.statements
    .filter((each) => isType(each) && hasHiddenImplementations(writer.flow, each))
    .map(nameOf);
  for (const type of emitted.statements.filter((each) => isType(each) && hidden.includes(nameOf(each)))) {
    blocks.set(type, [`@effect ${UNSEEN}`]);
  }
  return new Map([...blocks].map(([node, lines]) => [node, [...lines, `@errorscript ${formatOf(lines)}`]]));
}

/** The function type of a variable, if the tags must stand on it: to see its type parameters, or to bind its users. */
function genericOrDeclaredType(declaration: Node): Node | undefined {
  const type = isSignature(declaration) ? undefined : plainFunctionType((declaration as SignatureNode).type);
  return type && (hasWrittenClause(type) || (type as SignatureNode).typeParameters) ? type : undefined;
}

function mentionsTags(declaration: Node): boolean {
  const host = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return /@(?:throws|rejects)\b/.test(host.getSourceFile().text.slice(host.pos, host.getStart()));
}

function linesFor(host: Node, origin: Node | undefined, writer: TypeWriter): string[] | undefined {
  const declarer = [host, origin].find((each) => each && hasWrittenClause(each));
  const isIterated = declarer && describesIteration(origin && isFunction(origin) ? origin : declarer);
  const clauses = CHANNELS.filter((channel) => declarer && headerOf(declarer)[channel].length > 0);
  const declared = clauses.map((channel) => {
    const type = headerOf(declarer!)
      [channel].map((each) => writer.written(each.getText()))
      .join(" | ");
    return `@${channel} {${type}}${isIterated ? " (when iterated)" : ""}`;
  });

  const exported = origin && effectsOfExport(host, origin, writer);
  if (!exported)
    return (
      declarer && [
        ...declared,
        ...(!clauses.includes("rejects") && isPromiseTyped(declarer) ? ["@rejects {never} (inferred)"] : []),
      ]
    );
  const pathOf = (channel: Channel): string =>
    isIterated ? ITERATE_PATH : channel === "throws" ? CALL_PATH : AWAIT_PATH;
  const isCallable = isSignature(host) || ts.isClassDeclaration(host);
  const inferred = inferredLines(exported, clauses.map(pathOf), isCallable, (errors) => writer.union(errors, origin));
  return declarer || inferred.length > 0 || isCallable ? [...declared, ...inferred] : undefined;
}

/** Nothing, if the declaration has no code that could say more than its type does. */
function effectsOfExport(host: Node, origin: Node, { flow }: TypeWriter): ExportedEffects | undefined {
  if (isAmbient(origin)) return undefined;
  if (isFunction(origin)) {
    const code = effectiveDeclaration(origin);
    return bodyOf(code) && flow.read(exportedEffectsOf, code);
  }
  if (ts.isClassDeclaration(origin) && origin.members.some(ts.isConstructorDeclaration) && !mentionsTags(host))
    return undefined;
  if (isSignature(host) && hasWrittenClause(host) && (origin as SignatureNode).type) return undefined;
  return flow.read(exportedEffectsOf, origin);
}

const SHORTHANDS: Readonly<Record<string, (type: string) => string>> = {
  [CALL_PATH]: (type) => `@throws {${type}} (inferred)`,
  [AWAIT_PATH]: (type) => `@rejects {${type}} (inferred)`,
  [ITERATE_PATH]: (type) => `@throws {${type}} (inferred, when iterated)`,
};

function inferredLines(
  { errors, open, links, known }: ExportedEffects,
  declared: readonly string[],
  isCallable: boolean,
  write: (errors: readonly ErrorType[]) => string,
): string[] {
  // That nothing is thrown goes without saying on a signature. Of a promise or a variable, it has to be said.
  const mentioned = new Set([
    ...open,
    ...links.filter(({ verb }) => verb !== "is" && verb !== "makes").map(({ path }) => path),
  ]);
  const isSilent = !isCallable && !known.has(AWAIT_PATH);
  const quiet = [isSilent ? CALL_PATH : AWAIT_PATH].filter((path) => known.has(path) && !mentioned.has(path));
  const thrown = [...new Set([...errors.keys(), ...quiet])]
    .filter((path) => !declared.includes(path))
    .sort(compareText);
  const throwing = (path: string, errors: readonly ErrorType[]): string =>
    SHORTHANDS[path]?.(write(errors)) ?? `@effect ${path} {${write(errors)}}`;
  const linked = links.map(({ path, verb, reference, types, guard, details = [] }) =>
    [
      verb === "throws"
        ? throwing(path, types!)
        : ["@effect", path, verb, ...(reference ? [reference] : []), ...(types ? [`{${write(types)}}`] : [])].join(" "),
      ...(guard?.only ? [`@only {${write([guard.only])}}`] : []),
      ...(guard?.unless ?? []).map((error) => `@unless {${write([error])}}`).sort(compareText),
      ...details.map((line) => `@${line}`),
    ].join("\n"),
  );
  return [
    ...thrown.map((path) => throwing(path, errors.get(path) ?? [])),
    ...[...new Set(linked)].sort(compareText).flatMap((lines) => lines.split("\n")),
    ...[...open].sort(compareText).map((path) => `@effect ${path} open`),
  ];
}

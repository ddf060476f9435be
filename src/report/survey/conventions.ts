/* Handlers that no pack knows, recognised by how they are written. What their framework does with errors is not known. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { isBuiltin } from "../../effects/builtins/identify.ts";
import { writtenArguments } from "../../effects/flow/calls/arguments.ts";
import { uncovered } from "../../effects/flow/contracts/coverage.ts";
import type { Flow } from "../../effects/flow/flow.ts";
import { declarationsOf } from "../../effects/flow/lookup/names.ts";
import { knownCall } from "../../effects/flow/platform/builtin-call.ts";
import { routeOf, textIn } from "../../effects/flow/platform/entry-points.ts";
import { closuresCalledBy } from "../../effects/flow/uncatchable/uncatchable.ts";
import { valueOfDeclared } from "../../effects/flow/values/declarations.ts";
import { closure, mergeAll, single } from "../../effects/model/value.ts";
import {
  argumentsOf,
  bodyOf,
  calleeOf,
  hasModifier,
  heritageOf,
  isCall,
  methodNameOf,
  nameOf,
  receiverOf,
  textOf,
  type Call,
} from "../../effects/tree/nodes.ts";
import { isPlainData } from "../../effects/tree/plain-data.ts";
import { packageNameOf } from "../../text/paths.ts";
import { surveyCall } from "./calls.ts";
import { exitsOf, functionsIn, type FoundEntry } from "./found.ts";
import { fileNameOf } from "../../program/node-memo.ts";

const METHOD = /^(?:get|post|put|patch|delete|head|options|all)$/i;
const HANDLER = /^(?:MessagePattern|EventPattern|OnEvent|Cron|Interval|Process|Query|Mutation|SubscribeMessage)$/;

/** `@Get("a") method() {}`, `@OnEvent("a") method() {}` and `router.get("/a", handler)`. */
export function conventionalEntryAt(flow: Flow, call: Call): FoundEntry | undefined {
  const args = argumentsOf(call);
  if (ts.isDecorator(call.parent)) {
    const method = call.parent.parent;
    const decorator = textOf(calleeOf(call)) ?? "";
    if (!bodyOf(method) || !(METHOD.test(decorator) || HANDLER.test(decorator))) return undefined;
    const topic = textIn(flow, args[0]);
    const about = METHOD.test(decorator)
      ? routeOf(flow, call)
      : { name: `@${decorator}${topic === undefined ? "" : `("${topic}")`}` };
    const exits = exitsOf(flow, single(closure(method)), "unknown");
    return { ...about, kind: "name" in about ? "handler" : "route", node: method, owner: ownerOf(flow, call), exits };
  }
  if (args.length < 2 || !METHOD.test(methodNameOf(call) ?? "") || !textIn(flow, args[0])?.startsWith("/"))
    return undefined;
  const handlers = args.slice(1).flatMap((argument) => functionsIn(flow.valueOf(argument)));
  // The callback of an HTTP client starts with the error or the response.
  const isClient = /^(?:err|error|res|response|data)$/.test(firstParameterOf(handlers.at(-1)?.declaration) ?? "");
  if (handlers.length === 0 || isClient) return undefined;
  const exits = exitsOf(flow, mergeAll(handlers.map(single)), "unknown");
  return { ...routeOf(flow, call), kind: "route", node: call, owner: ownerOf(flow, call), exits };
}

/** A function that can fail, and is given to a package that is not seen to call it: `command.action(run)`. */
export function handedToPackageAt(flow: Flow, call: Call): FoundEntry[] {
  const args = argumentsOf(call).filter((argument) => !isPlainData(argument));
  const owner = args.length > 0 ? unpackedOwnerOf(flow, call) : undefined;
  if (!owner) return [];
  const passedOn = surveyCall(flow, call).effect;
  const handlers = args.flatMap((argument) => functionsIn(flow.valueOf(argument)));
  const exits = exitsOf(flow, mergeAll(handlers.map(single)), "unknown");
  const isLost = exits.some(({ effect }) => uncovered(flow, effect).some(({ key }) => !passedOn.has(key)));
  const callee = methodNameOf(call) ?? textOf(calleeOf(call));
  const topic = topicOf(flow, call);
  const name = callee && topic ? `${callee}("${topic}")` : callee;
  return isLost ? [{ kind: "handler", node: call, name, owner, exits }] : [];
}

/** The package that a callee is in, unless a pack or the table of built-ins says what it does with callbacks. */
function unpackedOwnerOf(flow: Flow, call: Call): string | undefined {
  const args = writtenArguments(flow, call);
  return closuresCalledBy(flow, call)
    .filter((callee) => !isBuiltin(callee.declaration) && !knownCall(flow, callee, args))
    .map(({ declaration }) => packageNameOf(fileNameOf(declaration)))
    .find((name) => name !== undefined);
}

/** The `"add"` of `on("add", f)`, and of `command("add").action(f)`. */
function topicOf(flow: Flow, call: Call): string | undefined {
  const receiver = receiverOf(calleeOf(call));
  const earlier = receiver && isCall(receiver) ? topicOf(flow, receiver) : undefined;
  return earlier ?? textIn(flow, argumentsOf(call)[0]);
}

function firstParameterOf(handler: Node | undefined): string | undefined {
  const parameter = (handler as ts.FunctionDeclaration | undefined)?.parameters[0];
  return parameter && nameOf(parameter);
}

function ownerOf(flow: Flow, call: Call): string | undefined {
  const callee = calleeOf(call);
  const isName = ts.isIdentifier(callee) || ts.isPropertyAccessExpression(callee);
  const declaration = isName ? declarationsOf(flow, callee)?.declarations[0] : undefined;
  return declaration && packageNameOf(fileNameOf(declaration));
}

/** The method that NestJS calls around a route, by the interface that has it. */
const HOOKS: ReadonlyMap<string, string> = new Map([
  ["NestMiddleware", "use"],
  ["CanActivate", "canActivate"],
  ["NestInterceptor", "intercept"],
  ["PipeTransform", "transform"],
  ["ExceptionFilter", "catch"],
]);

export function hooksOf(flow: Flow, owner: Node): FoundEntry[] {
  if (!ts.isMethodDeclaration(owner) || !ts.isClassDeclaration(owner.parent)) return [];
  const name = heritageOf(owner.parent)
    .map((type) => /^\w*/.exec(type.getText())![0])
    .find((type) => HOOKS.has(type) && HOOKS.get(type) === nameOf(owner));
  return name
    ? [{ kind: "middleware", node: owner, name, exits: exitsOf(flow, single(closure(owner)), "unknown") }]
    : [];
}

/** Next.js's `app/a/route.ts` and SvelteKit's `routes/a/+server.ts` export a function for each method. */
const ROUTE_FILE = /^.*\/app((?:\/[^/]+)*)\/route\.tsx?$|^.*\/routes((?:\/[^/]+)*)\/\+server\.ts$/;

export function exportedRoutesOf(flow: Flow, file: ts.SourceFile): FoundEntry[] {
  const match = ROUTE_FILE.exec(file.fileName);
  if (!match) return [];
  // A folder in brackets only groups routes.
  const path = (match[1] ?? match[2]!).replace(/\/\([^/]*\)/g, "") || "/";
  return file.statements
    .filter((statement) => hasModifier(statement, ts.SyntaxKind.ExportKeyword))
    .flatMap((statement): Node[] =>
      ts.isVariableStatement(statement) ? [...statement.declarationList.declarations] : [statement],
    )
    .flatMap((node) => {
      const method = nameOf(node) ?? "";
      if (!METHOD.test(method) || method !== method.toUpperCase()) return [];
      const value = valueOfDeclared(flow, { declarations: [node], isUnion: false }, file.endOfFileToken);
      return { kind: "route", node, method, path, exits: exitsOf(flow, value, "unknown") };
    });
}

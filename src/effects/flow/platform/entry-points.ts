/* Which functions does a framework call, and on which route? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Channel } from "../../../syntax/model.ts";
import type { EntryKind } from "../../builtins/builtin.ts";
import type { Value } from "../../model/types.ts";
import { seenAt } from "../../model/value.ts";
import {
  argumentsOf,
  calleeOf,
  isCall,
  memberNameOf,
  nameOf,
  receiverOf,
  textOf,
  unwrap,
  type Call,
} from "../../tree/nodes.ts";
import { callWith, writtenArguments } from "../calls/arguments.ts";
import { calledValue } from "../calls/calls.ts";
import type { Flow } from "../flow.ts";
import { literalsIn } from "../lookup/literals.ts";
import { declarationsOf } from "../lookup/names.ts";
import { shapesFor } from "../values/operations.ts";
import { handlerIn } from "./attributes.ts";
import { knownCall } from "./builtin-call.ts";
import { uncaughtChannels } from "./callbacks.ts";

export interface EntryPoint {
  readonly kind: EntryKind;
  /** Such as `express 4`. Missing for Node's own test runner. */
  readonly pack: string | undefined;
  /** Where the function is handed over, or the method that is decorated. */
  readonly node: Node;
  /** The function, for `effectOnChannel`. */
  readonly value: Value;
  /** The channels on which the framework does not catch. */
  readonly uncaught: readonly Channel[];
  /** For a route, as far as the call shows them. The path lacks the prefix under which a router is mounted. */
  readonly method?: string;
  readonly path?: string;
  /** The title of a test, or the name of an attribute. */
  readonly name?: string;
}

/** The entry points that a call makes, or the expression in a JSX attribute: one of a body's `calls` or `assigned`. */
export function entryPointsAt(flow: Flow, site: Node): EntryPoint[] {
  const handler = handlerIn(flow, site);
  const inAttribute = handler?.entry && {
    kind: handler.entry,
    pack: handler.pack,
    node: site,
    value: seenAt(flow.valueOf(site), site),
    uncaught: uncaughtChannels(handler.when),
    name: nameOf(site.parent.parent),
  };
  return [...(inAttribute ? [inAttribute] : []), ...(isCall(site) ? entryPointsOfCall(flow, site) : [])];
}

function entryPointsOfCall(flow: Flow, site: Call): EntryPoint[] {
  const args = writtenArguments(flow, site);
  return shapesFor(flow, calledValue(flow, site), callWith(args)).flatMap((shape) => {
    const call = shape.kind === "closure" ? knownCall(flow, shape, args) : undefined;
    const kind = call?.entry?.callback?.entry;
    if (!call || !kind) return [];
    const about =
      kind === "route"
        ? routeOf(flow, site)
        : { kind, name: kind === "test" ? textIn(flow, args.nodeAt(0)) : undefined };
    return call.callbacks.map(({ node = site, value }) => ({
      ...about,
      pack: call.known?.pack,
      node,
      value,
      uncaught: call.uncaughtChannels,
    }));
  });
}

const METHOD = /^(?:get|post|put|patch|delete|head|options|all)$/i;

function calleeName(call: Call): string {
  const callee = unwrap(calleeOf(call));
  return (ts.isAccessExpression(callee) ? memberNameOf(callee) : textOf(callee)) ?? "";
}

export function routeOf(flow: Flow, call: Call): Pick<EntryPoint, "kind" | "method" | "path"> {
  const name = calleeName(call);
  const [first, second] = argumentsOf(call);
  const route = (method: string | undefined, path: string | undefined): ReturnType<typeof routeOf> => ({
    kind: "route",
    method: method?.toUpperCase(),
    path,
  });
  if (ts.isDecorator(call.parent)) return route(name, pathOfDecorated(flow, call));
  if (name === "use") return { kind: "middleware", path: textIn(flow, first) };
  if (name === "on") return route(textIn(flow, first), textIn(flow, second));
  if (METHOD.test(name)) return route(name, textIn(flow, first) ?? pathOfChain(flow, call));
  return route(optionIn(flow, first, "method"), optionIn(flow, first, "url") ?? optionIn(flow, first, "path"));
}

/** `router.route("/a").get(f).post(g)` */
function pathOfChain(flow: Flow, call: Call): string | undefined {
  const receiver = receiverOf(calleeOf(call));
  if (!receiver || !isCall(receiver)) return undefined;
  return textIn(flow, argumentsOf(receiver)[0]) ?? pathOfChain(flow, receiver);
}

/** `@Get("b")` in a class with `@Controller("a")` is `/a/b`. */
function pathOfDecorated(flow: Flow, call: Call): string | undefined {
  const owner = call.parent.parent.parent as ts.ClassDeclaration;
  const decorators = [...(owner.modifiers ?? [])].filter(ts.isDecorator).map(({ expression }): Node => expression);
  const controller = decorators.filter(isCall).filter((each) => calleeName(each) === "Controller");
  const parts = [...controller, call].map((each) => {
    const [path] = argumentsOf(each);
    return path ? (textIn(flow, path) ?? optionIn(flow, path, "path")) : "";
  });
  return parts.includes(undefined) ? undefined : `/${parts.join("/").split("/").filter(Boolean).join("/")}`;
}

export function optionIn(flow: Flow, options: Node | undefined, name: string): string | undefined {
  const properties = options ? literalsIn(flow.valueOf(options)).flatMap((literal) => [...literal.properties]) : [];
  const property = properties.find((each) => nameOf(each) === name);
  return property && ts.isPropertyAssignment(property) ? textIn(flow, property.initializer) : undefined;
}

const MAX_NAMES = 4;

/** A string that is written out, there or in the variable or property that an expression names. */
export function textIn(flow: Flow, expression: Node | undefined, depth = 0): string | undefined {
  const node = expression && unwrap(expression);
  if (!node || depth > MAX_NAMES) return undefined;
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap((span) => [textIn(flow, span.expression, depth + 1), span.literal.text]);
    return spans.includes(undefined) ? undefined : node.head.text + spans.join("");
  }
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return textOf(node);
  const [declaration] = declarationsOf(flow, node)?.declarations ?? [];
  return textIn(flow, (declaration as ts.VariableDeclaration | undefined)?.initializer, depth + 1);
}

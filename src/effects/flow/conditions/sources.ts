/* Where does a value come from? It is followed back through members, patterns, text operations, `await` and wrappers. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { BOUNDS } from "../../bounds.ts";
import { builtinName, isBuiltin } from "../../builtins/identify.ts";
import { fromName, fromParameter, passedThrough } from "../../model/facts.ts";
import { ANY_MEMBER, idOf, operationText } from "../../model/keys.ts";
import type { Arguments, Frame, Operation, Source } from "../../model/types.ts";
import { UNKNOWN_ARGUMENTS } from "../../model/value.ts";
import {
  argumentsOf,
  armsOf,
  bodyOf,
  calleeOf,
  isCall,
  isFunction,
  isFunctionLiteral,
  memberNameOf,
  nameOf,
  receiverOf,
  textOf,
  unwrap,
  wrapperOf,
  type Call,
} from "../../tree/nodes.ts";
import { catchClauseOf, isImport, lookUp } from "../../tree/scopes.ts";
import { writtenArguments } from "../calls/arguments.ts";
import { completeQuery, type Flow, type Query } from "../flow.ts";
import { isIndex } from "../lookup/literals.ts";
import { declarationsOf } from "../lookup/names.ts";
import { writesTo } from "../lookup/writes.ts";
import { isVariable, parameterOf } from "./evaluate.ts";

type Steps = readonly Operation[];

/** The built-ins whose result is made of their receiver and their arguments, and of nothing else. Not those that tame a value. */
const TRANSFORMS =
  /^(?:String|Number|BigInt|Boolean|Date|Array|Object|JSON|Math(?!\.m(?:in|ax)$)|RegExp|Buffer|TextDecoder|TextEncoder|path|PlatformPath|querystring)(?:\.|$)|^(?:URL|URLSearchParams|Set|Map|parse(?:Int|Float)|is(?:NaN|Finite)|decodeURI\w*|atob|btoa|structuredClone)$/;

/** The built-ins that give their callback the receiver's elements, or what it resolves to. */
const FEEDS_CALLBACK = /^(?:Array|Set|Map|IteratorObject)\.|^Promise\.then$/;

const SELECTS = /^Array\.(?:filter|find|findLast|at|slice|sort|toSorted)$/;

const RESOLVES_TO_RECEIVER = /^Promise\.(?:catch|finally)$/;
const RESOLVES_TO_ARGUMENT = /^Promise\.(?:resolve|all)$/;

const ELEMENT: Operation = { kind: "member", name: ANY_MEMBER };

function isElement(step: Operation | undefined): boolean {
  return step?.kind === "member" && isIndex(step.name);
}

const sourcesOfArgument: Query<Source[] | undefined, { node: Node; steps: Steps }> = {
  ...completeQuery((flow, { node, steps }) => new SourceFinder(flow).of(node, steps)),
  isAwaited: true,
  cycles: "breaks",
  keyOf: ({ node, steps }) =>
    steps.reduce((key, step) => key + operationText(step) + ("at" in step && step.at ? idOf(step.at) : ""), idOf(node)),
  same: (a, b) => a?.map(({ key }) => key).join() === b?.map(({ key }) => key).join(),
};

/** One search, with its budget. Each method is given the steps that are taken from the value afterwards. */
export class SourceFinder {
  #steps = 0;
  readonly #open = new Set<Node>();

  constructor(
    readonly flow: Flow,
    /** The calls of the project's own functions whose results are not to be followed. */
    readonly stopsAt?: (call: Call) => boolean,
  ) {}

  of(expression: Node, steps: Steps = []): Source[] {
    return ++this.#steps > BOUNDS.sourceSearch ? [] : armsOf(expression).flatMap((arm) => this.#ofArm(arm, steps));
  }

  /** `undefined` if the argument is not known. */
  ofArgument(args: Arguments, index: number, steps: Steps): Source[] | undefined {
    const list = args.listAt?.(index);
    if (list) return this.#ofWritten(list, [ELEMENT, ...steps]);
    const operand = args.operandAt?.(index);
    if (!operand) return this.#ofSpread(args, index, steps);
    const { node, standIn, frames } = operand;
    const own = standIn ? [fromParameter(standIn, steps)] : node ? this.#ofWritten(node, steps) : [];
    return frames.reduce((current, frame) => this.substitute(current, frame), own);
  }

  /** `f(...list)`. Deeper arguments have been through calls that a node alone does not show. */
  #ofSpread(args: Arguments, index: number, steps: Steps): Source[] | undefined {
    const spread = args.depth <= 1 ? args.nodeAt(index) : undefined;
    const isLast = spread && ts.isSpreadElement(spread) && argumentsOf(spread.parent as Call).at(-1) === spread;
    return isLast ? this.#ofWritten(spread.expression, [ELEMENT, ...steps]) : undefined;
  }

  /** A call asks the same of its argument for each error of its callee, and again whenever those change. */
  #ofWritten(node: Node, steps: Steps): Source[] {
    return this.#steps === 0 && !this.stopsAt
      ? (this.flow.read(sourcesOfArgument, { node, steps }) ?? [])
      : this.of(node, steps);
  }

  /** What a source in a summary is at one call. `undefined` if the call's arguments are not known. */
  #at({ parameter, steps, through, picked }: Source, { args }: Frame): Source[] | undefined {
    const { index, isRest } = parameter!;
    const length = isRest && args.count < Infinity ? args.count - index : 1;
    const found = Array.from({ length }, (_, at) => this.ofArgument(args, index + at, isRest ? steps.slice(1) : steps));
    if (!found.every((sources) => sources !== undefined)) return undefined;
    return found.flat().map((each) => through.reduce((source, call) => passedThrough(source, call, picked), each));
  }

  substitute(sources: readonly Source[], frame: Frame): Source[] {
    return sources.flatMap((source) => {
      const isBound = source.parameter?.owner === frame.callee && source.parameter.path === frame.path;
      return (isBound && this.#at(source, frame)) || source;
    });
  }

  #ofAll(nodes: readonly (Node | undefined)[]): Source[] {
    return nodes.flatMap((node) => (node ? this.of(node) : []));
  }

  #ofArm(node: Node, steps: Steps): Source[] {
    if (ts.isIdentifier(node)) return this.#ofName(node, steps);
    if (ts.isAccessExpression(node)) {
      const name = memberNameOf(node) ?? ANY_MEMBER;
      const key = ts.isElementAccessExpression(node) ? this.of(node.argumentExpression) : [];
      const own = this.of(node.expression, [{ kind: "member", name, at: node }, ...steps]);
      return [...own, ...key.map((each) => passedThrough(each, node))];
    }
    if (isCall(node)) return this.#ofCall(node, steps);
    if (ts.isAwaitExpression(node) || ts.isSpreadElement(node)) return this.of(node.expression, steps);
    if (node.kind === Kind.ThisKeyword || ts.isMetaProperty(node)) return [fromName(node.getText(), node, steps)];
    if (ts.isObjectLiteralExpression(node)) return this.#ofObject(node, steps);
    if (ts.isArrayLiteralExpression(node)) {
      const [first, ...rest] = steps;
      const element = first?.kind === "member" ? node.elements[Number(first.name)] : undefined;
      return (element ? [element] : [...node.elements]).flatMap((each) =>
        this.of(each, first?.kind === "member" ? rest : []),
      );
    }
    if (ts.isTemplateExpression(node)) return this.#ofAll([...node.templateSpans].map(({ expression }) => expression));
    if (ts.isBinaryExpression(node))
      return this.#ofAll(node.operatorToken.kind === Kind.InstanceOfKeyword ? [node.left] : [node.left, node.right]);
    return ts.isPrefixUnaryExpression(node)
      ? this.of(node.operand)
      : ts.isTypeOfExpression(node)
        ? this.of(node.expression)
        : [];
  }

  #ofObject({ properties }: ts.ObjectLiteralExpression, steps: Steps): Source[] {
    const [first, ...rest] = steps;
    const name = first?.kind === "member" && first.name !== ANY_MEMBER ? first.name : undefined;
    const last = name === undefined ? -1 : properties.findLastIndex((property) => nameOf(property) === name);
    return [...properties].slice(Math.max(last, 0)).flatMap((property) => {
      if (ts.isSpreadAssignment(property)) return this.of(property.expression, steps);
      if (isFunction(property) || (name !== undefined && nameOf(property) !== name)) return [];
      return this.of(ts.isPropertyAssignment(property) ? property.initializer : property.name!, rest);
    });
  }

  #ofName(name: ts.Identifier, steps: Steps): Source[] {
    const [local] = lookUp(name);
    const [declaration] = local && isImport(local) ? (declarationsOf(this.flow, name)?.declarations ?? []) : [local];
    const isFollowed = declaration && !declaration.getSourceFile().isDeclarationFile;
    if (isFollowed && ts.isExportAssignment(declaration)) return this.of(declaration.expression, steps);
    if (isFollowed && isVariable(declaration)) return this.#held(declaration, steps);
    const isConstant =
      /^(?:undefined|NaN|Infinity)$/.test(textOf(name)!) ||
      (isFollowed && (isFunction(declaration) || ts.isEnumDeclaration(declaration)));
    return isConstant ? [] : [fromName(textOf(name)!, name, steps)];
  }

  #once(node: Node, find: () => Source[]): Source[] {
    if (this.#open.has(node)) return [];
    this.#open.add(node);
    const sources = find();
    this.#open.delete(node);
    return sources;
  }

  #held(declaration: Node, steps: Steps): Source[] {
    return this.#once(declaration, () => [
      ...this.#first(declaration, steps),
      ...writesTo(this.flow, declaration).flatMap(({ value, isElement }) =>
        this.of(value, isElement ? steps.slice(1) : steps),
      ),
    ]);
  }

  #first(declaration: Node, steps: Steps): Source[] {
    const { parent } = declaration;
    if (ts.isParameterDeclaration(declaration))
      return this.#fed(declaration, steps) ?? [fromParameter(parameterOf(declaration), steps)];
    if (ts.isBindingElement(declaration)) {
      const name = ts.isArrayBindingPattern(parent)
        ? String([...parent.elements].indexOf(declaration))
        : (textOf(declaration.propertyName ?? declaration.name) ?? ANY_MEMBER);
      return this.#first(
        parent.parent,
        declaration.dotDotDotToken ? steps : [{ kind: "member", name, at: declaration }, ...steps],
      );
    }
    const { initializer, name } = declaration as ts.VariableDeclaration;
    const loop = parent.parent;
    if (ts.isForOfStatement(loop) || ts.isForInStatement(loop)) return this.of(loop.expression, [ELEMENT, ...steps]);
    if (catchClauseOf(declaration)) return [];
    if (initializer) return this.of(initializer, steps);
    return declaration.flags & ts.NodeFlags.Ambient ? [fromName(textOf(name) ?? "", name, steps)] : [];
  }

  /** The `x` of `list.map((x) => ...)` and of `promise.then((x) => ...)`. */
  #fed(parameter: ts.ParameterDeclaration, steps: Steps): Source[] | undefined {
    const callback = wrapperOf(parameter.parent);
    const call = callback.parent;
    const isCallback =
      isFunctionLiteral(parameter.parent) && ts.isCallExpression(call) && call.arguments[0] === callback;
    const receiver = isCallback ? receiverOf(call.expression) : undefined;
    const name = receiver && this.#builtinCalledBy(call as Call);
    if (!name || !FEEDS_CALLBACK.test(name)) return undefined;
    const getsElement = parameterOf(parameter).index === (name.includes(".reduce") ? 1 : 0);
    return getsElement ? this.of(receiver, name === "Promise.then" ? steps : [ELEMENT, ...steps]) : [];
  }

  #calledBy(call: Call): Node | undefined {
    const { shapes } = this.flow.valueOf(calleeOf(call));
    const [shape] = shapes.values();
    return shape?.kind === "closure" && (shapes.size === 1 || isBuiltin(shape.declaration))
      ? shape.declaration
      : undefined;
  }

  #builtinCalledBy(call: Call): string | undefined {
    const declaration = this.#calledBy(call);
    return declaration && isBuiltin(declaration) ? builtinName(declaration) : undefined;
  }

  #ofCall(call: Call, steps: Steps): Source[] {
    const callee = unwrap(calleeOf(call));
    const declaration = this.#calledBy(call);
    const name = declaration && isBuiltin(declaration) ? builtinName(declaration) : "";
    const [callback] = /^(?:Array\.(?:map|flatMap)|Promise\.then)$/.test(name) ? argumentsOf(call).map(unwrap) : [];
    const mapped =
      callback && isFunctionLiteral(callback) && this.flow.outlineOf(callback).bodies.get(callback)?.returns;
    const ofResult =
      name === "Promise.then" ? steps : name === "Array.map" && isElement(steps[0]) ? steps.slice(1) : [];
    if (mapped) return mapped.flatMap((each) => this.of(each, ofResult));
    const promised = RESOLVES_TO_RECEIVER.test(name)
      ? receiverOf(callee)
      : RESOLVES_TO_ARGUMENT.test(name) && argumentsOf(call)[0];
    if (promised)
      return [
        ...this.of(promised, steps),
        ...(name === "Promise.catch" && steps.length === 0 ? this.#givenTo(unwrap(promised)) : []),
      ];
    // What these give has the members of the receiver's elements.
    const list = SELECTS.test(name) ? receiverOf(callee) : undefined;
    if (list) return this.of(list, /find|\.at$/.test(name) ? [ELEMENT, ...steps] : steps);
    if (TRANSFORMS.test(name)) {
      const receiver = receiverOf(callee);
      const isStatic =
        !receiver || name.startsWith(`${textOf(receiver)}.`) || /^(?:path|PlatformPath|querystring)\./.test(name);
      return this.#ofAll([isStatic ? undefined : receiver, ...argumentsOf(call)]);
    }
    const returns =
      declaration && bodyOf(declaration) && this.flow.outlineOf(declaration).bodies.get(declaration)?.returns;
    const called: Steps = [{ kind: "call", args: UNKNOWN_ARGUMENTS, at: call }, ...steps];
    if (returns && this.stopsAt?.(call)) return [fromName(callee.getText(), callee, called)];
    if (returns) {
      const frame = { callee: declaration, path: "", args: writtenArguments(this.flow, call), at: undefined };
      return this.substitute(
        this.#once(declaration, () => returns.flatMap((each) => this.of(each, steps))),
        frame,
      );
    }
    const picked = steps.findLast(({ kind }) => kind === "member");
    return [...this.of(callee, called), ...this.#givenTo(call, picked)];
  }

  /** The arguments decide what code that is not followed gives, and whether a `.catch()` puts its fallback in place. */
  #givenTo(call: Node, picked?: Operation): Source[] {
    const given = isCall(call) ? this.#ofAll(argumentsOf(call)).filter(({ parameter }) => parameter) : [];
    return given.map((each) => passedThrough(each, call, picked));
  }
}

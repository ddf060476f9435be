import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { CHANNELS, type Channel } from "../../syntax/model.ts";
import { join, joinAll, NO_EFFECT, rewrite, throwing } from "../model/effect.ts";
import type { ErrorType } from "../model/error-type.ts";
import { AWAIT, ITERATE } from "../model/keys.ts";
import type { Effect, Frame, Value } from "../model/types.ts";
import { CALL } from "../model/value.ts";
import { declarationsOfType, signaturesOf } from "../questions/declarations.ts";
import { indexOfTypeParameter, typeArgumentOfCall, typeArgumentOfInstance } from "../questions/type-arguments.ts";
import { channelOf, headerOf, plainFunctionType } from "../tree/clauses.ts";
import {
  calleeOf,
  findAll,
  findAncestor,
  isSignature,
  nameOf,
  parametersOf,
  receiverOf,
  textOf,
  unwrap,
  type Call,
} from "../tree/nodes.ts";
import { baseClassOf } from "./calls.ts";
import { contractOf, mayHaveContract } from "./contracts.ts";
import { isCovered } from "./coverage.ts";
import type { Flow } from "./flow.ts";

/** What a function does on one channel. */
export function effectOnChannel(flow: Flow, callee: Value, channel: Channel | "iterates"): Effect {
  if (channel === "throws") return flow.effectOf(callee, CALL);
  return flow.effectOf(flow.resultOf(callee, CALL), channel === "rejects" ? AWAIT : ITERATE);
}

/** The errors of a clause, with the type parameters of its alias or interface replaced as the type at a node has them. */
export function instantiateAt(
  flow: Flow,
  errors: readonly ErrorType[],
  node: Node,
  isContextual = false,
): ErrorType[] | undefined {
  const instances = errors.map((error) => {
    const parameter = error.parameter?.declaration;
    if (!parameter || isSignature(parameter.parent)) return [error];
    const answer = flow.ask(typeArgumentOfInstance, { node, parameter, isContextual });
    return answer === null ? [error] : answer;
  });
  return instances.every((each) => each !== undefined) ? instances.flat() : undefined;
}

/** A callback parameter with a clause that has a certain type parameter among its members. */
interface Mention {
  readonly index: number;
  readonly member: string | undefined;
  readonly channel: Channel | "iterates";
  /** The rest of that clause: `A` in `throws E | A`. */
  readonly others: readonly ErrorType[];
}

export interface Mentions {
  readonly inClauses: readonly Mention[];
  /** Whether the parameters also mention it where TypeScript can infer it. */
  readonly isElsewhere: boolean;
}

/** Whether a type mentions a type parameter outside of clauses. */
export function mentionsOutsideClauses(type: Node | undefined, parameter: Node): boolean {
  const isClause = (node: Node): boolean =>
    channelOf(node.parent) !== undefined && (node.parent as ts.TypeReferenceNode).typeArguments![1] === node;
  const isMention = (node: Node): boolean =>
    ts.isTypeReferenceNode(node) && textOf(node.typeName) === nameOf(parameter);
  return type !== undefined && findAll(type, isMention, isClause).length > 0;
}

export function mentionsOf(flow: Flow, { callee, args }: Frame, parameter: Node): Mentions | undefined {
  const inClauses: Mention[] = [];
  let isElsewhere = false;
  let isSettled = true;
  const name = new RegExp(`\\b${nameOf(parameter)?.replaceAll("$", "\\$")}\\b`);

  function inspect(written: Node | undefined, index: number, member?: string): void {
    if (!written || !name.test(written.getFullText())) return;
    if (ts.isTypeLiteralNode(written) && member === undefined) {
      for (const each of written.members)
        inspect(ts.isPropertySignatureDeclaration(each) ? each.type : each, index, nameOf(each) ?? "");
      return;
    }
    const plain = isSignature(written) ? written : plainFunctionType(written);
    const signatures = plain ? [plain] : flow.ask(signaturesOf, written);
    const found = inClauses.length;
    const argument = member === undefined ? args.nodeAt(index) : undefined;
    isSettled &&= signatures !== undefined;
    collect(signatures ?? [], written, index, member);
    // From an instance of an interface TypeScript infers its type arguments, but not from an object literal.
    if (signatures?.length === 0 && argument && ts.isObjectLiteralExpression(unwrap(argument)))
      inspectInterface(written, index);
    isElsewhere ||= plain ? mentionsOutsideClauses(plain, parameter) : inClauses.length === found;
  }

  function inspectInterface(written: Node, index: number): void {
    if (!ts.isTypeReferenceNode(written)) return;
    const declarations = flow.ask(declarationsOfType, written.typeName);
    isSettled &&= declarations !== undefined;
    for (const declaration of (declarations ?? []) as ts.InterfaceDeclaration[]) {
      const body = ts.isTypeAliasDeclaration(declaration) ? (declaration as ts.TypeAliasDeclaration).type : declaration;
      const carriers = [...(declaration.typeParameters ?? [])].filter((_, at) =>
        name.test(written.typeArguments?.[at]?.getText() ?? ""),
      );
      isElsewhere ||= carriers.some((each) => mentionsOutsideClauses(body, each));
      for (const each of ts.isInterfaceDeclaration(body) || ts.isTypeLiteralNode(body) ? body.members : []) {
        const signature = ts.isPropertySignatureDeclaration(each) ? plainFunctionType(each.type) : each;
        collect(signature ? [signature] : [], written, index, nameOf(each) ?? "");
      }
    }
  }

  function collect(signatures: readonly Node[], written: Node, index: number, member: string | undefined): void {
    for (const contract of signatures.filter(mayHaveContract).map((each) => contractOf(flow, each))) {
      for (const channel of CHANNELS) {
        const errors = contract && instantiateAt(flow, contract[channel]?.errors ?? [], written);
        isSettled &&= errors !== undefined;
        const others = errors?.filter((error) => error.parameter?.declaration !== parameter) ?? [];
        if (errors && others.length < errors.length)
          inClauses.push({ index, member, channel: contract!.isForIteration ? "iterates" : channel, others });
      }
    }
  }

  parametersOf(callee).forEach(({ type, dotDotDotToken }, index) =>
    inspect(dotDotDotToken && type && ts.isArrayTypeNode(type) ? type.elementType : type, index),
  );
  return isSettled ? { inClauses, isElsewhere } : undefined;
}

/** What the callbacks of a call make of a type parameter in their clauses. */
export function inferFromCallbacks(flow: Flow, { callee, args }: Frame, { inClauses }: Mentions): Effect {
  return joinAll(
    inClauses.map(({ index, member, channel, others }) => {
      const argument = parametersOf(callee)[index]!.dotDotDotToken ? args.from(index) : args.at(index);
      const callback = member === undefined ? argument : flow.resultOf(argument, { kind: "member", name: member });
      return rewrite(effectOnChannel(flow, callback, channel), (entry) =>
        entry.kind === "thrown" && isCovered(flow, others, entry.error) ? NO_EFFECT : undefined,
      );
    }),
  );
}

export function hasTypeArguments(site: Node | undefined): boolean {
  return ((site as Call | undefined)?.typeArguments?.length ?? 0) > 0;
}

/** Whether calling this signature is what gives the type parameter its value. */
export function isOwnTypeParameter(callee: Node, parameter: Node): boolean {
  return parameter.parent === callee || (ts.isConstructorDeclaration(callee) && parameter.parent === callee.parent);
}

/** What a type parameter in a callee's effect stands for at a call. `undefined` if this call does not decide that. */
export function instantiate(flow: Flow, { parameter }: ErrorType, frame: Frame): Effect | undefined {
  const { declaration, constraint } = parameter!;
  const { callee, args } = frame;
  const isOwn = isOwnTypeParameter(callee, declaration);
  if (!isOwn && isSignature(declaration.parent)) return undefined;
  const chosen = (): Effect | undefined => {
    if (declaration.parent !== callee || !isSignature(callee)) return fromInstance(flow, declaration, frame);
    return throwing(
      args.site ? (flow.ask(typeArgumentOfCall(indexOfTypeParameter(declaration)), args.site) ?? []) : constraint,
      undefined,
    );
  };
  if (!isOwn || !isSignature(callee) || hasTypeArguments(args.site)) return chosen();

  const mentions = mentionsOf(flow, frame, declaration);
  if (!mentions) return NO_EFFECT;
  const isOnlyInClauses =
    !mentions.isElsewhere && (mentions.inClauses.length > 0 || isOnlyInOwnClause(callee, declaration));
  const inferred = inferFromCallbacks(flow, frame, mentions);
  return isOnlyInClauses ? inferred : join(inferred, chosen() ?? NO_EFFECT);
}

function isOnlyInOwnClause(callee: Node, parameter: Node): boolean {
  const thisType = (callee as ts.FunctionDeclaration).parameters[0]?.type;
  return (
    parameter.parent === callee &&
    ![thisType, headerOf(callee).returnType].some((type) => mentionsOutsideClauses(type, parameter))
  );
}

/** A type parameter of a class, interface or alias gets its value from the type of the receiver, or of the callee. */
function fromInstance(flow: Flow, parameter: Node, { at, args }: Frame): Effect | undefined {
  const { site } = args;
  const isSuper = site && calleeOf(site as Call).kind === ts.SyntaxKind.SuperKeyword;
  const constructed = isSuper ? baseClassOf(findAncestor(site, ts.isClassLikeDeclaration)!) : site;
  const candidates = args.isNew
    ? [constructed]
    : [at && receiverOf(at), at && ts.isBindingElement(at) ? at.parent : at];
  for (const node of candidates.filter((each) => each !== undefined)) {
    const errors = flow.ask(typeArgumentOfInstance, { node, parameter });
    if (errors !== null) return throwing(errors ?? [], undefined);
  }
  return undefined;
}

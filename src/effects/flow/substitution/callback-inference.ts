/* What do the callbacks of a call make of a type parameter that their clauses mention? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { CHANNELS, type Channel } from "../../../syntax/model.ts";
import { joinAll, NO_EFFECT, rewrite } from "../../model/effect.ts";
import type { ErrorType } from "../../model/error-type.ts";
import type { Effect, Frame } from "../../model/types.ts";
import { declarationsOfType, signaturesOf } from "../../questions/declarations.ts";
import { channelOf, plainFunctionType } from "../../tree/headers.ts";
import { findAll, isSignature, nameOf, parametersOf, textOf, unwrap } from "../../tree/nodes.ts";
import { contractOf, mayHaveContract } from "../contracts/contracts.ts";
import { isCovered } from "../contracts/coverage.ts";
import type { Flow } from "../flow.ts";
import { effectOnChannel } from "../calls/calls.ts";
import { instantiateAt } from "./clause-instances.ts";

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
      return rewrite(effectOnChannel(flow, callback, channel), (term) =>
        term.kind === "thrown" && isCovered(flow, others, term.error) ? NO_EFFECT : undefined,
      );
    }),
  );
}

/* Which clauses does a signature have, written as such or as JSDoc tags? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Channel } from "../../../syntax/model.ts";
import { isBuiltin } from "../../builtins/identify.ts";
import { joinAll, throwing } from "../../model/effect.ts";
import type { ErrorType } from "../../model/error-type.ts";
import { step } from "../../model/trace.ts";
import type { Effect } from "../../model/types.ts";
import { signaturesOf } from "../../questions/declarations.ts";
import { errorsAt } from "../../questions/errors.ts";
import { returnsPromise } from "../../questions/types.ts";
import { hasWrittenClause, headerOf, plainFunctionType } from "../../tree/headers.ts";
import {
  bodyOf,
  isAsync,
  isGenerator,
  isPlainDataType,
  isSignature,
  textOf,
  type SignatureNode,
} from "../../tree/nodes.ts";
import { isEmitted, tagsOf, type Tag } from "../../tree/tags.ts";
import type { Flow } from "../flow.ts";
import { memoizeNode } from "../../../program/node-memo.ts";

/** What a clause allows. */
export interface Allowance {
  /** The type in the clause or tag. */
  readonly node: Node;
  readonly errors: readonly ErrorType[];
  readonly effect: Effect;
}

/** The clauses of a signature, whether written as such or as JSDoc tags. */
export interface Contract extends Readonly<Record<Channel, Allowance | undefined>> {
  /** Whether they describe iterating the result, as for a generator, and not the call. */
  readonly isForIteration: boolean;
}

const NO_CONTRACT: Contract = { throws: undefined, rejects: undefined, isForIteration: false };

function bindingTags(declaration: Node): Tag[] {
  const tags = isBuiltin(declaration) ? [] : tagsOf(declaration);
  const isBinding = ({ name, type, remark }: Tag): boolean =>
    (name === "throws" || name === "rejects") &&
    type !== undefined &&
    !(isEmitted(tags) && remark.includes("inferred"));
  return tags.filter(isBinding);
}

/** A quick test. A tag whose type does not resolve passes it, and then turns out to be no clause. */
export const mayHaveContract: (declaration: Node) => boolean = memoizeNode(
  (declaration) => hasWrittenClause(declaration) || bindingTags(declaration).length > 0,
);

export function isBinding(contract: Contract): boolean {
  return contract.throws !== undefined || contract.rejects !== undefined;
}

export function contractOf(flow: Flow, declaration: Node): Contract | undefined {
  if (!mayHaveContract(declaration)) return NO_CONTRACT;
  if (!hasWrittenClause(declaration)) return contractFromTags(flow, declaration);
  const header = headerOf(declaration);
  // `throws` on an async function is an error of its own, and has no meaning.
  const isMisplaced = isAsync(declaration) && !isGenerator(declaration);
  const throws = allowanceOf(flow, isMisplaced ? [] : header.throws);
  const rejects = allowanceOf(flow, header.rejects);
  return throws === null || rejects === null
    ? undefined
    : { throws, rejects, isForIteration: describesIteration(declaration) };
}

function contractFromTags(flow: Flow, declaration: Node): Contract | undefined {
  const tags = bindingTags(declaration);
  const resolves = tags.map(({ type }) => flow.ask(errorsAt, type!)?.every(({ kind }) => kind !== "unresolved"));
  if (resolves.includes(undefined)) return undefined;
  const [throws, rejects] = ["throws", "rejects"].map(
    (channel) =>
      allowanceOf(
        flow,
        tags.filter(({ name }, index) => name === channel && resolves[index]).map(({ type }) => type!),
      ) ?? undefined,
  );
  if (isEmitted(tagsOf(declaration)))
    return { throws, rejects, isForIteration: tags.some(({ remark }) => remark.includes("iterated")) };
  const contract = { throws, rejects, isForIteration: describesIteration(declaration) };
  const isAsyncFunction = isAsync(declaration) && !isGenerator(declaration);
  if (!throws || (tags.some(({ name }) => name === "rejects") && !isAsyncFunction)) return contract;
  if (isAsyncFunction) {
    const all = tags.filter((_, index) => resolves[index]).map(({ type }) => type!);
    return { ...contract, throws: undefined, rejects: allowanceOf(flow, all) ?? undefined };
  }

  // By JSDoc's custom, `@throws` on a function that returns a promise means that it rejects.
  const signatures = isSignature(declaration)
    ? [declaration]
    : flow.ask(signaturesOf, (declaration as SignatureNode).name ?? declaration);
  const promise = signatures && (signatures[0] ? flow.ask(returnsPromise, signatures[0]) : "no");
  return promise && (promise === "always" ? { ...contract, throws: undefined, rejects: throws } : contract);
}

/** `null` while TypeScript is being asked. */
function allowanceOf(flow: Flow, types: readonly Node[]): Allowance | undefined | null {
  const answers = types.map((type) => flow.ask(errorsAt, type));
  if (!answers.every((errors) => errors !== undefined)) return null;
  const effect = joinAll(answers.map((errors, index) => throwing(errors, step(types[index]!, "clause"))));
  return types[0] && { node: types[0], errors: answers.flat(), effect };
}

export function returnTypeName(signature: Node): string | undefined {
  const { returnType } = headerOf(signature);
  return returnType && ts.isTypeReferenceNode(returnType) ? textOf(returnType.typeName) : undefined;
}

/** A signature without a body stands for a generator if its return type is one that only iterators have. */
export function describesIteration(signature: Node): boolean {
  if (bodyOf(signature)) return isGenerator(signature);
  return /^(?:(?:Async)?(?:Generator|Iterator|IterableIterator|IteratorObject)|AsyncIterable)$/.test(
    returnTypeName(signature) ?? "",
  );
}

/** A quick test, for an annotation or the lack of one. */
export function mayHaveClauses({ prescan }: Flow, type: Node | undefined): boolean {
  const isBorrowed = (node: Node): boolean =>
    ts.isTypeQueryNode(node) ||
    ts.isIndexedAccessTypeNode(node) ||
    (ts.isUnionTypeNode(node) && node.types.some(isBorrowed));
  return prescan.hasTypeClauses || (prescan.hasClauses && type !== undefined && isBorrowed(type));
}

/** Whether the functions of a written type have clauses. Those then count, whatever function the value really is. */
export function typeHasContract(flow: Flow, type: Node | undefined): boolean | undefined {
  if (!type || !mayHaveClauses(flow, type) || isPlainDataType(type)) return false;
  const plain = plainFunctionType(type);
  return plain ? mayHaveContract(plain) : flow.ask(signaturesOf, type)?.some(mayHaveContract);
}

/* What can stand in the place of a member or a function type? */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import type { Closure, Dispatch, MemberRead } from "../../model/types.ts";
import type { Flow, Query } from "../flow.ts";
import { namedTypesAt, ownerOf } from "../../questions/named-types.ts";
import { indexRule, isIndexReady, isReplaced, visibleIn, writesAnywhere } from "./supply-index.ts";
import { keyOfType } from "./subtypes.ts";
import { anyOf, onlyShapeOf } from "../../model/value.ts";
import { declarationsOfMember } from "../../questions/declarations.ts";
import { getOrCreate, memoize } from "../../../text/collections.ts";
import { isAbstract, nameOf } from "../../tree/nodes.ts";
import { idOf } from "../../model/keys.ts";
import { isBuiltin } from "../../builtins/identify.ts";
import { isInstalled } from "../../../text/paths.ts";
import { mayHaveContract } from "../contracts/contracts.ts";
import { fileNameOf } from "../../../program/node-memo.ts";

/** A dispatch is kept below each of its nodes in turn, so that it goes when an edit takes any of them away. */
interface Shelf {
  readonly dispatches: Map<string, Dispatch>;
  readonly below: (node: Node) => Shelf;
}

function newShelf(): Shelf {
  return { dispatches: new Map(), below: memoize(newShelf) };
}

const ALL_DISPATCHES = newShelf();

export function dispatchOf(parts: Omit<Dispatch, "key">): Dispatch {
  const { declaration, receivers, isInTest, isNew } = parts;
  let key = `${idOf(declaration)} ${isInTest} ${isNew}`;
  let shelf = ALL_DISPATCHES.below(declaration);
  for (const receiver of receivers) {
    key += ` ${keyOfType(receiver)}`;
    shelf = shelf.below(receiver.declaration);
  }
  return getOrCreate(shelf.dispatches, key, () => ({ key, declaration, receivers, isInTest, isNew }));
}

/** Declarations of members and functions, and expressions. `undefined` while TypeScript is being asked. */
export const implementationsOf: Query<readonly Node[] | undefined, Dispatch> = indexRule(
  (index, dispatch: Dispatch, flow) => {
    const { declaration, receivers, isInTest } = dispatch;
    const isMember = !ts.isFunctionDeclaration(declaration) && !ts.isFunctionExpression(declaration);
    const name = isMember ? nameOf(declaration) : undefined;
    const types = receivers.length > 0 ? receivers : [{ declaration: ownerOf(declaration), typeArguments: [] }];
    const members = name === undefined ? [] : index.subtypes.membersBelow(types, name, isInTest);
    const written =
      name === undefined ? [] : writesAnywhere(flow, declaration, isInTest).filter(({ isElement }) => !isElement);
    const functions = receivers.length > 0 ? [] : visibleIn(isInTest, index.functions.get(declaration));
    // The implementations of another interface's member have been reached already. A package's have not.
    const hasCode = (member: Node): boolean =>
      !isAbstract(member) || mayHaveContract(member) || !isOwnDeclaration(member);
    const all = [...members.filter(hasCode), ...written.map(({ value }) => value), ...functions];
    return [...new Set(all)].filter((each) => each !== declaration);
  },
);

function isOwnDeclaration(declaration: Node): boolean {
  return !isBuiltin(declaration) && !isInstalled(fileNameOf(declaration));
}

/** The call of all implementations of a declaration, if it has any. `undefined` while TypeScript is being asked. */
export function dispatchTo(flow: Flow, parts: Omit<Dispatch, "key">, at: Node | undefined): Closure[] | undefined {
  const dispatch = dispatchOf(parts);
  const found = flow.read(implementationsOf, dispatch);
  return found && (found.length === 0 ? [] : [anyOf(dispatch, at)]);
}

/** The same for a member as it is read from one object. */
export function dispatchOfMember(
  flow: Flow,
  { declaration, receiver }: MemberRead,
  at: Node | undefined,
  isNew: boolean,
): Closure[] | undefined {
  if (!isIndexReady(flow)) return undefined;
  // The type of the receiver only chooses among implementations, and most members have none.
  const types = isReplaced(flow, declaration) ? flow.ask(namedTypesAt, receiver) : [];
  const receivers = types?.length === 0 ? [{ declaration: ownerOf(declaration), typeArguments: [] }] : types;
  return receivers && dispatchTo(flow, { declaration, receivers, isInTest: flow.isTest(receiver), isNew }, at);
}

/** The members that a use without parentheses can reach: an accessor, or a method such as `[Symbol.iterator]`. */
export function withImplementations(flow: Flow, receiver: Node, declarations: readonly Node[]): readonly Node[] {
  if (!flow.language.strictErrors || receiver.kind === Kind.SuperKeyword) return declarations;
  if (!isIndexReady(flow)) return [];
  return declarations.flatMap((declaration): readonly Node[] => {
    if (!isReplaced(flow, declaration) || mayHaveContract(declaration)) return [declaration];
    const shape = onlyShapeOf(flow.valueOf(receiver));
    if (!shape && flow.isWaiting) return [];
    if (shape?.kind === "closure" && ts.isObjectLiteralExpression(shape.declaration))
      return shape.declaration.properties.filter((each) => nameOf(each) === nameOf(declaration));
    const name = nameOf(declaration)!;
    if (shape?.kind === "instance" && !name.startsWith("@"))
      return (
        flow.ask(declarationsOfMember, { node: (shape.declaration as ts.ClassDeclaration).name!, name })
          ?.declarations ?? []
      );
    const callees = dispatchOfMember(flow, { declaration, receiver }, undefined, false);
    const found = callees?.flatMap(({ dispatch }) => flow.read(implementationsOf, dispatch!) ?? []);
    return !found ? [] : found.length > 0 && isAbstract(declaration) ? found : [declaration, ...found];
  });
}

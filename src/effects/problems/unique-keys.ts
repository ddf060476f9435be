/* Does a call store a member that its table keeps unique? Only then can a client breach the key. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { definitionOf, lineageOf } from "../entries/definitions.ts";
import { membersOf } from "../entries/parts.ts";
import { siteOfCall } from "../entries/sites.ts";
import { PROGRAM, wiringOfProgram } from "../entries/wiring.ts";
import type { Flow } from "../flow/flow.ts";
import { assignedBefore } from "../flow/lookup/assigned.ts";
import { modelAt } from "../flow/platform/models.ts";
import type { Thrown } from "../model/types.ts";
import { allErrorsOf, errorModels } from "../packs/pack.ts";
import { hasProperty } from "../questions/known-functions.ts";
import { argumentsOf, findAncestor, isCall, type Call } from "../tree/nodes.ts";

/** Whether it is a breach of a unique key, at a call that is not seen to store one. */
export function storesNoKey(flow: Flow, { error }: Thrown, origin: Node): boolean {
  const model = isCall(origin) ? modelAt(flow, origin)?.model : undefined;
  const isUnique = errorModels(allErrorsOf(model)).some(
    ({ type, format }) => format === "unique" && type.endsWith(`:${error.lineage[0]?.name}`),
  );
  if (!isUnique) return false;
  const { receiver, args } = siteOfCall(origin as Call);
  const table = receiver && tableOf(flow, receiver);
  const isOfTable = (column: Node): boolean =>
    !table ||
    !ts.isPropertyDeclaration(column) ||
    lineageOf(flow, table).includes(findAncestor(column, ts.isClassDeclaration)!);
  return !flow
    .read(wiringOfProgram, PROGRAM)
    .keys.filter(({ node }) => isOfTable(node))
    .some(
      ({ key = "" }) =>
        (receiver && hasGot(flow, receiver, key, false)) || (args[0] && hasGot(flow, args[0], key, true)),
    );
}

/** The class in `User.create()`, or in `users.save()` where that is declared as a `Repository<User>`. */
function tableOf(flow: Flow, receiver: Node): Node | undefined {
  const declared = definitionOf(flow, receiver);
  const { type } = declared as ts.ParameterDeclaration;
  const [argument] = (type && ts.isTypeReferenceNode(type) && type.typeArguments) || [];
  const table = argument && ts.isTypeReferenceNode(argument) ? definitionOf(flow, argument.typeName) : declared;
  return ts.isClassDeclaration(table) ? table : undefined;
}

/** Whether a row has just got a member: by an assignment, or if it `isNew` from a literal or a caller's object. */
function hasGot(flow: Flow, row: Node, name: string, isNew: boolean): boolean {
  if (assignedBefore(flow, row).some((each) => each.name === name)) return true;
  const made = definitionOf(flow, row);
  const [values] = isCall(made) && modelAt(flow, made)?.model.converts ? argumentsOf(made) : [];
  if (values) return hasGot(flow, values, name, true);
  if (!isNew) return false;
  if (ts.isParameterDeclaration(made)) return flow.ask(hasProperty(name), row) === "yes";
  return membersOf(flow, { node: row }, undefined).some(({ key }) => key === name);
}

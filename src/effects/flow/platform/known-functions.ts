/* Does a table know the function that a declaration stands for? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { isInstalled } from "../../../text/paths.ts";
import type { Builtin } from "../../builtins/builtin.ts";
import { builtinName, isBuiltin, isGlobal, isOfLanguage, isOfOtherRuntime } from "../../builtins/identify.ts";
import { lookUpIn } from "../../builtins/look-up.ts";
import { BUILTINS } from "../../builtins/table.ts";
import { inheritedMember } from "../../questions/contracts.ts";
import { hasWrittenClause, plainFunctionType } from "../../tree/headers.ts";
import { bodyOf, isAmbient, nameOf, type SignatureNode } from "../../tree/nodes.ts";
import { mayHaveContract } from "../contracts/contracts.ts";
import type { Flow } from "../flow.ts";

export interface KnownFunction {
  readonly declaration: Node;
  /** Its key in the table. */
  readonly name: string;
  /** Missing for a function of the platform whose effects are not known. */
  readonly entry: Builtin | undefined;
  readonly isPattern: boolean;
}

/** `undefined` if no table speaks for the declaration, and `pending` while TypeScript is being asked. */
export function knownFunction(flow: Flow, declaration: Node, isNew: boolean): KnownFunction | "pending" | undefined {
  if (isBuiltin(declaration)) return builtin(flow, declaration, isNew);
  if (!hasNoCode(declaration)) return undefined;
  return declaredByOthers(flow, declaration, isNew) ?? declaredAgain(flow, declaration);
}

/** Whether a table says what a member does, whatever object it is read from. */
export function isKnownMember(flow: Flow, declaration: Node): boolean {
  return knownFunction(flow, declaration, false) !== undefined;
}

function hasNoCode(declaration: Node): boolean {
  if (isAmbient(declaration)) return true;
  return !bodyOf(declaration) && (ts.isTypeElement(declaration) || ts.isFunctionTypeNode(declaration));
}

function builtin(flow: Flow, declaration: Node, isNew: boolean): KnownFunction {
  const name = (isNew ? "new " : "") + builtinName(declaration);
  const { entry, isPattern = false } = lookUpIn(BUILTINS, name) ?? {};
  const applies = entry && !entry.isUnknown && (!entry.isStrict || flow.language.strictErrors);
  if (applies) return { declaration, name, entry, isPattern };
  return { declaration, name, entry: isOfLanguage(declaration) ? {} : undefined, isPattern: true };
}

/** `declare function fetch` is the platform's `fetch` in any global declaration, unless the project gives it a clause. */
function declaredByOthers(flow: Flow, declaration: Node, isNew: boolean): KnownFunction | undefined {
  if (!(isGlobal(declaration) || isOfOtherRuntime(declaration)) || hasWrittenClause(declaration)) return undefined;
  if (mayHaveContract(declaration) && !isInstalled(declaration.getSourceFile().fileName)) return undefined;
  const known = builtin(flow, declaration, isNew);
  // A pattern is about the platform's members, and not those that a project adds to `Document`.
  const isNamed = !known.isPattern || (isOfOtherRuntime(declaration) && !mayHaveContract(declaration));
  return known.entry && isNamed ? known : undefined;
}

/** `interface Typed<T> extends Request { json(): Promise<T> }` changes a type, and not what runs. */
function declaredAgain(flow: Flow, declaration: Node): KnownFunction | "pending" | undefined {
  const isType = plainFunctionType((declaration.parent as SignatureNode | undefined)?.type) === declaration;
  const member = isType ? declaration.parent : declaration;
  const owner = member.parent;
  const name = nameOf(member);
  if (!owner || !ts.isInterfaceDeclaration(owner) || name === undefined || !BUILTIN_MEMBERS.has(name)) return undefined;
  if (mayHaveContract(declaration) || mayHaveContract(member)) return undefined;
  const answers = (owner.heritageClauses ?? [])
    .flatMap(({ types }) => [...types])
    .map((heritage) => flow.ask(inheritedMember, { heritage, name, isStatic: false }));
  if (answers.includes(undefined)) return "pending";
  return flow.once(`declared again ${owner.pos} ${name} ${owner.getSourceFile().fileName}`, undefined, () =>
    answers
      .flatMap((answer) => answer!.signatures)
      .map((signature) => knownFunction(flow, signature, false))
      .find((known) => known === "pending" || (known?.entry && !known.isPattern)),
  );
}

/** Only a member of one of these names is worth a question. */
const BUILTIN_MEMBERS: ReadonlySet<string> = new Set(
  Object.entries(BUILTINS).flatMap(([key, entry]) =>
    entry.throws || entry.rejects || entry.iterates || entry.callback ? key.split(".").slice(1).slice(-1) : [],
  ),
);

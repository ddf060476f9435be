/* Does a table know the function that a declaration stands for? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { isInstalled } from "../../../text/paths.ts";
import type { Builtin } from "../../builtins/builtin.ts";
import { builtinName, isBuiltin, isGlobal, isOfLanguage, isOfOtherRuntime } from "../../builtins/identify.ts";
import { lookUpIn, type Match } from "../../builtins/look-up.ts";
import { BUILTINS, STRICT_BUILTINS } from "../../builtins/table.ts";
import { keyOfDeclared } from "../../packs/installed.ts";
import { speaksOfEffects } from "../../packs/pack.ts";
import { inheritedMember } from "../../questions/contracts.ts";
import { resolvedSignature } from "../../questions/declarations.ts";
import { hasWrittenClause, plainFunctionType } from "../../tree/headers.ts";
import { bodyOf, isAmbient, isCall, isFunction, nameOf, type SignatureNode } from "../../tree/nodes.ts";
import { isEmitted, tagsOf } from "../../tree/tags.ts";
import { mayHaveContract } from "../contracts/contracts.ts";
import type { Flow } from "../flow.ts";
import { fileNameOf } from "../../../program/node-memo.ts";

export interface KnownFunction {
  readonly declaration: Node;
  /** Its key in the table. */
  readonly name: string;
  /** Missing for a function of the platform whose effects are not known. */
  readonly model: Builtin | undefined;
  readonly isPattern: boolean;
  /** Such as `zod 4`, if the model is in a pack. */
  readonly pack?: string;
}

/**
 * `undefined` if neither the table of built-ins nor a pack speaks for the declaration, and `pending` while TypeScript
 * is being asked. `use` is where it is called.
 */
export function knownFunction(
  flow: Flow,
  declaration: Node,
  isNew: boolean,
  use?: Node,
): KnownFunction | "pending" | undefined {
  if (isBuiltin(declaration)) return builtin(flow, declaration, isNew);
  if (!hasNoCode(declaration)) return flow.packs.hasOwn ? packed(flow, declaration, isNew, use) : undefined;
  return (
    packed(flow, declaration, isNew, use) ??
    packedBehindTags(flow, declaration, isNew, use) ??
    declaredByOthers(flow, declaration, isNew) ??
    declaredAgain(flow, declaration)
  );
}

/** Whether a table says what a member does, whatever object it is read from. */
export function isKnownMember(flow: Flow, declaration: Node): boolean {
  // In `get: RouteMatcher`, only the call shows which function it is.
  const hasPack = flow.language.strictErrors && hasNoCode(declaration) && isOfPackage(flow, declaration);
  return hasPack || knownFunction(flow, declaration, false) !== undefined;
}

/** Whether a pack knows a signature that stands for one function, and not for any that a user may write. */
export function isPacked(flow: Flow, signature: Node, use: Node): boolean {
  const known = hasNoCode(signature) ? packed(flow, signature, false, use) : undefined;
  return known !== undefined && (!known.isPattern || isFunction(signature));
}

const GETTER: Match<Builtin> = { model: {}, isPattern: true };

function isOfPackage(flow: Flow, declaration: Node): boolean {
  return flow.packs.of(declaration).some(({ isOfProject }) => !isOfProject);
}

/** A clause comes before any pack. A package's own effect tags come before ours, and its `@throws` tags after. */
function packed(flow: Flow, declaration: Node, isNew: boolean, use: Node | undefined): KnownFunction | undefined {
  const [first] = flow.language.strictErrors ? flow.packs.of(declaration, use) : [];
  if (!first || hasWrittenClause(declaration)) return undefined;
  const name = (isNew ? "new " : "") + keyOfDeclared(declaration);
  const found = flow.packs.modelOf(declaration, name, use);
  if (!found?.installed.file && isEmitted(tagsOf(declaration))) return undefined;
  // A getter such as `client.user` only hands out a part of the API.
  if (ts.isGetAccessorDeclaration(declaration) && !first.file)
    return { declaration, name, ...GETTER, pack: first.label };
  if (!found || found.model.unknown === true) return undefined;
  const { model, isPattern, installed } = found;
  if (installed.isOfProject && !speaksOfEffects(model)) return undefined;
  const { sameAs } = model;
  if (sameAs) return { declaration, name: sameAs, model: BUILTINS[sameAs] ?? {}, isPattern: false };
  return { declaration, name, model, isPattern, pack: installed.label };
}

function hasNoCode(declaration: Node): boolean {
  if (isAmbient(declaration)) return true;
  return !bodyOf(declaration) && (ts.isTypeElement(declaration) || ts.isFunctionTypeNode(declaration));
}

function builtin(flow: Flow, declaration: Node, isNew: boolean): KnownFunction {
  const name = (isNew ? "new " : "") + builtinName(declaration);
  const { model, isPattern = false } = lookUpIn(flow.language.strictErrors ? STRICT_BUILTINS : BUILTINS, name) ?? {};
  const applies = model && !model.unknown && (!model.isStrict || flow.language.strictErrors);
  if (applies) return { declaration, name, model, isPattern };
  return { declaration, name, model: isOfLanguage(declaration) ? {} : undefined, isPattern: true };
}

/** A constant with a `@throws` tag stands for its function, which the pack knows by its signature. */
function packedBehindTags(
  flow: Flow,
  declaration: Node,
  isNew: boolean,
  use: Node | undefined,
): KnownFunction | "pending" | undefined {
  const isHolder = ts.isVariableDeclaration(declaration) || ts.isPropertySignatureDeclaration(declaration);
  if (!isHolder || !use || !isCall(use) || !flow.language.strictErrors || flow.packs.of(declaration, use).length === 0)
    return undefined;
  const signatures = isEmitted(tagsOf(declaration)) ? [] : flow.ask(resolvedSignature, use);
  return signatures ? signatures[0] && packed(flow, signatures[0], isNew, use) : "pending";
}

/** `declare function fetch` is the platform's `fetch` in any global declaration, unless the project gives it a clause. */
function declaredByOthers(flow: Flow, declaration: Node, isNew: boolean): KnownFunction | undefined {
  if (!(isGlobal(declaration) || isOfOtherRuntime(declaration)) || hasWrittenClause(declaration)) return undefined;
  if (mayHaveContract(declaration) && !isInstalled(fileNameOf(declaration))) return undefined;
  const known = builtin(flow, declaration, isNew);
  // A pattern is about the platform's members, and not those that a project adds to `Document`.
  const isNamed = !known.isPattern || (isOfOtherRuntime(declaration) && !mayHaveContract(declaration));
  return known.model && isNamed ? known : undefined;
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
  return flow.once(`declared again ${owner.pos} ${name} ${fileNameOf(owner)}`, undefined, () =>
    answers
      .flatMap((answer) => answer!.signatures)
      .map((signature) => knownFunction(flow, signature, false))
      .find((known) => known === "pending" || (known?.model && !known.isPattern)),
  );
}

/** Only a member of one of these names is worth a question. */
const BUILTIN_MEMBERS: ReadonlySet<string> = new Set(
  Object.entries(BUILTINS).flatMap(([key, model]) =>
    model.throws || model.rejects || model.iterates || model.calls ? key.split(".").slice(1).slice(-1) : [],
  ),
);

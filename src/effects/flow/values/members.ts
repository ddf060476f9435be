/* What can the value of `x.name` be? Either the object says, or the member's declaration does. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { ANY_MEMBER } from "../../model/keys.ts";
import { declarationsOfMember, type Declared } from "../../questions/declarations.ts";
import { valueQuery, type Flow, type Query } from "../flow.ts";
import { memoize } from "../../../text/collections.ts";
import type { Closure, Instance, Shape, Value } from "../../model/types.ts";
import {
  hasShape,
  input,
  mapShapes,
  merge,
  mergeAll,
  NOTHING,
  onlyShapeOf,
  OPAQUE,
  readFrom,
  single,
  THIS_INDEX,
} from "../../model/value.ts";
import {
  constantInitializerOf,
  findAncestor,
  hasModifier,
  isAbstract,
  isFunction,
  isPlainDataType,
  isSignature,
  nameOf,
  unwrap,
  type SignatureNode,
} from "../../tree/nodes.ts";
import type { Write } from "../../tree/outline.ts";
import { declarationsOf } from "../lookup/names.ts";
import { hasEffectTags } from "../contracts/bodiless.ts";
import { isBuiltin } from "../../builtins/identify.ts";
import { isKnownMember } from "../platform/known-functions.ts";
import { isMemberOfType } from "../calls/targets.ts";
import { lookUp } from "../../tree/scopes.ts";
import { mayHaveContract, typeHasContract } from "../contracts/contracts.ts";
import { ownerOf } from "../../questions/named-types.ts";
import { isIndexReady, isReplaced, writesAnywhere } from "../dispatch/supply-index.ts";
import { typedAt } from "../substitution/substitute.ts";
import { valueOfDeclared, valueOfWrite } from "./declarations.ts";
import { writesNamed } from "../lookup/writes.ts";
import { isIndex } from "../lookup/literals.ts";
import { platformMethodAt } from "../lookup/untyped.ts";
import { entriesOf } from "../conditions/closures.ts";

/** Whether each object brings its own value for a member, so that the declaration says little. */
function isFilledByObject(flow: Flow, declaration: Node): boolean {
  if (ts.isIndexSignatureDeclaration(declaration)) return true;
  if (isKnownMember(flow, declaration) || mayHaveContract(declaration) || hasEffectTags(declaration)) return false;
  return isMemberOfType(declaration) || ts.isObjectLiteralExpression(declaration.parent);
}

/** Whether an object can have other code for a member than its declaration shows. A clause holds for all of that. */
function isReplaceable(flow: Flow, declaration: Node): boolean {
  if (!flow.language.strictErrors || isBuiltin(declaration) || mayHaveContract(declaration)) return false;
  const { type } = declaration as SignatureNode;
  if (!isSignature(declaration) && typeHasContract(flow, type) !== false) return false;
  return isAbstract(declaration) || isReplaced(flow, declaration);
}

function objectReadBy(read: Node): Node {
  return ts.isAccessExpression(read) ? read.expression : read.parent;
}

/** What the declarations of a member say, left open for whatever may replace it. */
function declaredMember(flow: Flow, declared: Declared, read: Node, receiver: Node): Value {
  const groups = declared.isUnion ? declared.declarations.map((each) => [each]) : [declared.declarations];
  const values = groups.map((declarations) => {
    const value = valueOfDeclared(flow, { declarations, isUnion: false }, read);
    const declaration = declarations.find((each) => isReplaceable(flow, each));
    return declaration && receiver.kind !== Kind.SuperKeyword ? readFrom(value, { declaration, receiver }) : value;
  });
  return mergeAll(values);
}

/** `x.name`, `x[key]`, or a part of an object pattern. */
export function valueOfMember(flow: Flow, node: Node, name: string | undefined, receiver: () => Value): Value {
  if (name === undefined && ts.isElementAccessExpression(node)) return entriesOf(flow, receiver(), node);
  if (name === undefined || /^\d+$/.test(name))
    return flow.resultOf(receiver(), { kind: "member", name: name ?? ANY_MEMBER });
  const declared = declarationsOf(flow, node);
  const { strictErrors } = flow.language;
  if (!declared || (strictErrors && !isIndexReady(flow))) return NOTHING;
  const { declarations } = declared;
  const byDeclaration = (): Value =>
    strictErrors ? declaredMember(flow, declared, node, objectReadBy(node)) : valueOfDeclared(flow, declared, node);
  const isOverridden =
    objectReadBy(node).kind !== Kind.SuperKeyword &&
    declarations.some((each) => isReplaceable(flow, each) && !isKnownMember(flow, each));
  if (!isOverridden && !declarations.every((each) => isFilledByObject(flow, each))) return byDeclaration();
  const types = declarations.filter(ts.isPropertySignatureDeclaration).map(({ type }) => type);
  if (types.length > 0 && types.every(isPlainDataType)) return NOTHING;
  const contracts = types.map((type) => typeHasContract(flow, type));
  if (contracts.some((each) => each !== false)) return contracts.includes(undefined) ? NOTHING : byDeclaration();

  const member = flow.resultOf(receiver(), { kind: "member", name, at: strictErrors ? node : undefined });
  // `table.name` reads what `table[key] = value` has stored.
  const isOfTable = declarations.every(ts.isIndexSignatureDeclaration) && !isArray(onlyShapeOf(receiver()));
  const stored = merge(valueStoredThrough(flow, node, name), (isOfTable && receiver().sequence?.content) || NOTHING);
  if (strictErrors) return merge(member, stored);
  const hasCode = !declarations.every((each) => isMemberOfType(each) || ts.isIndexSignatureDeclaration(each));
  const isIncomplete =
    member.shapes.has("?") || (hasCode && !hasShape(member, ({ kind }) => kind === "closure") && !member.promise);
  return merge(followedIn(member), isIncomplete ? byDeclaration() : NOTHING, stored);
}

function isArray(shape: Shape | undefined): shape is Closure {
  return shape?.kind === "closure" && ts.isArrayLiteralExpression(shape.declaration);
}

function followedIn(value: Value): Value {
  return mapShapes(value, ({ key }) => (key === "?" ? NOTHING : undefined));
}

/** The object literal that a write goes to, if it names a constant that holds one. */
const literalWrittenBy = memoize(({ target }: Write): Node | undefined => {
  const holder = variableReadBy(target);
  const initializer = holder && constantInitializerOf(holder);
  return initializer && ts.isObjectLiteralExpression(unwrap(initializer)) ? unwrap(initializer) : undefined;
});

function storedInAnyObject(isInTest: boolean): Query<Value> {
  return valueQuery((flow, member) => {
    const writes = writesAnywhere(flow, member, isInTest).filter((write) => !literalWrittenBy(write));
    return mergeAll(writes.map((write) => valueOfWrite(flow, write)));
  });
}

const storedByCode = storedInAnyObject(false);
const storedByCodeOrTests = storedInAnyObject(true);

/** Whoever is handed an object can assign to it. */
function valueStoredIn(flow: Flow, literal: Node, member: Node, read: Node): Value {
  const own = writesNamed(flow, literal, nameOf(member)).filter(
    (write) => literalWrittenBy(write) === literal && declarationsOf(flow, write.target)?.declarations.includes(member),
  );
  const anywhere = flow.read(flow.isTest(read) ? storedByCodeOrTests : storedByCode, member);
  return merge(anywhere, ...own.map((write) => valueOfWrite(flow, write)));
}

/** Fills in what following one shape of object has not shown of its member. */
export function completeMember(flow: Flow, member: Value, name: string, read: Node, object: Shape): Value {
  const declared = declarationsOf(flow, read);
  if (!declared) return NOTHING;
  if (object.kind === "closure" && ts.isObjectLiteralExpression(object.declaration) && !member.shapes.has("?"))
    return merge(member, ...declared.declarations.map((each) => valueStoredIn(flow, object.declaration, each, read)));
  if (declared.declarations.length === 0 && isArray(object))
    return platformMethodAt(flow, object.declaration, [name]) ?? member;
  if (!member.shapes.has("?")) return member;
  // An argument may have a narrower type than the parameter that takes it.
  const own = objectReadBy(read);
  const isVague = own.kind === Kind.ThisKeyword || declared.declarations.every(isAbstract);
  const other = object.kind === "opaque" && isVague && object.at !== own ? object.at : undefined;
  const narrower = other ? flow.ask(declarationsOfMember, { node: other, name }) : declared;
  if (!narrower) return NOTHING;
  const isNarrower = narrower.declarations.length > 0;
  const receiver = other && (isNarrower || own.kind === Kind.ThisKeyword) ? other : own;
  const value = declaredMember(flow, isNarrower ? narrower : declared, read, receiver);
  return merge(followedIn(member), typedAt(value, read));
}

/** The same for a member that only a tag reads. */
export function completeByType(flow: Flow, member: Value, name: string, { kind, at }: Shape): Value {
  if (kind !== "opaque" || !at || isIndex(name)) return member;
  const declared = flow.ask(declarationsOfMember, { node: at, name });
  return declared && isIndexReady(flow) ? declaredMember(flow, declared, at, at) : NOTHING;
}

export function memberOfInstance(
  flow: Flow,
  { declaration }: Instance,
  { name, at }: { name: string; at?: Node },
): Value {
  const node = (declaration as ts.ClassDeclaration).name!;
  const declared = flow.ask(declarationsOfMember, { node, name });
  if (!declared) return NOTHING;
  if (declared.declarations.length > 0) return valueOfDeclared(flow, declared, at ?? node);
  // Only a cast, or a test that this instance fails, can lead to a member that its class lacks.
  const isOfOtherClass =
    at && declarationsOf(flow, at)?.declarations.every((each) => ts.isClassLikeDeclaration(ownerOf(each)));
  return isOfOtherClass ? NOTHING : OPAQUE;
}

function variableReadBy(node: Node): Node | undefined {
  return ts.isAccessExpression(node) && ts.isIdentifier(node.expression) ? lookUp(node.expression)[0] : undefined;
}

/** What `x.name = value` stores, for the same variable `x` as in this read. */
function valueStoredThrough(flow: Flow, read: Node, name: string): Value {
  const variable = variableReadBy(read);
  const writes = variable
    ? writesNamed(flow, read, name).filter(({ target }) => variableReadBy(target) === variable)
    : [];
  return mergeAll(writes.map((write) => valueOfWrite(flow, write)));
}

/** Under `strictErrors`, the `this` of a method is a parameter like any other. */
export function valueOfThis(flow: Flow, node: Node): Value {
  const owner =
    flow.language.strictErrors &&
    findAncestor(node, (each) => ts.isClassElement(each) || (isFunction(each) && !ts.isArrowFunction(each)));
  const isMethod =
    owner &&
    ts.isMethodDeclaration(owner) &&
    ts.isClassLikeDeclaration(owner.parent) &&
    !hasModifier(owner, Kind.StaticKeyword);
  return isMethod ? single(input({ owner, path: "", index: THIS_INDEX, isRest: false })) : OPAQUE;
}

/* Compares two object types one level deep: which members of the one take the place of which of the other? */

import { TypeFlags, type Checker, type Type, type NodeHandle, type Signature, type Symbol } from "typescript/sync";
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { NamedType } from "../model/types.ts";
import { forAll, nodesOf, type Talk } from "./question.ts";
import { declarationOfType, namedTypesOf, objectTypesIn, typeArgumentsOf } from "./named-types.ts";
import { isInstalled, isPlatformFile } from "../../text/paths.ts";
import { isPlainData } from "../tree/plain-data.ts";
import { isPlainDataType, nameOf } from "../tree/nodes.ts";
import { memoize } from "../../text/collections.ts";

/** An object that is used as another type. */
export interface ObjectSupply {
  readonly sources: readonly NamedType[];
  readonly targets: readonly NamedType[];
  /** The members that the two declare differently. */
  readonly members: readonly SuppliedMember[];
}

export interface SuppliedMember {
  readonly name: string;
  readonly sources: readonly Node[];
  readonly targets: readonly Node[];
}

/** The type of a value, and the type that it is used as. */
export type Conversion = readonly [source: Type, target: Type];

/** Whether a declaration is in a file whose code or effects we can see. */
export type Visibility = (handle: NodeHandle) => boolean;

/** Up to this many members are asked for by name, which is cheaper than a list of all that a large class has. */
const FEW_MEMBERS = 8;

export class Comparison {
  object: ObjectSupply | undefined;
  /** The target's signatures, and the signatures or the class that the source has in their place. */
  calls: { readonly signatures: readonly Node[]; readonly sources: readonly (NodeHandle | undefined)[] } | undefined;
  /** The members, type arguments and results that are converted along with the whole. */
  readonly inner: Conversion[] = [];

  constructor(
    readonly checker: Checker,
    readonly isVisible: Visibility,
    readonly source: Type,
    readonly target: Type,
  ) {}

  *run(): Talk<void> {
    const { source, target } = this;
    const from = yield* declarationOfType(source);
    const to = yield* declarationOfType(target);
    if (to ? isPlatformFile(to.path) : target.isTupleType()) return yield* this.#typeArguments();
    if (from && to && isSame(from, to)) {
      yield* this.#typeArguments();
      if (!this.isVisible(to)) return;
      // Two instances of one class or interface differ in nothing but their type arguments.
      if (source.isTypeReference()) return yield* this.#record([]);
    }
    yield* this.#signatures(from);
    const isSeen = !from || this.isVisible(from) || (to && this.isVisible(to));
    if (isSeen && !(yield* isBareFunction(source)) && !(yield* isBareFunction(target))) yield* this.#members(from);
  }

  #convert(source: Type | undefined, target: Type | undefined): void {
    if (source && target && mayHoldCode(source, target)) this.inner.push([source, target]);
  }

  /** `Disk[]` as `Iterable<Store>`, `Promise<Disk>` as `Promise<Store>`. */
  *#typeArguments(): Talk<void> {
    const { checker, source, target } = this;
    const [given, expected] = yield* forAll([source, target], (type) => typeArgumentsOf(checker, type));
    const fillsList = source.isTupleType() && !target.isTupleType();
    given!.forEach((type, index) => this.#convert(type, expected![fillsList ? 0 : index]));
  }

  *#signatures(owner: NodeHandle | undefined): Talk<void> {
    const signatures = yield* visibleSignatures(this.target, this.isVisible);
    const given = signatures.length > 0 ? yield* signaturesIn(this.source) : [];
    if (given.length === 0) return;
    const isClass = owner?.kind === ts.SyntaxKind.ClassDeclaration || owner?.kind === ts.SyntaxKind.ClassExpression;
    this.calls = { signatures, sources: isClass ? [owner] : given.map((each) => each.declaration) };
    const [expected] = yield* signaturesIn(this.target);
    const [from, to] = yield* forAll([given[0]!, expected!], (signature) => signature.getReturnType.gen());
    this.#convert(from, to);
  }

  *#members(owner: NodeHandle | undefined): Talk<void> {
    const { checker, source, target } = this;
    const isLiteral = owner?.kind === ts.SyntaxKind.ObjectLiteralExpression;
    if (isLiteral && (yield* source.getProperties.gen()).every(isPlain)) return;
    const expected = new Map((yield* target.getProperties.gen()).map((property) => [property.name, property]));
    const indexed = yield* target.getStringIndexType.gen();
    const names = [...expected.keys()];
    const isFew = !isLiteral && !indexed && names.length <= FEW_MEMBERS && names.every((name) => /^(?!__)/.test(name));
    const given = isFew
      ? yield* forAll(names, (name) => checker.getPropertyOfType.gen(source, name))
      : yield* source.getProperties.gen();
    const shared = given.filter((each): each is Symbol => !!each && (!!indexed || expected.has(each.name)));
    const members = yield* forAll(
      shared.filter((each) => this.#mayDiffer(each, expected.get(each.name))),
      (each) => this.#member(each, expected.get(each.name), indexed),
    );
    const supplied = members.filter((member) => member !== undefined);
    if (indexed) this.#convert(yield* source.getStringIndexType.gen(), indexed);
    if (supplied.length > 0 || !isLiteral) yield* this.#record(supplied);
  }

  #mayDiffer(given: Symbol, expected: Symbol | undefined): boolean {
    const [own] = given.declarations;
    const isFixed = own && isSame(own, expected?.declarations[0]) && (isMethod(own) || !this.isVisible(own));
    return given !== expected && !isFixed && !isPlain(given);
  }

  *#member(given: Symbol, expected: Symbol | undefined, indexed: Type | undefined): Talk<SuppliedMember | undefined> {
    const { checker } = this;
    const type = yield* checker.getTypeOfSymbol.gen(given);
    if (isStructured(type)) this.#convert(type, expected ? yield* checker.getTypeOfSymbol.gen(expected) : indexed);
    const [own] = given.declarations;
    const [other] = expected?.declarations ?? [];
    if (!own || !other || isSame(own, other)) return undefined;
    const isCode =
      isMethod(own) || (yield* forAll(yield* objectTypesIn(checker, type), signaturesIn)).flat().length > 0;
    if (!isCode && !(type.flags & TypeFlags.Any)) return undefined;
    const sources = nodesOf(given.declarations);
    return { name: nameOf(sources[0]!) ?? given.name, sources, targets: nodesOf(expected!.declarations) };
  }

  *#record(members: readonly SuppliedMember[]): Talk<void> {
    const targets = yield* namedTypesOf(this.checker, this.target);
    if (targets.length > 0) this.object = { sources: yield* namedTypesOf(this.checker, this.source), targets, members };
  }
}

export function isStructured({ flags }: Type): boolean {
  return !!(flags & TypeFlags.StructuredOrInstantiable) && !(flags & (TypeFlags.Boolean | TypeFlags.EnumLiteral));
}

export function mayHoldCode(source: Type, target: Type): boolean {
  return source !== target && isStructured(source) && isStructured(target);
}

function isSame(one: NodeHandle, other: NodeHandle | undefined): boolean {
  return one.index === other?.index && one.path === other.path;
}

function isMethod({ kind }: NodeHandle): boolean {
  return (
    kind === ts.SyntaxKind.MethodDeclaration ||
    kind === ts.SyntaxKind.MethodSignature ||
    kind === ts.SyntaxKind.GetAccessor ||
    kind === ts.SyntaxKind.SetAccessor
  );
}

function isPlain({ declarations }: Symbol): boolean {
  return declarations.some(isPlainMember);
}

/** A look at the tree of a file of the project saves a question about the member's type. */
const isPlainMember = memoize((handle: NodeHandle): boolean => {
  const [member] = isMethod(handle) || isInstalled(handle.path) || isPlatformFile(handle.path) ? [] : nodesOf([handle]);
  const { type, initializer } = (member ?? {}) as Partial<ts.PropertyDeclaration>;
  return type ? isPlainDataType(type) : initializer !== undefined && isPlainData(initializer);
});

const DECLARES_BARE_FUNCTION = new Set([
  ts.SyntaxKind.FunctionType,
  ts.SyntaxKind.ConstructorType,
  ts.SyntaxKind.MethodSignature,
  ts.SyntaxKind.MethodDeclaration,
]);

/** Whether a type can be seen to have no members. */
function* isBareFunction(type: Type): Talk<boolean> {
  const [declaration] = (yield* type.getSymbol.gen())?.declarations ?? [];
  return declaration !== undefined && DECLARES_BARE_FUNCTION.has(declaration.kind);
}

export function* visibleSignatures(type: Type, isVisible: Visibility): Talk<Node[]> {
  return nodesOf(
    (yield* signaturesIn(type)).map(({ declaration }) => declaration).filter((each) => each && isVisible(each)),
  );
}

function* signaturesIn(type: Type): Talk<readonly Signature[]> {
  const calls = yield* type.getCallSignatures.gen();
  return calls.length > 0 ? calls : yield* type.getConstructSignatures.gen();
}

/* Compares two object types one level deep: which members of the one take the place of which of the other? */

import {
  SignatureKind,
  TypeFlags,
  type Checker,
  type Type,
  type NodeHandle,
  type Signature,
  type Symbol,
} from "typescript/sync";
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { NamedType } from "../model/types.ts";
import { forAll, nodesOf, shared, type Exchange } from "./question.ts";
import {
  declarationsBehind,
  isStructured,
  namedTypesOf,
  objectAmong,
  objectTypesIn,
  propertiesOf,
  typeArgumentsOf,
} from "./named-types.ts";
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

  *run(): Exchange<void> {
    const { checker, source, target } = this;
    const given = yield* declarationsBehind(checker, source);
    const expected = yield* declarationsBehind(checker, target);
    const [from, to] = [objectAmong(given), objectAmong(expected)];
    if (to ? isPlatformFile(to.path) : target.isTupleType()) return yield* this.#typeArguments();
    if (from && to && isSame(from, to)) {
      yield* this.#typeArguments();
      if (!this.isVisible(to)) return;
      // Two instances of one class or interface differ in nothing but their type arguments.
      if (source.isTypeReference()) return yield* this.#record([]);
    }
    yield* this.#signatures(from);
    const isSeen = !from || this.isVisible(from) || (to && this.isVisible(to));
    if (isSeen && !isBareFunction(given) && !isBareFunction(expected)) yield* this.#members(from);
  }

  #convert(source: Type | undefined, target: Type | undefined): void {
    if (source && target && mayHoldCode(source, target)) this.inner.push([source, target]);
  }

  /** `Disk[]` as `Iterable<Store>`, `Promise<Disk>` as `Promise<Store>`. */
  *#typeArguments(): Exchange<void> {
    const { checker, source, target } = this;
    const given = yield* typeArgumentsOf(checker, source);
    const expected = given.some(isStructured) ? yield* typeArgumentsOf(checker, target) : [];
    const fillsList = source.isTupleType() && !target.isTupleType();
    given.forEach((type, index) => this.#convert(type, expected[fillsList ? 0 : index]));
  }

  *#signatures(owner: NodeHandle | undefined): Exchange<void> {
    const { checker, source, target } = this;
    const signatures = yield* visibleSignatures(checker, target, this.isVisible);
    const given = signatures.length > 0 ? yield* signaturesIn(checker, source) : [];
    if (given.length === 0) return;
    const isClass = owner?.kind === ts.SyntaxKind.ClassDeclaration || owner?.kind === ts.SyntaxKind.ClassExpression;
    this.calls = { signatures, sources: isClass ? [owner] : given.map((each) => each.declaration) };
    const result = yield* resultOf(checker, target);
    if (isStructured(result)) this.#convert(yield* resultOf(checker, source), result);
  }

  *#members(owner: NodeHandle | undefined): Exchange<void> {
    const { checker, source, target } = this;
    const isLiteral = owner?.kind === ts.SyntaxKind.ObjectLiteralExpression;
    if (isLiteral && (yield* propertiesOf(checker, source)).every(isPlain)) return;
    const expected = yield* propertiesByName(checker, target);
    const indexed = yield* indexTypeOf(checker, target);
    const names = !isLiteral && !indexed && expected.size <= FEW_MEMBERS ? [...expected.keys()] : undefined;
    const given = names?.every((name) => !name.startsWith("__"))
      ? yield* forAll(names, (name) => checker.getPropertyOfType.gen(source, name))
      : yield* propertiesOf(checker, source);
    const common = given.filter((each): each is Symbol => !!each && (!!indexed || expected.has(each.name)));
    const members = yield* forAll(
      common.filter((each) => this.#mayDiffer(each, expected.get(each.name))),
      (each) => this.#member(each, expected.get(each.name), indexed),
    );
    const supplied = members.filter((member) => member !== undefined);
    if (indexed) this.#convert(yield* indexTypeOf(checker, source), indexed);
    if (supplied.length > 0 || !isLiteral) yield* this.#record(supplied);
  }

  #mayDiffer(given: Symbol, expected: Symbol | undefined): boolean {
    const [own] = given.declarations;
    const isFixed = own && isSame(own, expected?.declarations[0]) && (isMethod(own) || !this.isVisible(own));
    return given !== expected && !isFixed && !isPlain(given);
  }

  *#member(
    given: Symbol,
    expected: Symbol | undefined,
    indexed: Type | undefined,
  ): Exchange<SuppliedMember | undefined> {
    const { checker } = this;
    const type = yield* typeOf(checker, given);
    if (isStructured(type)) this.#convert(type, expected ? yield* typeOf(checker, expected) : indexed);
    const [own] = given.declarations;
    const [other] = expected?.declarations ?? [];
    if (!own || !other || isSame(own, other)) return undefined;
    const isCode = isMethod(own) || (yield* isCallable(checker, type));
    if (!isCode && !(type.flags & TypeFlags.Any)) return undefined;
    const sources = nodesOf(given.declarations);
    return { name: nameOf(sources[0]!) ?? given.name, sources, targets: nodesOf(expected!.declarations) };
  }

  *#record(members: readonly SuppliedMember[]): Exchange<void> {
    const targets = yield* namedTypesOf(this.checker, this.target);
    if (targets.length > 0) this.object = { sources: yield* namedTypesOf(this.checker, this.source), targets, members };
  }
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
function isBareFunction([declaration]: readonly NodeHandle[]): boolean {
  return declaration !== undefined && DECLARES_BARE_FUNCTION.has(declaration.kind);
}

export function* visibleSignatures(checker: Checker, type: Type, isVisible: Visibility): Exchange<Node[]> {
  const owners = yield* declarationsBehind(checker, type);
  if (owners.length > 0 && !owners.some(isVisible)) return [];
  const declarations = (yield* signaturesIn(checker, type)).map(({ declaration }) => declaration);
  return nodesOf(declarations.filter((each) => each && isVisible(each)));
}

const signaturesIn = shared(function* (checker, type: Type): Exchange<readonly Signature[]> {
  const [owner] = yield* declarationsBehind(checker, type);
  if (owner?.kind === ts.SyntaxKind.ObjectLiteralExpression || owner?.kind === ts.SyntaxKind.MappedType) return [];
  const calls = yield* checker.getSignaturesOfType.gen(type, SignatureKind.Call);
  return calls.length > 0 ? calls : yield* checker.getSignaturesOfType.gen(type, SignatureKind.Construct);
});

export const isCallable = shared(function* (checker, type: Type): Exchange<boolean> {
  const signatures = yield* forAll(yield* objectTypesIn(checker, type), (part) => signaturesIn(checker, part));
  return signatures.some(({ length }) => length > 0);
});

const resultOf = shared(function* (checker, callable: Type): Exchange<Type> {
  const [first] = yield* signaturesIn(checker, callable);
  return yield* checker.getReturnTypeOfSignature.gen(first!);
});

const typeOf = shared((checker, member: Symbol): Exchange<Type> => checker.getTypeOfSymbol.gen(member));
const indexTypeOf = shared((_, type: Type) => type.getStringIndexType.gen());

const propertiesByName = shared(function* (checker, type: Type): Exchange<ReadonlyMap<string, Symbol>> {
  return new Map((yield* propertiesOf(checker, type)).map((property) => [property.name, property]));
});

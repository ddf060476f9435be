/* Asks TypeScript what a value is used as, and so which of its functions take the place of which. */

import { TypeFlags, type Checker, type Type, type NodeHandle, type Signature, type Symbol } from "typescript/sync";
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { NamedType } from "../model/types.ts";
import { forAll, inParallel, nodesOf, type Question, type Talk } from "./question.ts";
import { declarationOfType, namedTypesOf, objectTypesIn, typeArgumentsOf } from "./named-types.ts";
import { isInstalled, isPlatformFile } from "../../text/paths.ts";
import { isPlainData } from "../tree/plain-data.ts";
import { isPlainDataType, nameOf, unwrap } from "../tree/nodes.ts";
import { getOrCreate, uniqueBy } from "../../text/collections.ts";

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

/** A function that is used as another function's type. */
export interface FunctionSupply {
  /** A signature or a class. Missing if the function is the expression that was asked about. */
  readonly source: Node | undefined;
  readonly signature: Node;
}

export interface Supplies {
  readonly objects: readonly ObjectSupply[];
  readonly functions: readonly FunctionSupply[];
}

const NO_SUPPLIES: Supplies = { objects: [], functions: [] };
/** How many members, elements and results deep two types are compared. */
const MAX_DEPTH = 3;

/** Compares the type of one value with the type that it is used as. */
class Comparison {
  readonly objects: ObjectSupply[] = [];
  readonly functions: FunctionSupply[] = [];
  readonly #seen = new Set<string>();

  constructor(
    readonly checker: Checker,
    /** Whether a file is one whose code or effects we can see. */
    readonly isVisible: (handle: NodeHandle) => boolean,
  ) {}

  *types(source: Type | undefined, target: Type | undefined, depth: number): Talk<void> {
    const key = `${source?.id} ${target?.id}`;
    if (!source || !target || source === target || depth > MAX_DEPTH || this.#seen.has(key)) return;
    this.#seen.add(key);
    const { checker } = this;
    const sources = yield* objectTypesIn(checker, source);
    const targets = sources.length > 0 ? yield* objectTypesIn(checker, target) : [];
    const isChoice = targets.length > 1 && target.isUnionType();
    const pairs = sources.flatMap((from) =>
      isChoice && targets.includes(from) ? [] : targets.map((to) => [from, to] as const),
    );
    yield* forAll(pairs, (pair) => this.#objects(...pair, isChoice && !source.isIntersectionType(), depth));
  }

  *#objects(source: Type, target: Type, mayNotFit: boolean, depth: number): Talk<void> {
    const { checker } = this;
    if (source === target || (mayNotFit && !(yield* checker.isTypeAssignableTo.gen(source, target)))) return;
    const [from, to] = yield* forAll([source, target], declarationOfType);
    const isContainer = to ? isPlatformFile(to.path) : target.isTupleType();
    const isSameType = from && to && from.path === to.path && from.index === to.index;
    if (isContainer || (isSameType && !this.isVisible(to))) return yield* this.#typeArguments(source, target, depth);
    if (isSameType) yield* this.#typeArguments(source, target, depth);
    yield* this.#signatures(source, target, depth);
    if (!from || this.isVisible(from) || (to && this.isVisible(to))) yield* this.#members(source, target, depth);
  }

  /** `Disk[]` as `Iterable<Store>`, `Promise<Disk>` as `Promise<Store>`. */
  *#typeArguments(source: Type, target: Type, depth: number): Talk<void> {
    const [given, expected] = yield* forAll([source, target], (type) => typeArgumentsOf(this.checker, type));
    const fillsList = source.isTupleType() && !target.isTupleType();
    yield* forAll([...given!.entries()], ([index, type]) =>
      this.types(type, expected![fillsList ? 0 : index], depth + 1),
    );
  }

  *#signatures(source: Type, target: Type, depth: number): Talk<void> {
    const expected = yield* signaturesIn(target);
    const given = expected.length > 0 ? yield* signaturesIn(source) : [];
    if (given.length === 0) return;
    const owner = yield* declarationOfType(source);
    const isClass = owner?.kind === ts.SyntaxKind.ClassDeclaration || owner?.kind === ts.SyntaxKind.ClassExpression;
    const signatures = nodesOf(
      expected.map(({ declaration }) => (declaration && this.isVisible(declaration) ? declaration : undefined)),
    );
    if (signatures.length === 0) return;
    const sources =
      depth === 0 ? [undefined] : nodesOf(isClass ? [owner] : given.map(({ declaration }) => declaration));
    for (const signature of signatures) {
      for (const each of sources) if (each !== signature) this.functions.push({ source: each, signature });
    }
    const [from, to] = yield* forAll([given[0]!, expected[0]!], (signature) => signature.getReturnType.gen());
    yield* this.types(from, to, depth + 1);
  }

  *#members(source: Type, target: Type, depth: number): Talk<void> {
    const { checker } = this;
    const given = (yield* source.getProperties.gen()).filter(({ declarations }) => !declarations.some(isPlainMember));
    const owner = yield* declarationOfType(source);
    if (given.length === 0 && owner?.kind === ts.SyntaxKind.ObjectLiteralExpression) return;
    const expected = new Map((yield* target.getProperties.gen()).map((property) => [property.name, property]));
    const indexed = yield* target.getStringIndexType.gen();
    const members = yield* forAll(given, (property) =>
      this.#member(property, expected.get(property.name), indexed, depth),
    );
    const supplied = members.filter((member) => member !== undefined);
    if (indexed) yield* this.types(yield* source.getStringIndexType.gen(), indexed, depth + 1);
    if (supplied.length === 0 && owner?.kind === ts.SyntaxKind.ObjectLiteralExpression) return;
    const [sources, targets] = yield* forAll([source, target], (type) => namedTypesOf(checker, type));
    if (targets!.length > 0) this.objects.push({ sources: sources!, targets: targets!, members: supplied });
  }

  *#member(
    given: Symbol,
    expected: Symbol | undefined,
    indexed: Type | undefined,
    depth: number,
  ): Talk<SuppliedMember | undefined> {
    const { checker } = this;
    const [own] = given.declarations;
    const [other] = expected?.declarations ?? [];
    const isInherited = own && other && own.path === other.path && own.index === other.index;
    if ((!expected && !indexed) || (isInherited && (isMethod(own) || !this.isVisible(own)))) return undefined;
    const type = yield* checker.getTypeOfSymbol.gen(given);
    const expectedType = expected ? yield* checker.getTypeOfSymbol.gen(expected) : indexed;
    yield* this.types(type, expectedType, depth + 1);
    if (!own || !other || isInherited) return undefined;
    const isCode =
      isMethod(own) || (yield* forAll(yield* objectTypesIn(checker, type), signaturesIn)).flat().length > 0;
    if (!isCode && !(type.flags & TypeFlags.Any)) return undefined;
    const sources = nodesOf(given.declarations);
    return { name: nameOf(sources[0]!) ?? given.name, sources, targets: nodesOf(expected!.declarations) };
  }
}

function isMethod({ kind }: NodeHandle): boolean {
  return (
    kind === ts.SyntaxKind.MethodDeclaration ||
    kind === ts.SyntaxKind.MethodSignature ||
    kind === ts.SyntaxKind.GetAccessor ||
    kind === ts.SyntaxKind.SetAccessor
  );
}

/** A look at the tree of a file of the project saves a question about the member's type. */
function isPlainMember(handle: NodeHandle): boolean {
  const [member] = isMethod(handle) || isInstalled(handle.path) || isPlatformFile(handle.path) ? [] : nodesOf([handle]);
  const { type, initializer } = (member ?? {}) as Partial<ts.PropertyDeclaration>;
  return type ? isPlainDataType(type) : initializer !== undefined && isPlainData(initializer);
}

function* signaturesIn(type: Type): Talk<readonly Signature[]> {
  const calls = yield* type.getCallSignatures.gen();
  return calls.length > 0 ? calls : yield* type.getConstructSignatures.gen();
}

/** The attributes of a JSX element have no type of their own. */
function* ofAttributes(checker: Checker, attributes: ts.JsxAttributes): Talk<Supplies> {
  const props = yield* objectTypesIn(checker, yield* checker.getContextualType.gen(attributes as ts.Expression));
  const written = attributes.properties
    .filter(ts.isJsxAttribute)
    .filter(({ initializer }) => initializer && ts.isJsxExpression(initializer));
  const objects = yield* forAll(props, function* (type): Talk<ObjectSupply[]> {
    const properties = yield* forAll(written, (each) => checker.getPropertyOfType.gen(type, nameOf(each) ?? ""));
    const members = written.flatMap((attribute, index) => {
      const targets = nodesOf(properties[index]?.declarations.filter(({ path }) => !isInstalled(path)) ?? []);
      return targets.length > 0 ? { name: nameOf(attribute)!, sources: [attribute], targets } : [];
    });
    return members.length > 0 ? [{ sources: [], targets: yield* namedTypesOf(checker, type), members }] : [];
  });
  return { objects: objects.flat(), functions: [] };
}

/** The type of a node, and the one that it is used as. A type in a heritage list is the one that its class is used as. */
function* typesAt(checker: Checker, node: Node): Talk<[Type, Type] | undefined> {
  if (ts.isHeritageClause(node.parent)) {
    const owner = node.parent.parent;
    const symbol = yield* (yield* checker.getTypeAtLocation.gen(owner)).getSymbol.gen();
    return symbol && [yield* checker.getDeclaredTypeOfSymbol.gen(symbol), yield* checker.getTypeAtLocation.gen(node)];
  }
  const source = yield* checker.getTypeAtLocation.gen(unwrap(node));
  if (!(source.flags & (TypeFlags.StructuredType | TypeFlags.TypeParameter)) || source.flags & TypeFlags.Boolean)
    return undefined;
  const target = yield* checker.getContextualType.gen(
    (ts.isSpreadAssignment(node.parent) ? node.parent.parent : node) as ts.Expression,
  );
  return target && target !== source && !target.isIntrinsicType() ? [source, target] : undefined;
}

/** For an expression, the attributes of a JSX element, or a type after `extends` or `implements`. */
export const suppliesAt: Question<Node, Supplies> = {
  answer(oracle, nodes) {
    const { checker, program } = oracle;
    const visibility = new Map<string, boolean>();
    const showsEffects = (path: string): boolean =>
      !isPlatformFile(path) && (!isInstalled(path) || !!program.sourceAt(path)?.text.includes("@errorscript "));
    const isVisible = ({ path }: NodeHandle): boolean => getOrCreate(visibility, path as string, showsEffects);
    const pairs = inParallel(oracle, nodes, undefined, function* (node) {
      return ts.isJsxAttributes(node) ? undefined : yield* typesAt(checker, node);
    });
    // Many values share their two types.
    const keyOf = ([source, target]: [Type, Type]): string => `${source.id} ${target.id}`;
    const distinct = uniqueBy(
      pairs.filter((pair) => pair !== undefined),
      keyOf,
    );
    const found = inParallel(oracle, distinct, NO_SUPPLIES, function* ([source, target]) {
      const comparison = new Comparison(checker, isVisible);
      yield* comparison.types(source, target, 0);
      return { objects: comparison.objects, functions: comparison.functions };
    });
    const byPair = new Map(distinct.map((pair, index) => [keyOf(pair), found[index]!]));
    return inParallel(oracle, nodes, NO_SUPPLIES, function* (node, index) {
      if (ts.isJsxAttributes(node)) return yield* ofAttributes(checker, node);
      return pairs[index] ? byPair.get(keyOf(pairs[index]))! : NO_SUPPLIES;
    });
  },
};

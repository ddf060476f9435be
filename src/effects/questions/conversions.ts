/*
 * Follows conversions down through members, elements and results, level by level. Most lead to the same few pairs of
 * types, and each pair is compared once.
 */

import type { Checker, Type } from "typescript/sync";
import { isMappedTypeNode, type Node } from "typescript/ast";
import { addTo, getOrCreate, uniqueBy } from "../../text/collections.ts";
import { BOUNDS } from "../bounds.ts";
import { Comparison, mayHoldCode, type Conversion, type ObjectSupply, type Visibility } from "./comparison.ts";
import { declarationsBehind, isStructured, objectTypesIn, propertiesOf, typeArgumentsOf } from "./named-types.ts";
import { forAll, inParallel, nodesOf, shared, type Exchange, type Oracle } from "./question.ts";
import { typeAt } from "./types.ts";

/** A function that is used as another function's type. */
export interface FunctionSupply {
  /** A signature or a class. Missing if the function is the expression that was asked about. */
  readonly source: Node | undefined;
  readonly signature: Node;
}

export interface Supplies {
  readonly objects: readonly ObjectSupply[];
  readonly functions: readonly FunctionSupply[];
  /** Whether the types go on past the last level that is compared. */
  readonly isCutOff?: boolean;
}

function keyOf([source, target]: Conversion): string {
  return `${source.id} ${target.id}`;
}

/**
 * Generic types can unfold into new ones for ever. So past a depth, each is widened to its declaration, of which there
 * are only so many, and its type arguments are compared on their own.
 */
function isWidenedAt(depth: number): boolean {
  return depth > BOUNDS.exactSupplyDepth;
}

/** What one conversion supplies, and those that come with it. */
type Step = Partial<Pick<Comparison, "object" | "calls">> & { readonly inner: readonly Conversion[] };

/** The pairs of object types to compare, and the type arguments that widening has taken out of them. */
type Split = readonly [objects: readonly Conversion[], typeArguments: readonly Conversion[]];

export class Conversions {
  readonly #exact = new Map<string, readonly Step[]>();
  readonly #widened = new Map<string, readonly Step[]>();
  readonly #byObjects = new Map<string, Comparison>();
  readonly #supplies = new Map<string, Supplies>();

  constructor(
    readonly oracle: Oracle,
    readonly isVisible: Visibility,
    conversions: readonly Conversion[],
  ) {
    let seen = new Set<Step>();
    for (let depth = 0; conversions.length > 0 && depth <= BOUNDS.supplyDepth; depth++) {
      // Up to there, one comparison can lie at several depths, and what is below it is widened at some of them.
      if (depth <= BOUNDS.exactSupplyDepth) seen = new Set();
      const level = this.#compare(uniqueBy(conversions, keyOf), depth).filter((each) => !seen.has(each));
      for (const comparison of level) seen.add(comparison);
      conversions = level.flatMap(({ inner }) => inner);
    }
  }

  suppliesOf(conversion: Conversion): Supplies {
    return getOrCreate(this.#supplies, keyOf(conversion), () => this.#collect(conversion));
  }

  #tableAt(depth: number): Map<string, readonly Step[]> {
    return isWidenedAt(depth) ? this.#widened : this.#exact;
  }

  #compare(conversions: readonly Conversion[], depth: number): Step[] {
    const { oracle } = this;
    const { checker } = oracle;
    const table = this.#tableAt(depth);
    const fresh: Comparison[] = [];
    const comparisonOf = (objects: Conversion): Comparison =>
      getOrCreate(this.#byObjects, keyOf(objects), () => {
        fresh.push(new Comparison(checker, this.isVisible, ...objects));
        return fresh.at(-1)!;
      });
    const unknown = conversions.filter((each) => !table.has(keyOf(each)));
    const splits = inParallel(oracle, unknown, [[], []], function* (each): Exchange<Split> {
      const objects = yield* objectsIn(checker, each);
      return isWidenedAt(depth) ? yield* widen(checker, objects) : [objects, []];
    });
    splits.forEach(([objects, inner], index) =>
      table.set(keyOf(unknown[index]!), [...objects.map(comparisonOf), ...(inner.length > 0 ? [{ inner }] : [])]),
    );
    inParallel(oracle, fresh, undefined, (comparison) => comparison.run());
    return [...new Set(conversions.flatMap((each) => table.get(keyOf(each))!))];
  }

  #collect(conversion: Conversion): Supplies {
    const depths = new Map(this.#exact.get(keyOf(conversion))!.map((comparison) => [comparison, 0]));
    const objects: ObjectSupply[] = [];
    const functions: FunctionSupply[] = [];
    let isCutOff = false;
    for (const [{ object, calls, inner }, depth] of depths) {
      if (object) objects.push(object);
      for (const signature of calls?.signatures ?? []) {
        for (const source of depth === 0 ? [undefined] : nodesOf(calls!.sources))
          if (source !== signature) functions.push({ source, signature });
      }
      for (const each of inner) {
        const below = depth < BOUNDS.supplyDepth ? this.#tableAt(depth + 1).get(keyOf(each)) : undefined;
        isCutOff ||= !below;
        for (const next of below ?? []) if (!depths.has(next)) depths.set(next, depth + 1);
      }
    }
    return { objects, functions, isCutOff };
  }
}

/** Pairs each object type in the source with each in the target that it can be. */
function* objectsIn(checker: Checker, [source, target]: Conversion): Exchange<Conversion[]> {
  const targets = yield* objectTypesIn(checker, target);
  const isChoice = targets.length > 1 && target.isUnionType();
  const common = new Set(isChoice ? targets : []);
  const sources = (yield* objectTypesIn(checker, source)).filter((from) => !common.has(from));
  const crossed = (each: readonly Type[]): Conversion[] =>
    each.flatMap((from) => targets.filter((to) => from !== to).map((to): Conversion => [from, to]));
  if (!isChoice || source.isIntersectionType()) return crossed(sources);
  const isLarge = sources.length * targets.length > BOUNDS.unionPairs;
  const copies = isLarge ? yield* thatFit(checker, yield* withSameMembers(checker, sources, targets)) : [];
  const paired = new Set(copies.map(([from]) => from));
  return [...copies, ...(yield* thatFit(checker, crossed(sources.filter((from) => !paired.has(from)))))];
}

/** TypeScript copies each member of a union that it infers. A copy's properties have the declarations of the original's. */
function* withSameMembers(
  checker: Checker,
  sources: readonly Type[],
  targets: readonly Type[],
): Exchange<Conversion[]> {
  const keys = yield* forAll([...sources, ...targets], function* (type) {
    const declarations = (yield* propertiesOf(checker, type)).flatMap((property) => property.declarations);
    return declarations.map(({ index, path }) => `${index} ${path}`).join();
  });
  const byKey = new Map<string, Type[]>();
  targets.forEach((to, index) => addTo(byKey, keys[sources.length + index]!, to));
  return sources.flatMap((from, index) =>
    (keys[index] ? (byKey.get(keys[index]) ?? []) : []).map((to): Conversion => [from, to]),
  );
}

function* thatFit(checker: Checker, pairs: readonly Conversion[]): Exchange<Conversion[]> {
  const fits = yield* forAll(pairs, (pair) => checker.isTypeAssignableTo.gen(...pair));
  return pairs.filter((_, index) => fits[index]);
}

function* widen(checker: Checker, objects: readonly Conversion[]): Exchange<Split> {
  const splits = yield* forAll(objects, function* ([source, target]): Exchange<Split> {
    const [from, to] = [yield* widenedType(checker, source), yield* widenedType(checker, target)];
    if (from === source && to === target) return [[[source, target]], []];
    // Two generic types may list their arguments in any order.
    const expected = yield* typeArgumentsOf(checker, target);
    const crossed = (yield* typeArgumentsOf(checker, source)).flatMap((given) =>
      expected.filter((each) => mayHoldCode(given, each)).map((each): Conversion => [given, each]),
    );
    return [from === to ? [] : [[from, to]], yield* thatFit(checker, crossed)];
  });
  return [splits.flatMap(([pairs]) => pairs), splits.flatMap(([, inner]) => inner)];
}

/** A generic type whose arguments are generic too, as it is declared. A mapped type has no members in that form. */
const widenedType = shared(function* (checker, type: Type): Exchange<Type> {
  const ground = yield* forAll(yield* typeArgumentsOf(checker, type), function* (argument) {
    if (!isStructured(argument)) return true;
    return argument.isObjectType() && (yield* typeArgumentsOf(checker, argument)).length === 0;
  });
  if (!ground.includes(false)) return type;
  if (type.isTypeReference()) return yield* type.getTarget.gen();
  const [declaration] = nodesOf((yield* declarationsBehind(checker, type)).slice(0, 1));
  return declaration && !isMappedTypeNode(declaration) ? yield* typeAt(checker, declaration) : type;
});

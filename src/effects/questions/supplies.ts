/* Asks TypeScript what a value is used as, and so which of its functions take the place of which. */

import type { Checker, Type } from "typescript/sync";
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { atEach, forAll, inParallel, nodesOf, type Oracle, type Question, type Talk } from "./question.ts";
import { isStructured, namedTypesOf, objectTypesIn } from "./named-types.ts";
import {
  Comparison,
  mayHoldCode,
  visibleSignatures,
  type Conversion,
  type ObjectSupply,
  type Visibility,
} from "./comparison.ts";
import { isInstalled, isPlatformFile } from "../../text/paths.ts";
import { isFunctionLiteral, nameOf, unwrap, type SignatureNode } from "../tree/nodes.ts";
import { getOrCreate, uniqueBy } from "../../text/collections.ts";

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

function visibilityIn({ program }: Oracle): Visibility {
  const files = new Map<string, boolean>();
  const showsEffects = (path: string): boolean =>
    !isPlatformFile(path) && (!isInstalled(path) || !!program.sourceAt(path)?.text.includes("@errorscript "));
  return ({ path }) => getOrCreate(files, path as string, showsEffects);
}

function keyOf([source, target]: Conversion): string {
  return `${source.id} ${target.id}`;
}

/** Compares types level by level. Most conversions lead to the same few pairs of types, and each is compared once. */
class Comparisons {
  readonly #byConversion = new Map<string, readonly Comparison[]>();
  readonly #byObjects = new Map<string, Comparison>();
  readonly #parts = new Map<Type, readonly Type[]>();
  readonly #supplies = new Map<string, Supplies>();

  constructor(
    readonly oracle: Oracle,
    readonly isVisible: Visibility,
    conversions: readonly Conversion[],
  ) {
    for (let depth = 0; depth <= MAX_DEPTH; depth++) {
      const fresh = uniqueBy(conversions, keyOf).filter((each) => !this.#byConversion.has(keyOf(each)));
      conversions = this.#compare(fresh).flatMap(({ inner }) => inner);
    }
  }

  suppliesOf(conversion: Conversion): Supplies {
    return getOrCreate(this.#supplies, keyOf(conversion), () => this.#collect(conversion));
  }

  /** Gives the comparisons that had not been made before. */
  #compare(conversions: readonly Conversion[]): Comparison[] {
    const { oracle } = this;
    const types = [...new Set(conversions.flat())].filter((type) => !this.#parts.has(type));
    const parts = inParallel(oracle, types, [], (type) => objectTypesIn(oracle.checker, type));
    types.forEach((type, index) => this.#parts.set(type, parts[index]!));

    const fresh: Comparison[] = [];
    const comparisonOf = (objects: Conversion): Comparison =>
      getOrCreate(this.#byObjects, keyOf(objects), () => {
        fresh.push(new Comparison(oracle.checker, this.isVisible, ...objects));
        return fresh.at(-1)!;
      });
    const objects = inParallel(oracle, conversions, [], (each) => this.#objectsIn(each));
    conversions.forEach((each, index) => this.#byConversion.set(keyOf(each), objects[index]!.map(comparisonOf)));
    inParallel(oracle, fresh, undefined, (comparison) => comparison.run());
    return fresh;
  }

  /** Pairs each object type in the source with each in the target that it can be. */
  *#objectsIn([source, target]: Conversion): Talk<Conversion[]> {
    const targets = this.#parts.get(target)!;
    const isChoice = targets.length > 1 && target.isUnionType();
    const pairs = this.#parts
      .get(source)!
      .flatMap((from) => (isChoice && targets.includes(from) ? [] : targets.map((to): Conversion => [from, to])))
      .filter(([from, to]) => from !== to);
    if (!isChoice || source.isIntersectionType()) return pairs;
    const fits = yield* forAll(pairs, (pair) => this.oracle.checker.isTypeAssignableTo.gen(...pair));
    return pairs.filter((_, index) => fits[index]);
  }

  #collect(conversion: Conversion): Supplies {
    const depths = new Map(this.#byConversion.get(keyOf(conversion))!.map((comparison) => [comparison, 0]));
    const objects: ObjectSupply[] = [];
    const functions: FunctionSupply[] = [];
    for (const [{ object, calls, inner }, depth] of depths) {
      if (object) objects.push(object);
      for (const signature of calls?.signatures ?? []) {
        for (const source of depth === 0 ? [undefined] : nodesOf(calls!.sources))
          if (source !== signature) functions.push({ source, signature });
      }
      for (const each of depth < MAX_DEPTH ? inner : []) {
        for (const next of this.#byConversion.get(keyOf(each))!) if (!depths.has(next)) depths.set(next, depth + 1);
      }
    }
    return { objects, functions };
  }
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

/** Its own type would add nothing, since each value that it returns is asked about in turn. */
function isUntypedFunction(node: Node): boolean {
  return isFunctionLiteral(node) && !(node as SignatureNode).type;
}

function* ofFunction(checker: Checker, isVisible: Visibility, node: Node): Talk<Supplies> {
  const type = yield* checker.getContextualType.gen(node as ts.Expression);
  const signatures = yield* forAll(yield* objectTypesIn(checker, type), (part) =>
    visibleSignatures(checker, part, isVisible),
  );
  return { objects: [], functions: signatures.flat().map((signature) => ({ source: undefined, signature })) };
}

/** A type in a heritage list is one that its class or interface is used as. */
function* ofHeritage(checker: Checker, node: Node, target: Type): Talk<Conversion | undefined> {
  const symbol = yield* (yield* checker.getTypeAtLocation.gen(node.parent.parent)).getSymbol.gen();
  return symbol && [yield* checker.getDeclaredTypeOfSymbol.gen(symbol), target];
}

function* ofExpression(checker: Checker, node: Node, source: Type): Talk<Conversion | undefined> {
  if (!isStructured(source)) return undefined;
  const place = ts.isSpreadAssignment(node.parent) ? node.parent.parent : node;
  const target = yield* checker.getContextualType.gen(place as ts.Expression);
  return target && mayHoldCode(source, target) ? [source, target] : undefined;
}

/** For an expression, the attributes of a JSX element, or a type after `extends` or `implements`. */
export const suppliesAt: Question<Node, Supplies> = {
  answer(oracle, nodes) {
    const { checker } = oracle;
    const isVisible = visibilityIn(oracle);
    const typed = nodes.filter((node) => !ts.isJsxAttributes(node) && !isUntypedFunction(node));
    const operands = typed.map((node) => (ts.isHeritageClause(node.parent) ? node : unwrap(node)));
    const types = atEach(oracle, operands, checker.getTypeAtLocation);
    const typeOf = new Map(typed.map((node, index) => [node, types[index]]));
    const found = inParallel(oracle, nodes, undefined, function* (node): Talk<Supplies | Conversion | undefined> {
      if (ts.isJsxAttributes(node)) return yield* ofAttributes(checker, node);
      if (isUntypedFunction(node)) return yield* ofFunction(checker, isVisible, node);
      const type = typeOf.get(node);
      return type && (yield* (ts.isHeritageClause(node.parent) ? ofHeritage : ofExpression)(checker, node, type));
    });
    const comparisons = new Comparisons(oracle, isVisible, found.filter(isConversion));
    return found.map((each) => (isConversion(each) ? comparisons.suppliesOf(each) : (each ?? NO_SUPPLIES)));
  },
};

function isConversion(found: Supplies | Conversion | undefined): found is Conversion {
  return Array.isArray(found);
}

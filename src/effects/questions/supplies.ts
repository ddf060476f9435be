/* Asks TypeScript what a value is used as, and so which of its functions take the place of which. */

import { TypeFlags, type Checker, type Type } from "typescript/sync";
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { atEach, forAll, inParallel, nodesOf, type Oracle, type Question, type Exchange } from "./question.ts";
import { isStructured, namedTypesOf, objectTypesIn } from "./named-types.ts";
import {
  isCallable,
  mayHoldCode,
  visibleSignatures,
  type Conversion,
  type ObjectSupply,
  type Visibility,
} from "./comparison.ts";
import { Conversions, type Supplies } from "./conversions.ts";
import { isInstalled, isPlatformFile } from "../../text/paths.ts";
import { isFunctionLiteral, kindTest, nameOf, unwrap, type SignatureNode } from "../tree/nodes.ts";
import { isPlainData } from "../tree/plain-data.ts";
import { getOrCreate } from "../../text/collections.ts";
import { OverBudget } from "../graph/budget.ts";

const NO_SUPPLIES: Supplies = { objects: [], functions: [] };

function visibilityIn({ program }: Oracle): Visibility {
  const files = new Map<string, boolean>();
  const showsEffects = (path: string): boolean =>
    !isPlatformFile(path) && (!isInstalled(path) || !!program.sourceAt(path)?.text.includes("@errorscript "));
  return ({ path }) => getOrCreate(files, path as string, showsEffects);
}

/** An object literal, or the attributes of a JSX element. */
const isRecord = kindTest<ts.ObjectLiteralExpression | ts.JsxAttributes>(
  ts.SyntaxKind.ObjectLiteralExpression,
  ts.SyntaxKind.JsxAttributes,
);

/** What a property or an attribute is given. A method, an accessor or a spread stands for itself. */
function valueGivenTo(property: Node): Node | undefined {
  if (ts.isPropertyAssignment(property)) return property.initializer;
  if (ts.isShorthandPropertyAssignment(property)) return property.name;
  if (ts.isJsxSpreadAttribute(property)) return undefined;
  if (!ts.isJsxAttribute(property)) return property;
  const { initializer } = property;
  return initializer && ts.isJsxExpression(initializer) ? initializer.expression : undefined;
}

/** Whether a property is code, or else the expression whose type will tell. */
function codeIn(property: Node): boolean | Node {
  const value = valueGivenTo(property);
  if (!value || value === property || isFunctionLiteral(value)) return value !== undefined;
  return isRecord(value) || ts.isArrayLiteralExpression(value) || isPlainData(value) ? false : value;
}

function* mayBeFunction(checker: Checker, type: Type | undefined): Exchange<boolean> {
  return !!type && (!!(type.flags & TypeFlags.Any) || (isStructured(type) && (yield* isCallable(checker, type))));
}

/** The attributes of a JSX element have no type of their own. */
function* ofAttributes(checker: Checker, attributes: Node, written: readonly Node[]): Exchange<Supplies> {
  const props = yield* objectTypesIn(checker, yield* checker.getContextualType.gen(attributes as ts.Expression));
  const objects = yield* forAll(props, function* (type): Exchange<ObjectSupply[]> {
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

function* ofFunction(checker: Checker, isVisible: Visibility, node: Node): Exchange<Supplies> {
  const type = yield* checker.getContextualType.gen(node as ts.Expression);
  const signatures = yield* forAll(yield* objectTypesIn(checker, type), (part) =>
    visibleSignatures(checker, part, isVisible),
  );
  return { objects: [], functions: signatures.flat().map((signature) => ({ source: undefined, signature })) };
}

/** A type in a heritage list is one that its class or interface is used as. */
function* ofHeritage(checker: Checker, node: Node, target: Type): Exchange<Conversion | undefined> {
  const symbol = yield* (yield* checker.getTypeAtLocation.gen(node.parent.parent)).getSymbol.gen();
  return symbol && [yield* checker.getDeclaredTypeOfSymbol.gen(symbol), target];
}

function* ofExpression(checker: Checker, node: Node, source: Type): Exchange<Conversion | undefined> {
  if (!isStructured(source)) return undefined;
  const place = ts.isSpreadAssignment(node.parent) ? node.parent.parent : node;
  const target = yield* checker.getContextualType.gen(place as ts.Expression);
  return target && mayHoldCode(source, target) ? [source, target] : undefined;
}

/** The types of some nodes, asked for together. */
function typesAt(oracle: Oracle, nodes: readonly Node[]): Map<Node, Type | undefined> {
  const distinct = [...new Set(nodes)];
  const types = atEach(oracle, distinct, oracle.checker.getTypeAtLocation);
  return new Map(distinct.map((node, index) => [node, types[index]]));
}

function operandOf(node: Node): Node {
  return ts.isHeritageClause(node.parent) ? node : unwrap(node);
}

/**
 * For an expression, the attributes of a JSX element, or a type after `extends` or `implements`. The expected type is
 * the dear part, since TypeScript must resolve the call around it. Most records are data and do without: the objects
 * inside them are asked about on their own.
 */
export const suppliesAt: Question<Node, Supplies> = {
  answer(oracle, nodes) {
    const { checker } = oracle;
    const isVisible = visibilityIn(oracle);
    const values = nodes.filter(isRecord).flatMap(({ properties }) => [...properties].map(codeIn));
    const others = nodes.filter((node) => !isRecord(node) && !isUntypedFunction(node));
    const types = typesAt(oracle, [...values.filter((each) => typeof each !== "boolean"), ...others.map(operandOf)]);

    function* ofRecord(record: ts.ObjectLiteralExpression | ts.JsxAttributes): Exchange<Found> {
      const properties: Node[] = [...record.properties];
      const isCode = yield* forAll(properties.map(codeIn), function* (code) {
        return typeof code === "boolean" ? code : yield* mayBeFunction(checker, types.get(code));
      });
      const code = properties.filter((_, index) => isCode[index]);
      if (code.length === 0) return undefined;
      if (ts.isJsxAttributes(record)) return yield* ofAttributes(checker, record, code);
      return yield* ofExpression(checker, record, yield* checker.getTypeAtLocation.gen(record));
    }

    const found = inParallel(oracle, nodes, undefined, function* (node): Exchange<Found> {
      if (isRecord(node)) return yield* ofRecord(node);
      if (isUntypedFunction(node)) return yield* ofFunction(checker, isVisible, node);
      const type = types.get(operandOf(node));
      return type && (yield* (ts.isHeritageClause(node.parent) ? ofHeritage : ofExpression)(checker, node, type));
    });
    const conversions = new Conversions(oracle, isVisible, found.filter(isConversion));
    return found.map((each, index) => {
      const supplies = isConversion(each) ? conversions.suppliesOf(each) : (each ?? NO_SUPPLIES);
      if (supplies.isCutOff) oracle.noteFailure(nodes[index], new OverBudget());
      return supplies;
    });
  },
};

type Found = Supplies | Conversion | undefined;

function isConversion(found: Found): found is Conversion {
  return Array.isArray(found);
}

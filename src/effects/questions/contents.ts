/* Asks TypeScript whether a type is data through and through, with no function, symbol or handle in it. */

import { TypeFlags, type Checker, type Type } from "typescript/sync";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import { isPlatformFile } from "../../text/paths.ts";
import { declarationsBehind, objectAmong, propertiesOf, typeArgumentsOf } from "./named-types.ts";
import { forAll, question, type Question, type Exchange } from "./question.ts";

const PLATFORM_DATA = /^(?:(?:Readonly)?(?:Array|Map|Set)|Date|RegExp|ArrayBuffer|(?:Big)?(?:Int|Uint|Float)\w+Array)$/;

/** `unsure` where a part may be anything, as `unknown` or a type parameter may. */
export type Contents = "data" | "unsure" | "other";

export const contentsOf: Question<Node, Contents> = question("other", function* (checker, node) {
  const seen = new Set([yield* checker.getTypeAtLocation.gen(node)]);
  let isSure = true;
  for (let types = [...seen]; types.length > 0;) {
    if (seen.size > BOUNDS.contentTypes) return "unsure";
    const parts = yield* forAll(types, (type) => partsOf(checker, type));
    if (parts.includes("other")) return "other";
    isSure &&= !parts.includes("unsure");
    types = [...new Set(parts.filter((each) => typeof each !== "string").flat())].filter((type) => !seen.has(type));
    for (const type of types) seen.add(type);
  }
  return isSure ? "data" : "unsure";
});

/** The types of all that a value holds, if it is data itself. */
function* partsOf(checker: Checker, type: Type): Exchange<readonly Type[] | Exclude<Contents, "data">> {
  if (type.flags & TypeFlags.ESSymbolLike) return "other";
  if (type.flags & (TypeFlags.Primitive | TypeFlags.Never)) return [];
  if (type.isUnionType() || type.isIntersectionType()) return yield* type.getTypes.gen();
  if (!(type.flags & TypeFlags.Object)) return "unsure";
  if (type.isTupleType()) return yield* typeArgumentsOf(checker, type);
  const declaration = objectAmong(yield* declarationsBehind(checker, type));
  if (declaration && isPlatformFile(declaration.path)) {
    const { name } = (yield* type.getSymbol.gen())!;
    return PLATFORM_DATA.test(name) ? yield* typeArgumentsOf(checker, type) : "other";
  }
  const signatures = [...(yield* type.getCallSignatures.gen()), ...(yield* type.getConstructSignatures.gen())];
  const properties = yield* propertiesOf(checker, type);
  const indexed = (yield* checker.getIndexInfosOfType.gen(type)).map(({ valueType }) => valueType);
  if (signatures.length > 0) return "other";
  // `{}` admits anything.
  if (properties.length + indexed.length === 0) return "unsure";
  // The methods of a class are its prototype's.
  const isInherited = (kind: Kind | undefined): boolean =>
    kind === Kind.MethodDeclaration && declaration?.kind !== Kind.ObjectLiteralExpression;
  const own = properties.filter(({ declarations }) => !isInherited(declarations[0]?.kind));
  return [...indexed, ...(yield* forAll(own, (property) => checker.getTypeOfSymbol.gen(property)))];
}

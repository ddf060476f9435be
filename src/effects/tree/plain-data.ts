/* Recognises expressions that hold no function and no promise, and so cannot lead to an effect. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { isPlainDataType, kindTest } from "./nodes.ts";
import { lookUp } from "./scopes.ts";

const isPrimitive = kindTest(
  Kind.StringLiteral,
  Kind.NumericLiteral,
  Kind.BigIntLiteral,
  Kind.RegularExpressionLiteral,
  Kind.NoSubstitutionTemplateLiteral,
  Kind.TemplateExpression,
  Kind.TrueKeyword,
  Kind.FalseKeyword,
  Kind.NullKeyword,
  Kind.PrefixUnaryExpression,
  Kind.PostfixUnaryExpression,
  Kind.TypeOfExpression,
  Kind.VoidExpression,
);

/**
 * Whether an expression can be seen to hold no code, which saves looking up where it goes.
 * `isHarmless` may say the same of more variables than their annotations do.
 */
export function isPlainData(node: Node, isHarmless?: (declaration: Node) => boolean): boolean {
  const isData = (part: Node): boolean => isPlainData(part, isHarmless);
  if (ts.isIdentifier(node)) {
    const [declaration] = lookUp(node);
    if (!declaration) return node.text === "undefined";
    return (
      ts.isVariableOrParameterDeclaration(declaration) &&
      (isPlainDataType(declaration.type) || (isHarmless?.(declaration) ?? false))
    );
  }
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.every((each) =>
      ts.isPropertyAssignment(each)
        ? isData(each.initializer)
        : ts.isShorthandPropertyAssignment(each) && isData(each.name),
    );
  }
  return ts.isArrayLiteralExpression(node) ? node.elements.every(isData) : isPrimitive(node);
}

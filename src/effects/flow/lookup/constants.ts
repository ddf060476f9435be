/* Which text does an expression have, where the source shows it? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { BOUNDS } from "../../bounds.ts";
import { constantInitializerOf, textOf, unwrap } from "../../tree/nodes.ts";
import { lookUp } from "../../tree/scopes.ts";

/**
 * A text that is valid where the expression's is: that of literals and `const`s of this file, joined by `+` or
 * templates, with samples for the parts that cannot spoil it.
 */
export function constantOf(
  expression: Node | undefined,
  sampleFor: (part: Node) => string | undefined = () => undefined,
): string | undefined {
  let steps = 0;

  function join(parts: readonly (string | Node)[]): string | undefined {
    const texts = parts.map((part) => (typeof part === "string" ? part : evaluate(part)));
    return texts.includes(undefined) ? undefined : texts.join("");
  }

  function template(literal: ts.TemplateLiteral, isRaw: boolean): string | undefined {
    const textIn = (part: Node & { text: string }): string =>
      isRaw ? part.getText().replace(/^.|(?:`|\$\{)$/g, "") : part.text;
    if (!ts.isTemplateExpression(literal)) return textIn(literal);
    return join([textIn(literal.head), ...[...literal.templateSpans].flatMap((span) => [span, textIn(span.literal)])]);
  }

  function evaluate(written: Node): string | undefined {
    const node = unwrap(written);
    if (++steps > BOUNDS.constantSteps) return undefined;
    if (ts.isCallExpression(node) && node.expression.getText() === "import.meta.resolve") return import.meta.url;
    if (ts.isTemplateSpan(node)) return evaluate(node.expression) ?? sampleFor(node);
    if (ts.isTemplateExpression(node)) return template(node, false);
    if (ts.isTaggedTemplateExpression(node))
      return node.tag.getText() === "String.raw" ? template(node.template, true) : undefined;
    if (ts.isBinaryExpression(node))
      return node.operatorToken.kind === ts.SyntaxKind.PlusToken ? join([node.left, node.right]) : undefined;
    if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand) ? node.operand.text : undefined;
    if (ts.isRegularExpressionLiteral(node)) return node.text.slice(1, node.text.lastIndexOf("/"));
    if (ts.isPropertyAccessExpression(node)) {
      if (ts.isMetaProperty(node.expression)) return node.name.text === "url" ? import.meta.url : undefined;
      return (node.name.text === "source" ? evaluate(node.expression) : undefined) ?? sampleFor(node);
    }
    if (ts.isCallExpression(node)) return sampleFor(node);
    if (!ts.isIdentifier(node)) return textOf(node);
    const [declaration] = lookUp(node);
    const initializer = declaration && constantInitializerOf(declaration);
    return initializer && evaluate(initializer);
  }

  return expression && evaluate(expression);
}

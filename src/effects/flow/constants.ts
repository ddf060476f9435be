import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { textOf, unwrap } from "../tree/nodes.ts";
import { lookUp } from "../tree/scopes.ts";

/** Far more than a pattern or an address needs, and an end to `const a = b + b, b = c + c, ...`. */
const MAX_STEPS = 200;

/** The text that an expression is sure to give: literals and `const`s of this file, joined by `+` or templates. */
export function constantOf(expression: Node | undefined): string | undefined {
  let steps = 0;

  function join(parts: readonly (string | Node)[]): string | undefined {
    const texts = parts.map((part) => (typeof part === "string" ? part : evaluate(part)));
    return texts.includes(undefined) ? undefined : texts.join("");
  }

  function template(literal: ts.TemplateLiteral, isRaw: boolean): string | undefined {
    const textIn = (part: Node & { text: string }): string =>
      isRaw ? part.getText().replace(/^.|(?:`|\$\{)$/g, "") : part.text;
    if (!ts.isTemplateExpression(literal)) return textIn(literal);
    return join([
      textIn(literal.head),
      ...[...literal.templateSpans].flatMap((span) => [span.expression, textIn(span.literal)]),
    ]);
  }

  function evaluate(written: Node): string | undefined {
    const node = unwrap(written);
    if (++steps > MAX_STEPS) return undefined;
    if (ts.isTemplateExpression(node)) return template(node, false);
    if (ts.isTaggedTemplateExpression(node))
      return node.tag.getText() === "String.raw" ? template(node.template, true) : undefined;
    if (ts.isBinaryExpression(node))
      return node.operatorToken.kind === ts.SyntaxKind.PlusToken ? join([node.left, node.right]) : undefined;
    if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand) ? node.operand.text : undefined;
    if (ts.isRegularExpressionLiteral(node)) return node.text.slice(1, node.text.lastIndexOf("/"));
    if (ts.isPropertyAccessExpression(node)) {
      if (ts.isMetaProperty(node.expression)) return node.name.text === "url" ? import.meta.url : undefined;
      return node.name.text === "source" ? evaluate(node.expression) : undefined;
    }
    if (!ts.isIdentifier(node)) return textOf(node);
    const [declaration] = lookUp(node);
    const isConstant =
      declaration && ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
    return isConstant && declaration.initializer ? evaluate(declaration.initializer) : undefined;
  }

  return expression && evaluate(expression);
}

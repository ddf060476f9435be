import type { AstPath, Doc } from "prettier";
import { builders } from "prettier/doc";
import type { Located, Node } from "../estree/node.ts";
import type { Gap } from "./comments.ts";
import type { Annotation, ClauseNode } from "./parser.ts";

/*
 * Clauses stay on the header's last line if they fit. Otherwise each gets a line, and then each member of a union:
 *
 *     ): Promise<Order>
 *       throws TypeError
 *       rejects NotFound
 *         | Denied {
 *
 * The first member stays beside its keyword, because `rejects | NotFound` at the start of a line can be an expression.
 */

const { breakParent, group, hardline, indent, line, lineSuffix } = builders;

export interface Printing {
  readonly printChild: (path: AstPath) => Doc;
  readonly printComment: (comment: Located) => Doc;
}

/** Types that would take in what follows them. */
function needsBrackets(type: Node): boolean {
  if (type.type === "TSInferType") return Boolean((type.typeParameter as Node).constraint);
  return ["TSFunctionType", "TSConstructorType", "TSConditionalType", "TSUnionType"].includes(type.type);
}

/** Before any other type, a keyword at the start of a line could be read as a name: `throws [A]`. */
function startsWithName(type: Node): boolean {
  if (type.type === "TSIntersectionType") return startsWithName((type.types as Node[])[0]!);
  if (type.type === "TSLiteralType") return (type.literal as Node).type === "Literal";
  const inner = (type.elementType ?? type.objectType) as Node | undefined;
  return inner
    ? inner.type === "TSTypeReference"
    : /^TS(?:Type(?:Reference|Query|Literal)|\w+Keyword)$/.test(type.type);
}

/** The end of the line before a member, and the start of its own up to the keyword or the `|`. */
function printBreak({ trailing, ownLine }: Gap, usual: Doc, { printComment }: Printing): Doc {
  const endsLine = ownLine.length > 0 || trailing.at(-1)?.type === "Line";
  return [
    trailing.map((comment) =>
      comment.type === "Line" ? [lineSuffix([" ", printComment(comment)]), breakParent] : [" ", printComment(comment)],
    ),
    endsLine ? hardline : usual,
    ownLine.map((comment) => [printComment(comment), hardline]),
  ];
}

function printClause(path: AstPath<ClauseNode>, printing: Printing): Doc {
  const { channel, types, extra } = path.node;
  const inline = (comments: readonly Located[]): Doc => comments.map((each) => [printing.printComment(each), " "]);
  const [first, ...rest] = (path as AstPath).map((member, index): Doc => {
    const type = printing.printChild(member);
    return [inline(extra.gaps[index]!.beforeType), needsBrackets(types[index]!) ? ["(", type, ")"] : type];
  }, "types");
  const [gap, ...gaps] = extra.gaps;
  const others = rest.map((member, index) => [printBreak(gaps[index]!, line, printing), "| ", member]);
  return [
    printBreak(gap!, startsWithName(types[0]!) ? line : " ", printing),
    group([inline(gap!.beforeKeyword), channel, " ", first!, indent(others)]),
  ];
}

export function printClauses(path: AstPath<Annotation>, printing: Printing): Doc {
  return group(indent((path as AstPath).map((clause: AstPath) => printClause(clause, printing), "clauses")));
}

import { Lines } from "../../text/lines.ts";
import type { Graft } from "../estree/graft.ts";
import { byPosition, walk, type Located } from "../estree/node.ts";
import type { Parsed } from "./typescript-eslint.ts";

/**
 * Puts clauses into the first of the trees, as `throwsType` and `rejectsType`, with their tokens and comments. Rules
 * do not visit these nodes: the ones that need types would find none for them.
 */
export function addClauses(text: string, trees: readonly Parsed["ast"][], grafts: readonly Graft[]): void {
  const lines = new Lines(text);
  const locate = <T extends Located>(node: T): T => {
    const [start, end] = node.range.map((offset) => {
      const { line, character } = lines.positionAt(offset);
      return { line: line + 1, column: character };
    });
    return Object.assign(node, { loc: { start, end } });
  };

  const keywords = new Map<number, Located>();
  for (const { owner, lengthened, clauses } of grafts) {
    lengthened.forEach(locate);
    for (const { channel, start, node: type } of clauses) {
      walk(type, (node, ancestors) => (node.parent = ancestors.at(-1) ?? owner));
      owner[`${channel}Type`] = type;
      const keyword = locate({ type: "Keyword", value: channel, range: [start, start + channel.length] });
      // The tokens that stood in for the keyword.
      for (let offset = start; offset < keyword.range[1]; offset++) keywords.set(offset, keyword);
    }
  }
  const tokens = trees.flatMap((tree) => tree.tokens).map((token) => keywords.get(token.range[0]) ?? token);
  trees[0]!.tokens = [...new Set(tokens)].sort(byPosition);
  trees[0]!.comments = trees.flatMap((tree) => tree.comments).sort(byPosition);
}

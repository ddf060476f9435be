import type { Range } from "../../text/range.ts";
import type { Located } from "../estree/node.ts";

/** The comments before a member of a clause, by where they are printed. Printing them there sorts them the same. */
export interface Gap {
  /** After what comes before, on its line. */
  readonly trailing: Located[];
  /** Above the keyword or the `|`. */
  readonly ownLine: Located[];
  readonly beforeKeyword: Located[];
  readonly beforeType: Located[];
}

/** Takes the comments of a range out of `comments`, which is in order. `keyword` is where one starts in that range. */
export function commentsBetween(range: Range, keyword: number | undefined, text: string, comments: Set<Located>): Gap {
  const gap: Gap = { trailing: [], ownLine: [], beforeKeyword: [], beforeType: [] };
  if (!text.slice(range.start, range.end).includes("/")) return gap;
  const inside = [...comments].filter(({ range: [start, end] }) => range.start <= start && end <= range.end);
  let done = range.start;
  let isTrailing = true;
  const rest: Located[] = [];
  for (const comment of inside) {
    comments.delete(comment);
    isTrailing &&= /^[ \t)]*$/.test(text.slice(done, comment.range[0]));
    (isTrailing ? gap.trailing : rest).push(comment);
    done = comment.range[1];
  }
  // What stands before a comment that needs a line of its own goes up with it, so that the order stays.
  const lastOwnLine = rest.findLastIndex(({ range: [start, end] }) => /\n/.test(text.slice(start, end + 1)));
  for (const [index, comment] of rest.entries()) {
    const isBeforeKeyword = keyword !== undefined && comment.range[0] < keyword;
    (index <= lastOwnLine ? gap.ownLine : isBeforeKeyword ? gap.beforeKeyword : gap.beforeType).push(comment);
  }
  return gap;
}

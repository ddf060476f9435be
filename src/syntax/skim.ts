/*
 * Finds the code that Babel need not read: statements, members and the insides of braces that hold no mark. It knows
 * only brackets, strings, comments and where a statement surely ends, and stops where it cannot be sure of those.
 */

import { floorIndex } from "../text/range.ts";

/** From the end of a token to the place where Babel reads on. The code is as well formed without what lies between. */
export type Gaps = ReadonlyMap<number, number>;

/** An open bracket, or the file. */
interface Level {
  readonly closer: string;
  /** The end of the token before the bracket. */
  readonly after: number;
  /** The end of the bracket. */
  readonly inside: number;
  /** Whether it holds statements or members, some of which may be left out. */
  readonly isList: boolean;
  /** Where the current statement starts. */
  start: number;
  /** Whether a `;` or the bracket stands before that statement, so that nothing can go on with an earlier one. */
  isSealed: boolean;
  /** Whether that statement has an `@`, which may belong to an `export` on a later line. */
  hasDecorator: boolean;
  /** Where the statements without a mark before it start, and the first sealed one of those. */
  unmarkedFrom: number | undefined;
  sealedFrom: number | undefined;
}

const TRIVIA = String.raw`(?:\s|//.*(?!.)|/\*(?:[^*]|\*(?!/))*\*/)*`;
const GOES_ON = new RegExp(String.raw`${TRIVIA}(?:else|while)\b`, "y");
const SWITCH_CASE = new RegExp(String.raw`${TRIVIA}(?:case|default)\b`, "y");
const CLAUSE_KEYWORD = /(?<=throws|rejects)/y;
/** At the start of a line these open a statement: the first after nearly anything, the second after a block. */
const OPENS_STATEMENT = /(?:export|const) +[\w${*]/y;
const OPENS_AFTER_BLOCK = /(?:function|class|interface|type|async|let|declare|public|private|protected|static) +[\w$]/y;
const WANTS_MORE = /(?<=[.,<]|\b(?:as|export))/y;

const STRING = /"(?:[^"\\\r\n]|\\\r\n|\\[^])*"|'(?:[^'\\\r\n]|\\\r\n|\\[^])*'/y;
const TEMPLATE_TEXT = /(?:[^`\\$]+|\\[^]|\$(?!\{))*/y;
const REGEXP = /\/(?:[^/\\[\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+\//y;
const REST_OF_LINE = /.*/y;

const word = (words: string): string => String.raw`(?<![\p{ID_Continue}$#]|(?<!\.)\.\s*)(?:${words})`;
const KEYWORDS = "return|typeof|instanceof|in|case|default|do|else|throw|new|delete|extends";
const BEFORE_OPERAND = new RegExp(String.raw`(?<=(?:[(\[{,;:=?&|^~*%]|=>|\.\.\.|${word(KEYWORDS)})(?:\s*!)*)`, "uy");
const AFTER_OPERAND = new RegExp(
  String.raw`(?<=[\p{ID_Continue}$\]"'\x60])(?<!${word("of|yield|await|void|break|continue")})`,
  "uy",
);
const BEFORE_CONDITION = new RegExp(`(?<=${word("if|while|for|with|await")})`, "uy");

/** `marks` are the sorted offsets of all that Babel must see. */
export function findGaps(text: string, marks: readonly number[], hasJsx: boolean): Gaps {
  const skimmer = new Skimmer(text, marks, hasJsx);
  try {
    if (!text.startsWith("#!")) skimmer.run(0);
    else skimmer.run(skimmer.endOf(REST_OF_LINE, 0));
  } catch (error) {
    // A string of megabytes is too much for a regular expression. Babel reads the rest.
    if (!(error instanceof RangeError)) throw error;
  }
  return skimmer.gaps;
}

const STOP = Infinity;

class Skimmer {
  readonly gaps = new Map<number, number>();
  readonly #outer: Level[] = [];
  #level!: Level;
  /** The end of the last token. */
  #last = 0;
  /** The level that the last closing bracket ended. */
  #closed: Level | undefined;

  constructor(
    readonly text: string,
    readonly marks: readonly number[],
    readonly hasJsx: boolean,
  ) {}

  run(from: number): void {
    const { text } = this;
    this.#level = levelAt(from, "", from, true);
    this.#last = from;
    let isNewLine = false;
    let at = from;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code <= 0x20) {
        isNewLine ||= code === 0x0a;
        at++;
      } else if (code === 0x2f && text[at + 1] === "/") at = this.endOf(REST_OF_LINE, at);
      else if (code === 0x2f && text[at + 1] === "*") at = (text.indexOf("*/", at + 2) + 1 || STOP) + 1;
      else if (code >= 0xa0 && /\s/.test(text[at]!)) at++;
      else {
        if (isNewLine && this.#opensStatement(at)) this.#endStatement(this.#last, false);
        isNewLine = false;
        // The commonest case by far: a letter.
        at = this.#last = code >= 0x61 && code <= 0x7a ? at + 1 : this.#readToken(at);
      }
    }
    if (at === text.length && this.#outer.length === 0) this.#endList(at);
    else for (const level of [...this.#outer, this.#level]) this.#leaveOut(level, level.start, level.isSealed);
  }

  endOf(pattern: RegExp, at: number): number {
    return this.#isAt(pattern, at) ? pattern.lastIndex : STOP;
  }

  #isAt(pattern: RegExp, at: number): boolean {
    pattern.lastIndex = at;
    return pattern.test(this.text);
  }

  /** Gives the offset to go on from. */
  #readToken(at: number): number {
    switch (this.text[at]) {
      case '"':
      case "'":
        return this.endOf(STRING, at);
      case "`":
        return this.#readTemplate(at + 1);
      case "/":
        return this.#readSlash(at);
      case "<":
        return this.hasJsx && this.#followsOperand() !== true && /[^\s=]/.test(this.text[at + 1] ?? "") ? STOP : at + 1;
      case "(":
        return this.#open(at + 1, ")", false);
      case "[":
        return this.#open(at + 1, "]", false);
      case "{":
        // What the braces after a keyword hold decides whether they are a type or a body.
        return this.#open(at + 1, "}", !this.#isAt(CLAUSE_KEYWORD, this.#last));
      case ")":
      case "]":
      case "}":
        return this.#close(at);
      case "@":
        this.#level.hasDecorator = true;
        return at + 1;
      case ";":
        if (this.#level.isList && !this.#isAt(GOES_ON, at + 1)) this.#endStatement(at + 1, true);
        return at + 1;
      default:
        return at + 1;
    }
  }

  #open(start: number, closer: string, isList: boolean): number {
    this.#outer.push(this.#level);
    this.#level = levelAt(start, closer, this.#last, isList);
    return start;
  }

  #close(at: number): number {
    const { closer, isList } = this.#level;
    if (closer[0] !== this.text[at]) return STOP;
    if (isList) this.#endList(at);
    this.#closed = this.#level;
    this.#level = this.#outer.pop()!;
    return closer === "}`" ? this.#readTemplate(at + 1) : at + 1;
  }

  #readTemplate(from: number): number {
    const end = this.endOf(TEMPLATE_TEXT, from);
    return this.text[end] === "`" ? end + 1 : this.text[end] === "$" ? this.#open(end + 2, "}`", false) : STOP;
  }

  #readSlash(at: number): number {
    const isDivision = this.#followsOperand();
    const end = isDivision ? STOP : this.endOf(REGEXP, at);
    if (end === STOP) return at + 1;
    // Where it could be either, go on only if that makes no difference.
    const isHarmless = (): boolean => !/["'`()[\]{};<]|\/[/*]/.test(this.text.slice(at + 1, end + 1));
    return isDivision === false || isHarmless() ? end : STOP;
  }

  /** Whether the last token ends an operand. `undefined` if only a parser can tell. */
  #followsOperand(): boolean | undefined {
    const last = this.#last;
    if (this.text[last - 1] === ")") return this.#isAt(BEFORE_CONDITION, this.#closed!.after) ? undefined : true;
    if (last === 0 || this.#isAt(BEFORE_OPERAND, last)) return false;
    return this.#isAt(AFTER_OPERAND, last) || undefined;
  }

  #opensStatement(at: number): boolean {
    if (!this.#level.isList || this.#level.start === this.#last) return false;
    const isAfterBlock = this.text[this.#last - 1] === "}";
    if (!this.#isAt(OPENS_STATEMENT, at)) return isAfterBlock && this.#isAt(OPENS_AFTER_BLOCK, at);
    return isAfterBlock || !(this.#isAt(WANTS_MORE, this.#last) || this.#level.hasDecorator);
  }

  #endStatement(end: number, seals: boolean): void {
    const level = this.#level;
    const { start, isSealed } = level;
    // The statements of a `switch` need a label before them.
    const isLabel = (): boolean => start === level.inside && this.#isAt(SWITCH_CASE, start);
    if (this.#hasMark(start, end) || isLabel()) this.#leaveOut(level, start, isSealed);
    else {
      level.unmarkedFrom ??= start;
      if (isSealed) level.sealedFrom ??= start;
    }
    level.start = end;
    level.isSealed = seals;
    level.hasDecorator = false;
  }

  #endList(end: number): void {
    const level = this.#level;
    if (!this.#hasMark(level.inside, end)) return void this.gaps.set(level.inside, end);
    this.#endStatement(end, false);
    this.#leaveOut(level, end, false);
  }

  /** A statement after a `;` may start with anything, so the `;` before the gap has to stay. */
  #leaveOut(level: Level, end: number, needsSeal: boolean): void {
    const start = needsSeal ? level.sealedFrom : level.unmarkedFrom;
    if (start !== undefined) this.gaps.set(start, end);
    level.unmarkedFrom = level.sealedFrom = undefined;
  }

  #hasMark(start: number, end: number): boolean {
    const mark = this.marks[floorIndex(this.marks, end - 1, (offset) => offset)];
    return mark !== undefined && mark >= start && mark < end;
  }
}

function levelAt(inside: number, closer: string, after: number, isList: boolean): Level {
  return {
    closer,
    after,
    inside,
    isList,
    start: inside,
    isSealed: true,
    hasDecorator: false,
    unmarkedFrom: undefined,
    sealedFrom: undefined,
  };
}

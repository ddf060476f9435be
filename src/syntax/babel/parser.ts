import { createRequire } from "node:module";
import type { Program } from "@babel/types";
import { isDeclarationFile } from "../../text/paths.ts";
import { findGaps, type Gaps } from "../skim.ts";
import { clausesMixin } from "./clause-parser.ts";
import { decidingMixin, isMissingSemicolon } from "./deciding.ts";
import { Findings } from "./findings.ts";
import { gapsMixin } from "./gaps.ts";
import { landmarksMixin } from "./landmarks.ts";
import { likeTypeScriptMixin } from "./like-typescript.ts";
import { recoveryMixin } from "./recovery.ts";

const MIXINS = [likeTypeScriptMixin, clausesMixin, landmarksMixin, gapsMixin, decidingMixin, recoveryMixin];

let babel: any;

/** The build puts Babel beside us. Most files never need it, so it is loaded on first use. */
function parse(text: string, options: object): any {
  if (!babel) {
    babel = createRequire(import.meta.url)("./babel-parser.cjs");
    babel.mixinPlugins.clauses = (Parser: any) => MIXINS.reduce((Base, mixin) => mixin(Base), Parser);
    babel.mixinPluginNames.push("clauses");
  }
  return babel.parse(text, options);
}

/** What Babel throws, or recovers from. */
export interface BabelError extends SyntaxError {
  readonly pos: number;
  readonly reasonCode: string;
}

/** Thrown when code nests deeper than the stack allows. */
export interface Overflow extends RangeError {
  readonly offset: number;
}

export interface ParseRun {
  readonly ast: unknown;
  readonly findings: Findings;
  /** The first thing that is not in the grammar. */
  readonly error: BabelError | undefined;
}

export interface ParseSettings {
  readonly fileName: string;
  readonly attachComment: boolean;
}

const NO_GAPS: Gaps = new Map();

function hasJsx(fileName: string): boolean {
  return /(x|js)$/.test(fileName);
}

function run(text: string, { fileName, attachComment }: ParseSettings, findings: Findings): ParseRun {
  const plugins = [
    ["typescript", { dts: isDeclarationFile(fileName) }],
    ...(hasJsx(fileName) ? ["jsx"] : []),
    "decorators",
    "decoratorAutoAccessors",
    "deferredImportEvaluation",
    "deprecatedImportAssert",
    "sourcePhaseImports",
    ["clauses", { findings }],
  ];
  try {
    const ast = parse(text, {
      sourceType: "module",
      errorRecovery: true,
      allowUndeclaredExports: true,
      createImportExpressions: !attachComment,
      attachComment,
      plugins,
    });
    return { ast, findings, error: ast.errors.find(isMissingSemicolon) };
  } catch (error) {
    if (error instanceof RangeError) throw Object.assign(error, { offset: findings.statementStart });
    if (!(error instanceof SyntaxError)) throw error;
    return { ast: undefined, findings, error: error as BabelError };
  }
}

/** Parses with the reading that keeps valid TypeScript valid, and where that fails, with that of `deciding.ts`. */
export function parseStrictly(text: string, settings: ParseSettings, gaps: Gaps = NO_GAPS): ParseRun {
  const first = run(text, settings, new Findings("strict", gaps));
  if (!first.error || (first.findings.undecided.size === 0 && first.ast)) return first;
  const { decided } = run(text, settings, new Findings("deciding", gaps)).findings;
  return decided.size > 0 ? run(text, settings, new Findings("strict", gaps, decided)) : first;
}

/** Finds what can be found in any text, valid or not. Given the offsets that matter, it reads little else. */
export function parseLeniently(text: string, fileName: string, marks?: readonly number[]): Findings {
  const settings = { fileName, attachComment: false };
  const gaps = marks ? findGaps(text, marks, hasJsx(fileName)) : NO_GAPS;
  const { ast, findings } = parseStrictly(text, settings, gaps);
  return ast ? findings : run(text, settings, new Findings("skipping", gaps, findings.decided)).findings;
}

/** The tree of a package's plain JavaScript, or `undefined` if it is none. */
export function parseJavaScript(text: string): Program | undefined {
  try {
    const options = { sourceType: "unambiguous", allowReturnOutsideFunction: true, attachComment: false };
    return parse(text, { ...options, errorRecovery: true, createImportExpressions: true }).program;
  } catch {
    return undefined;
  }
}

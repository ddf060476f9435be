import { createRequire } from "node:module";
import { isDeclarationFile } from "../../text/paths.ts";
import { clausesMixin } from "./clause-parser.ts";
import { Findings } from "./findings.ts";
import { landmarksMixin } from "./landmarks.ts";
import { recoveryMixin } from "./recovery.ts";

let babel: any;

/** The build puts Babel beside us. Most files never need it, so it is loaded on first use. */
function parse(text: string, options: object): any {
  if (!babel) {
    babel = createRequire(import.meta.url)("./babel-parser.cjs");
    babel.mixinPlugins.clauses = (Parser: any) => recoveryMixin(landmarksMixin(clausesMixin(Parser)));
    babel.mixinPluginNames.push("clauses");
  }
  return babel.parse(text, options);
}

/** What Babel throws, or recovers from. */
export interface BabelError extends SyntaxError {
  readonly pos: number;
  readonly reasonCode: string;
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

function run(text: string, { fileName, attachComment }: ParseSettings, findings: Findings): ParseRun {
  const plugins = [
    ["typescript", { dts: isDeclarationFile(fileName) }],
    ...(/(x|js)$/.test(fileName) ? ["jsx"] : []),
    "decorators",
    "decoratorAutoAccessors",
    "deferredImportEvaluation",
    "deprecatedImportAssert",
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
    return { ast, findings, error: ast.errors.find((error: BabelError) => error.reasonCode === "MissingSemicolon") };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { ast: undefined, findings, error: error as BabelError };
  }
}

/**
 * Parses with the reading that keeps valid TypeScript valid: `throws` at the start of a line is a name, and a comma
 * after a clause ends it. Where that gives a syntax error, the other reading is tried, and kept if it gets further.
 */
export function parseStrictly(text: string, settings: ParseSettings): ParseRun {
  let best = run(text, settings, new Findings(new Set(), false));
  while (best.error) {
    const { error, findings } = best;
    const undecided = [...findings.undecided].sort((a, b) => a - b);
    // Babel reports a failed arrow function at its start, so the culprit can also stand after the error.
    const suspects = [undecided.findLast((at) => at <= error.pos), undecided.find((at) => at > error.pos)];
    let better: ParseRun | undefined;
    for (const suspect of suspects.filter((at) => at !== undefined)) {
      const attempt = run(text, settings, new Findings(new Set([...findings.decided, suspect]), false));
      if (attempt.error && attempt.error.pos <= Math.max(error.pos, suspect)) continue;
      better = attempt;
      break;
    }
    if (!better) break;
    best = better;
  }
  return best;
}

/** Finds what can be found in any text, valid or not. */
export function parseLeniently(text: string, fileName: string): Findings {
  const settings = { fileName, attachComment: false };
  const { ast, findings } = parseStrictly(text, settings);
  return ast ? findings : run(text, settings, new Findings(findings.decided, true)).findings;
}

import type { Lines } from "../text/lines.ts";
import type { Range } from "../text/range.ts";
import { catalogue, createDiagnostic, diagnosticKindOf, type DiagnosticKind } from "./catalogue.ts";
import { locate, type Diagnostic } from "./diagnostic.ts";

/** A file, as far as its comments matter. */
export interface Commented {
  readonly path: string;
  readonly lines: Lines;
  /** Tells a comment from its look-alike in a string or in JSX text. */
  isInComment(offset: number): boolean;
}

interface Directive extends Range {
  readonly name: string;
}

const EXPECT_EXCEPTION = "expect-exception";
const DIRECTIVE = /@ts-(?<=(?:\/\/\/?|\/\*+|^[ \t]*\*+)[ \t]*@ts-)(expect-exception\b|expect-error|ignore)/gm;
const NO_CHECK = /^\s*\/\/\/?\s*@ts-nocheck\b/m;
const LEADING_COMMENTS = /^(?:#!.*)?(?:\s|\/\/.*|\/\*[^]*?\*\/)*/;
const UNUSED_EXPECT_ERROR = 2578;
const EXCEPTIONS: readonly (DiagnosticKind | undefined)[] = [
  catalogue.unhandledThrow,
  catalogue.unhandledRejection,
  catalogue.problem,
];

/** Merges our diagnostics for a file with TypeScript's, which has applied the directives to its own. */
export function applyDirectives(
  file: Commented,
  ours: readonly Diagnostic[],
  theirs: readonly Diagnostic[],
): Diagnostic[] {
  const { lines } = file;
  if (!lines.text.includes("@ts-")) return [...ours, ...theirs];
  if (NO_CHECK.test(LEADING_COMMENTS.exec(lines.text)![0])) return [...theirs];

  const directives = directivesByLine(file);
  const used = new Set<number>();
  const kept = ours.filter((diagnostic) => {
    const silencer = linesAbove(lines, diagnostic.line! - 1).find((line) => silences(directives.get(line), diagnostic));
    if (silencer !== undefined && (diagnostic.severity === "error" || diagnostic.record)) used.add(silencer);
    return silencer === undefined;
  });
  const unused = [...directives].filter(([line, { name }]) => name === EXPECT_EXCEPTION && !used.has(line));
  return [
    ...kept,
    ...theirs.filter(({ code, endLine }) => code !== UNUSED_EXPECT_ERROR || !used.has(endLine! - 1)),
    ...unused.map(([, range]) => createDiagnostic(catalogue.unusedDirective, [], locate(file.path, lines, range))),
  ];
}

function silences(directive: Directive | undefined, diagnostic: Diagnostic): boolean {
  return (
    directive !== undefined &&
    (directive.name !== EXPECT_EXCEPTION || EXCEPTIONS.includes(diagnosticKindOf(diagnostic)))
  );
}

function directivesByLine({ lines, isInComment }: Commented): Map<number, Directive> {
  const matches = [...lines.text.matchAll(DIRECTIVE)].filter(({ index }) => isInComment(index));
  return new Map(
    matches.map(({ index, 0: text, 1: name }) => [
      lines.positionAt(index).line,
      { name: name!, start: index, end: index + text.length },
    ]),
  );
}

/** The lines on which a directive for a line can stand: upwards over blank lines and `//` comments, and one more. */
function linesAbove(lines: Lines, line: number): number[] {
  const above: number[] = [];
  for (let current = line - 1; current >= 0; current--) {
    above.push(current);
    if (!/^\s*(?:\/\/|$)/.test(lines.textOf(current))) break;
  }
  return above;
}

import { ModuleKind, ScriptTarget } from "typescript/sync";
import { rangeAt, type Diagnostic } from "../../src/diagnostics/diagnostic.ts";
import { Cursor } from "../../src/editor/cursor.ts";
import { hoverAt } from "../../src/editor/hover.ts";
import { inlayHintsIn } from "../../src/editor/inlay-hints.ts";
import { Transformer } from "../../src/emit/transform.ts";
import { fixesAt } from "../../src/fixes/fixes.ts";
import { Disk } from "../../src/program/disk.ts";
import type { Source } from "../../src/program/source.ts";
import { Project } from "../../src/project/project.ts";
import type { Session } from "../../src/project/session.ts";
import { absolutePath } from "../../src/text/paths.ts";
import type { Api, Checked, Hovered, Problem } from "./api.ts";

const FILE = absolutePath("/playground/main.ets");
const DEFAULTS = {
  target: "esnext",
  module: "preserve",
  moduleDetection: "force",
  lib: ["esnext", "dom"],
  types: [],
  skipLibCheck: true,
  noEmit: true,
};
/** Each problem costs several questions to TypeScript. */
const MAX_WITH_FIXES = 20;

/** The real checker, on a disk that holds the submitted text and nothing else. It never runs that text. */
export class Service implements Api {
  readonly #project = new Project(
    "/playground",
    { files: [FILE], defaults: DEFAULTS, language: { strictErrors: true } },
    new Disk(() => false),
  );
  readonly #transformer = new Transformer();

  check({ text }: { text: string }): Checked {
    this.#show(text);
    const diagnostics = this.#project.check();
    const options = { target: ScriptTarget.ESNext, module: ModuleKind.Preserve };
    const emitted = (emit: "ts" | "js"): string =>
      this.#transformer.transform(text, { fileName: FILE, emit, options }).code;
    return this.#project.withSource(FILE, (session, source) => ({
      problems: diagnostics.map((each, index) =>
        toProblem(session, source, each, index < MAX_WITH_FIXES ? diagnostics : []),
      ),
      hints: inlayHintsIn(session, source, { start: 0, end: text.length }),
      typescript: emitted("ts"),
      javascript: emitted("js"),
    }))!;
  }

  hover({ text, offset }: { text: string; offset: number }): Hovered | null {
    this.#show(text);
    const hover = this.#project.withSource(FILE, (session, source) => hoverAt(new Cursor(session, source, offset)));
    return hover ? { from: hover.range.start, to: hover.range.end, code: hover.code, notes: hover.notes } : null;
  }

  async close(): Promise<void> {
    await Promise.all([this.#project.close(), this.#transformer.close()]);
  }

  #show(text: string): void {
    this.#project.disk.setUnsaved(FILE, text);
    this.#project.touch(FILE);
  }
}

function toProblem(session: Session, source: Source, diagnostic: Diagnostic, fixable: readonly Diagnostic[]): Problem {
  const { code, severity, message, related } = diagnostic;
  const range = diagnostic.file === FILE ? rangeAt(source.lines, diagnostic) : { start: 0, end: 0 };
  const offers = fixable.length > 0 ? fixesAt(session, source, range, fixable) : [];
  const own = offers.filter((offer) => offer.diagnostic === diagnostic);
  return {
    from: range.start,
    to: range.end,
    code,
    message,
    severity: severity === "suggestion" ? "hint" : severity,
    path: related.filter((step) => step.file === FILE).map((step) => ({ line: step.line, message: step.message })),
    fixes: own.map(({ title, edits }) => ({
      title,
      changes: edits.map((edit) => ({ from: edit.start, to: edit.end, insert: edit.text })),
    })),
  };
}

/*
 * Adds and widens all the clauses of a project, among its unsaved texts. A fix stays only if the project then has no new
 * diagnostic, from us or from stock TypeScript, and the same JavaScript.
 */

import { catalogue, diagnosticKindOf } from "../diagnostics/catalogue.ts";
import { isReportable, locate, NOWHERE, rangeAt, type Diagnostic, type Location } from "../diagnostics/diagnostic.ts";
import { formatPlain } from "../diagnostics/format.ts";
import { Transformer } from "../emit/transform.ts";
import { fromUnloweredDiagnostic } from "../program/native-diagnostics.ts";
import type { Project } from "../project/project.ts";
import { getOrCreate } from "../text/collections.ts";
import { Lines } from "../text/lines.ts";
import { isPlainTypeScript } from "../text/paths.ts";
import { clauseFixesFor, type ClauseFix } from "./fixes.ts";
import { History, type Batch } from "./history.ts";

/** A fix that was not made, for the function at an offset of the original text. */
export interface Refusal {
  readonly path: string;
  readonly start: number;
  readonly title: string;
  readonly reason: string;
}

interface Harm {
  readonly reason: string;
  /** The fix that did it, if that is plain to see. */
  readonly culprit?: ClauseFix;
}

/** By a key that stays the same while the text around it is edited. */
type Harms = Map<string, Harm>;

/** Leaves the project with its saved texts. */
export function fixAll(
  project: Project,
  isWritable: (path: string) => boolean,
): { history: History; refusals: Refusal[] } {
  const trial = new Trial(project, isWritable);
  const refusals = new Map<string, Refusal>();
  try {
    for (;;) {
      const history = trial.fixAllBut(new Set(refusals.keys()));
      const harms = trial.harmsOf(history);
      if (harms.size === 0) return { history, refusals: [...refusals.values()] };
      for (const { culprit, reason } of trial.blame(history, harms)) {
        const { id, file, title } = culprit;
        getOrCreate(refusals, id, () => ({ path: file.path, start: history.originalStartOf(culprit), title, reason }));
      }
    }
  } finally {
    trial.close();
  }
}

class Trial {
  readonly #transformer = new Transformer();
  readonly #before: Harms;
  /** The files for which `#before` also has what stock TypeScript says. */
  readonly #learnt = new Set<string>();
  readonly #compiled = new Map<string, string>();
  #shown = new History();

  constructor(
    readonly project: Project,
    readonly isWritable: (path: string) => boolean,
  ) {
    this.#before = this.#harmsAmong(project.check());
  }

  /** A wider clause can make those of the callers too narrow, so each round climbs one call. */
  fixAllBut(refused: ReadonlySet<string>): History {
    const batches: Batch[] = [];
    const seen = new Set<string>();
    for (;;) {
      this.#show(new History([...batches]));
      const diagnostics = this.project.check();
      const round = this.project.withSession((session) => clauseFixesFor(session, diagnostics, refused));
      const known = batches.length;
      for (const batch of round) {
        const { path } = batch[0]!.file;
        // A clause that does not silence its diagnostic would be written again and again.
        const own = diagnostics.filter(({ file }) => file === path);
        const attempt = JSON.stringify([
          batch.map(({ id }) => id),
          own.map((each) => each.fullMessage ?? each.message),
        ]);
        if (!seen.has(attempt) && this.isWritable(path)) batches.push(batch);
        seen.add(attempt);
      }
      if (batches.length === known) return this.#shown;
    }
  }

  harmsOf(history: History): Harms {
    if (history.paths.length === 0) return new Map();
    const plain = history.paths.filter(isPlainTypeScript);
    this.#learnStockDiagnostics(plain.filter((path) => !this.#learnt.has(path)));
    this.#show(history);
    const found = this.#harmsAmong([...this.#stockDiagnosticsIn(plain), ...this.project.check()]);
    const harms: Harms = new Map([...found].filter(([key]) => !this.#before.has(key)));
    for (const path of history.paths) {
      if (this.#javaScriptOf(path, history.originalOf(path)!) !== this.#javaScriptOf(path, history.textOf(path)!))
        harms.set(path, { reason: "it would change the JavaScript" });
    }
    return harms;
  }

  /** A harm with no plain culprit is put down to the fix with which it first appears, which is found by bisection. */
  blame(history: History, harms: Harms): Required<Harm>[] {
    const plain = [...harms.values()].filter((harm): harm is Required<Harm> => harm.culprit !== undefined);
    if (plain.length > 0) return plain;
    const search = (keys: readonly string[], good: number, bad: number): Required<Harm>[] => {
      if (keys.length === 0) return [];
      if (bad - good === 1) return [{ culprit: history.fixes[good]!, reason: harms.get(keys[0]!)!.reason }];
      const middle = (good + bad) >> 1;
      const found = this.harmsOf(history.upTo(middle));
      const [early, late] = [true, false].map((isFound) => keys.filter((key) => found.has(key) === isFound));
      return [...search(early!, good, middle), ...search(late!, middle, bad)];
    };
    return search([...harms.keys()], 0, history.fixes.length);
  }

  close(): void {
    this.#show(new History());
    void this.#transformer.close();
  }

  #show(history: History): void {
    for (const path of new Set([...this.#shown.paths, ...history.paths])) {
      this.project.disk.setUnsaved(path, history.textOf(path));
      this.project.touch(path);
    }
    this.#shown = history;
  }

  /** The diagnostics are of the texts that are shown. One that only lists other types than before is not new. */
  #harmsAmong(diagnostics: readonly Diagnostic[]): Harms {
    const { disk, cwd } = this.project;
    const history = this.#shown;
    const texts = new Map<string, Lines>();
    const linesOf = (text: string): Lines => getOrCreate(texts, text, () => new Lines(text));
    const saved = new Map<string, string>();
    const textOf = (path: string): string => getOrCreate(saved, path, () => disk.read(path) ?? "");
    const trace = (place: Location): ReturnType<History["trace"]> =>
      history.trace(place.file, rangeAt(linesOf(textOf(place.file)), place));

    const harms: Harms = new Map();
    for (const diagnostic of diagnostics) {
      if (!isReportable(diagnostic) || diagnosticKindOf(diagnostic) === catalogue.staleBaseline) continue;
      const { file, source, code, message, related } = diagnostic;
      const start = diagnostic.file === null ? 0 : trace(diagnostic).start;
      const place =
        file === null
          ? NOWHERE
          : locate(file, linesOf(history.originalOf(file) ?? textOf(file)), { start, end: start });
      const printed = formatPlain({ ...diagnostic, ...place, message: message.split("\n", 1)[0]! }, cwd);
      // The path of an unhandled error ends at the clause that declares it.
      const origin = source === "errorscript" ? related.at(-1) : undefined;
      const culprit = origin && history.textOf(origin.file) !== undefined ? trace(origin).writer : undefined;
      harms.set(JSON.stringify([file, file ? start : message, source, code]), {
        reason: `it would cause ${printed}`,
        culprit,
      });
    }
    return harms;
  }

  #learnStockDiagnostics(paths: readonly string[]): void {
    if (paths.length === 0) return;
    this.#show(new History());
    for (const [key, harm] of this.#harmsAmong(this.#stockDiagnosticsIn(paths))) this.#before.set(key, harm);
    for (const path of paths) this.#learnt.add(path);
  }

  /** TypeScript's diagnostics for `.ts` files as they are written, and not as we lower them. */
  #stockDiagnosticsIn(paths: readonly string[]): Diagnostic[] {
    if (paths.length === 0) return [];
    return this.project.withSession(({ program }) => {
      const sources = paths.flatMap((path) => program.find(path) ?? []);
      const written = new Map(sources.map((source) => [source, source.text]));
      return program.withVariant(written, {}, (stock) =>
        [...written].flatMap(([{ path }, text]) => {
          const lines = new Lines(text);
          return [...stock.getSyntacticDiagnostics(path), ...stock.getSemanticDiagnostics(path)].map((each) =>
            fromUnloweredDiagnostic(each, locate(path, lines, { start: each.pos, end: each.end })),
          );
        }),
      );
    });
  }

  /** Without comments and layout. An arrow function's parameter gets parentheses with its return type. */
  #javaScriptOf(fileName: string, text: string): string {
    return getOrCreate(this.#compiled, `${fileName}\0${text}`, () => {
      const options = {
        ...this.project.config.options,
        removeComments: true,
        noEmit: false,
        declaration: false,
        composite: false,
      };
      const { code } = this.#transformer.transform(text, { fileName, emit: "js", options });
      return code.replace(/\(([\p{ID_Continue}$]+)\)(?= =>)/gu, "$1").replace(/\s+/g, "");
    });
  }
}

import { isReportable, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { formatJson, formatPlain, printable, summarize } from "../diagnostics/format.ts";
import { formatGithub } from "../diagnostics/github.ts";
import { formatPretty } from "../diagnostics/pretty.ts";
import { formatSarif } from "../diagnostics/sarif.ts";
import { getOrCreate } from "../text/collections.ts";
import { readText } from "../text/files.ts";
import type { Flags, Format } from "./flags.ts";
import { isTerminal, print } from "./terminal.ts";

const CLEAR_LINE = "\r\u001b[K";
/** A log, as in CI, gets a line this often, so that a short run prints none. */
const LOG_INTERVAL_SECONDS = 15;

/** Prints for people and for programs. JSON stands alone on stdout, so remarks then go to stderr. */
export class Reporter {
  readonly format: Format;
  #showsProgress = false;
  #loggedAt = 0;

  constructor(
    readonly cwd: string,
    readonly flags: Flags,
  ) {
    const isKnown = flags.format !== undefined && ["pretty", "plain", "json", "sarif", "github"].includes(flags.format);
    this.format = isKnown ? flags.format : (flags.pretty ?? isTerminal("stdout")) ? "pretty" : "plain";
  }

  get isForPrograms(): boolean {
    return this.format === "json" || this.format === "sarif";
  }

  /** A check holds the thread, so this shows its phase and cannot show a spinner. */
  readonly progress = (phase: string): void => {
    this.#showsProgress = isTerminal("stderr") && process.env.TERM !== "dumb";
    if (this.#showsProgress) return print("stderr", `${CLEAR_LINE}${phase}...`);
    const seconds = performance.now() / 1000;
    if (this.flags.watch || this.format === "json" || seconds < this.#loggedAt + LOG_INTERVAL_SECONDS) return;
    this.#loggedAt = seconds;
    print("stderr", `[${Math.round(seconds)} s] ${phase}...\n`);
  };

  say(remark: string): void {
    this.#endProgress();
    print(this.isForPrograms ? "stderr" : "stdout", `${printable(remark)}\n`);
  }

  /** What was left out of a run. It is no result, so it goes to stderr in every format. */
  note(text: string): void {
    this.#endProgress();
    print("stderr", `Note: ${printable(text)}\n`);
  }

  /** Warnings about the command line are for people, and stay out of what programs read. */
  warn(warnings: readonly Diagnostic[]): void {
    if (!this.isForPrograms) for (const each of warnings) print("stderr", `${formatPlain(each, this.cwd)}\n`);
  }

  report(diagnostics: readonly Diagnostic[]): void {
    const { cwd, format } = this;
    const shown = diagnostics.filter(isReportable);
    const texts = new Map<string, string | undefined>();
    const settings = { cwd, color: this.#hasColor(), read: (path: string) => getOrCreate(texts, path, readText) };
    const printers = {
      json: () => [formatJson(diagnostics, cwd)],
      sarif: () => [formatSarif(shown, cwd)],
      github: () => shown.map((diagnostic) => formatGithub(diagnostic, process.env.GITHUB_WORKSPACE || cwd)),
      plain: () => shown.map((diagnostic) => formatPlain(diagnostic, cwd)),
      pretty: () => [
        ...shown.map((diagnostic) => `${formatPretty(diagnostic, settings)}\n`),
        ...(shown.some(({ file }) => file) && !this.flags.watch ? [summarize(shown)] : []),
      ],
    };
    this.#endProgress();
    print(
      "stdout",
      printers[format]()
        .map((text) => `${text}\n`)
        .join(""),
    );
  }

  #hasColor(): boolean {
    const { NO_COLOR, FORCE_COLOR } = process.env;
    return FORCE_COLOR ? FORCE_COLOR !== "0" : !NO_COLOR && (isTerminal("stdout") || this.flags.pretty === true);
  }

  #endProgress(): void {
    if (this.#showsProgress) print("stderr", CLEAR_LINE);
    this.#showsProgress = false;
  }
}

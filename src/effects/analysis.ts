/* The front of the effect checker: it ties the graph, the flow queries and TypeScript together for one program. */

import type { Node, SourceFile } from "typescript/ast";
import type { API, Checker } from "typescript/sync";
import type { Language } from "../program/options.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import { getOrCreate, memoize } from "../text/collections.ts";
import { prescanOf, samePrescan, type Prescan } from "./prescan.ts";
import { valueOf } from "./flow/values/expressions.ts";
import { thrownBy } from "./flow/bodies/thrown-values.ts";
import { endsOfFallibleNames } from "./builtins/properties.ts";
import type { Flow, Query } from "./flow/flow.ts";
import { effectOf, resultOf } from "./flow/values/operations.ts";
import { isIndexReady } from "./flow/dispatch/supply-index.ts";
import { Graph } from "./graph/graph.ts";
import type { Revision } from "./graph/revision.ts";
import type { Effect, Operation, Value } from "./model/types.ts";
import type { Oracle, Question } from "./questions/question.ts";
import { packsOf, type Packs } from "./packs/installed.ts";
import { outlineFile, type Outline } from "./tree/outline.ts";
import type { SourceText } from "../program/source.ts";
import { isErrorScript, isInstalled, isPlatformFile, isScript, isTestPath, relativePath } from "../text/paths.ts";
import { PackageSummaries } from "./packages/cache.ts";

/** Each part has its own trips to TypeScript, and its own turn at reading packages. */
const FILES_AT_ONCE = 400;

const canImplement = memoize(
  ({ path, text }: SourceText) =>
    isScript(path) && !isPlatformFile(path) && (!isInstalled(path) || text.includes("@errorscript ")),
);

/** The effect checker for one program. It computes what it is asked for, and keeps that until a revision. */
export class Analysis implements Flow, Oracle {
  readonly language: Language;
  readonly packages: PackageSummaries;
  prescan: Prescan;
  /** Questions that TypeScript failed on, and code that was given up as unknown. */
  readonly failures: { subject: unknown; error: unknown }[] = [];
  /** Is told what a long run is doing. */
  progress: (phase: string) => void = () => {};
  readonly #graph: Graph<Flow & Oracle>;
  #outlines = new WeakMap<SourceFile, Outline>();

  constructor(readonly program: VirtualProgram) {
    this.language = program.config.language;
    this.packages = new PackageSummaries(program.config.directory, program.config.options);
    this.prescan = prescanOf(program);
    this.#graph = new Graph<Flow & Oracle>(this, this.language.inference === "standard", (node, error) =>
      this.noteFailure(node, error),
    );
  }

  /** Runs `compute`, asking TypeScript what it needs, until its result is final. */
  solve<T>(compute: (flow: Flow) => T): T {
    return this.#graph.solve(() => compute(this));
  }

  /** The result of a query for each of some files. They are solved in parts, which keeps the graph small. */
  solveEach<T>(query: Query<T>, files: readonly SourceFile[], prepare?: Query<unknown>): T[] {
    if (files.length > 0 && this.language.strictErrors) {
      // Nearly every query needs the index, and would have to run again once it is there.
      this.progress("Finding implementations");
      this.solve(isIndexReady);
    }
    const results: T[] = [];
    while (results.length < files.length) {
      this.progress(`Inferring errors: ${results.length} of ${files.length} files`);
      const part = files.slice(results.length, results.length + FILES_AT_ONCE);
      if (prepare) this.solve((flow) => part.forEach((file) => flow.read(prepare, file)));
      results.push(...this.solve((flow) => part.map((file) => flow.read(query, file))));
    }
    return results;
  }

  /** Says that no revision is expected, which saves memory. */
  seal(): void {
    this.#graph.seal();
  }

  /** `doubtful` are the files, changed or not, about which TypeScript may now answer differently. */
  revise(revisions: readonly Revision[], doubtful: ReadonlySet<SourceFile>): void {
    this.#graph.revise(revisions, doubtful);
    const prescan = prescanOf(this.program);
    if (samePrescan(prescan, this.prescan)) return;
    this.prescan = prescan;
    this.#outlines = new WeakMap();
    this.#graph.forgetResults();
  }

  get packs(): Packs {
    return packsOf(this.program.config);
  }

  get api(): API {
    return this.program.compiler.api;
  }

  get checker(): Checker {
    return this.program.checker;
  }

  noteFailure(subject: unknown, error: unknown): void {
    this.failures.push({ subject, error });
  }

  outlineOf(node: Node): Outline {
    return getOrCreate(this.#outlines, node.getSourceFile(), (file) =>
      outlineFile(
        file,
        this.prescan.implicitMembers,
        this.language.strictErrors ? endsOfFallibleNames(file) : undefined,
      ),
    );
  }

  get files(): readonly SourceFile[] {
    const { program } = this;
    const sources = program.sources.filter(({ written }) => canImplement(written));
    // What a test supplies counts only in tests, so they are read only if one of them is checked.
    const tests = new Set(sources.filter(({ path }) => this.#isTestPath(path)));
    const readsTests = [...tests].some(({ path, written }) => isErrorScript(path) || written.hasBindingTags);
    return sources.filter((source) => readsTests || !tests.has(source)).map((source) => program.treeOf(source)!);
  }

  get hasUsers(): boolean {
    const { declaration, composite } = this.program.config.options;
    return !!(declaration || composite);
  }

  get tracksCauses(): boolean {
    const { strictErrors, problems, uncheckedCauses } = this.language;
    return strictErrors && (problems || uncheckedCauses.length > 0 || this.hasUsers);
  }

  #isTestPath(path: string): boolean {
    return isTestPath(relativePath(this.program.config.directory, path));
  }

  readonly #isTestFile = memoize(({ fileName }: SourceFile) => this.#isTestPath(fileName));

  isTest(node: Node): boolean {
    return this.#isTestFile(node.getSourceFile());
  }

  read<T, Subject>(query: Query<T, Subject>, subject: Subject): T {
    return this.#graph.read(query, subject);
  }

  ask<Subject, T>(question: Question<Subject, T>, subject: Subject): T | undefined {
    return this.#graph.ask(question, subject);
  }

  get isWaiting(): boolean {
    return this.#graph.isWaiting;
  }

  once<T>(key: string, bottom: T, compute: () => T): T {
    return this.#graph.once(key, bottom, compute);
  }

  readonly valueOf = (expression: Node): Value => valueOf(this, expression);

  thrownBy(expression: Node): Effect {
    return thrownBy(this, expression);
  }

  effectOf(value: Value, operation: Operation): Effect {
    return effectOf(this, value, operation);
  }

  resultOf(value: Value, operation: Operation): Value {
    return resultOf(this, value, operation);
  }
}

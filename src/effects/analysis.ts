/* The entry to the effect checker: it ties the graph, the flow rules and TypeScript together for one program. */

import type { Node, SourceFile } from "typescript/ast";
import type { API, Checker } from "typescript/sync";
import type { Language } from "../program/options.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import { getOrCreate, memoize } from "../text/collections.ts";
import { prescanOf, samePrescan, type Prescan } from "./prescan.ts";
import { valueOf } from "./flow/values/expressions.ts";
import { thrownBy } from "./flow/bodies/thrown-values.ts";
import type { Flow, Rule } from "./flow/flow.ts";
import { effectOf, resultOf } from "./flow/values/operations.ts";
import { Graph } from "./graph/graph.ts";
import type { Revision } from "./graph/revision.ts";
import type { Effect, Operation, Value } from "./model/types.ts";
import type { Oracle, Question } from "./questions/question.ts";
import { outlineFile, type Outline } from "./tree/outline.ts";
import type { SourceText } from "../program/source.ts";
import { isInstalled, isPlatformFile, isScript, isTestPath, relativePath } from "../text/paths.ts";
import { PackageSummaries } from "./packages/cache.ts";

const canImplement = memoize(
  ({ path, text }: SourceText) =>
    isScript(path) && !isPlatformFile(path) && (!isInstalled(path) || text.includes("@errorscript ")),
);

/** The effect checker for one program. It computes what it is asked for, and keeps that until a revision. */
export class Analysis implements Flow, Oracle {
  readonly language: Language;
  readonly packages: PackageSummaries;
  prescan: Prescan;
  /** Questions that TypeScript failed on, and code that was too deep to follow. */
  readonly failures: { subject: unknown; error: unknown }[] = [];
  readonly #graph: Graph<Flow & Oracle>;
  #outlines = new WeakMap<SourceFile, Outline>();

  constructor(readonly program: VirtualProgram) {
    this.language = program.config.language;
    this.packages = new PackageSummaries(program.config.directory);
    this.prescan = prescanOf(program.sources);
    this.#graph = new Graph<Flow & Oracle>(this, this.language.inference === "standard", (node, error) =>
      this.noteFailure(node, error),
    );
  }

  /** Runs `compute`, asking TypeScript what it needs, until its result is final. */
  solve<T>(compute: (flow: Flow) => T): T {
    return this.#graph.solve(() => compute(this));
  }

  /** `doubtful` are the files, changed or not, about which TypeScript may now answer differently. */
  revise(revisions: readonly Revision[], doubtful: ReadonlySet<SourceFile>): void {
    this.#graph.revise(revisions, doubtful);
    const prescan = prescanOf(this.program.sources);
    if (samePrescan(prescan, this.prescan)) return;
    this.prescan = prescan;
    this.#outlines = new WeakMap();
    this.#graph.forgetResults();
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
    return getOrCreate(this.#outlines, node.getSourceFile(), (file) => outlineFile(file, this.prescan.implicitMembers));
  }

  get files(): readonly SourceFile[] {
    const { program } = this;
    return program.sources.filter(({ written }) => canImplement(written)).map((source) => program.treeOf(source)!);
  }

  get hasUsers(): boolean {
    const { declaration, composite } = this.program.config.options;
    return !!(declaration || composite);
  }

  readonly #isTestFile = memoize(({ fileName }: SourceFile) =>
    isTestPath(relativePath(this.program.config.directory, fileName)),
  );

  isTest(node: Node): boolean {
    return this.#isTestFile(node.getSourceFile());
  }

  read<T, Subject>(rule: Rule<T, Subject>, subject: Subject): T {
    return this.#graph.read(rule, subject);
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

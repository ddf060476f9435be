import type { SourceFile } from "typescript/ast";
import { sortDiagnostics, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { applyDirectives } from "../diagnostics/directives.ts";
import { Analysis } from "../effects/analysis.ts";
import { thrownLiteralsInFile, typingsInFile } from "../effects/feedback/typings.ts";
import type { Query } from "../effects/flow/flow.ts";
import type { Revision } from "../effects/graph/revision.ts";
import { findingsInFile } from "../effects/rules/file.ts";
import type { Finding } from "../effects/rules/finding.ts";
import type { Source } from "../program/source.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import { addTo, memoize } from "../text/collections.ts";
import { isErrorScript, isInstalled } from "../text/paths.ts";
import { withCatchNotes } from "./catch-notes.ts";
import { carryOver, toInference, withInferences } from "./feedback.ts";
import { failuresOf } from "./failures.ts";
import { hasGlobalReach, importersIn } from "./importers.ts";
import { NativeCheck } from "./native-check.ts";
import { unusedPackKeys } from "./pack-keys.ts";
import { diagnosticOf, linksWithEvidence } from "./problems/diagnostics.ts";
import { groupsByPlace } from "./problems/groups.ts";
import { reachOf } from "./reach.ts";
import { commentsOf, toDiagnostic } from "./report.ts";
import { Counterparts, type Version } from "./revision.ts";

/** Inferred types feed back into inference. Real code settles in two or three rounds. */
const MAX_ROUNDS = 50;

/** What a run is doing, in words for a person. */
export type Phase = string;

/** The check of one program with one list of files. It follows edits, and does again only what they can reach. */
export class Session {
  readonly analysis: Analysis;
  /** The files whose JavaScript may differ from what was last written. Unset until all of it has been written. */
  unemitted: Set<string> | undefined;
  readonly #native: NativeCheck;
  #isSettled = false;

  constructor(readonly program: VirtualProgram) {
    this.analysis = new Analysis(program);
    this.#native = new NativeCheck(program);
  }

  /** Gives files of the program new texts. Returns `false` if that changed which files it has: the session is over. */
  edit(texts: ReadonlyMap<Source, string>): boolean {
    const { program } = this;
    const files = program.fileNames.join();
    this.#advance([...texts].map(([source, text]) => carryOver(source, program.parse(source.path, text))));
    this.#isSettled = false;
    return program.fileNames.join() === files;
  }

  check(onPhase?: (phase: Phase) => void): Diagnostic[] {
    const native = this.#native;
    this.analysis.progress = onPhase ?? (() => {});
    onPhase?.("Inferring errors");
    this.settle();
    const findings = this.#solve(
      findingsInFile,
      this.program.sources.filter((source) => !native.isBroken(source)),
    );
    const problems = this.#problemsIn([...findings.keys()]);
    onPhase?.("Checking types");
    if (!this.program.config.options.noCheck) native.checkSemantics();

    const inFiles = this.program.sources.flatMap((source) => {
      const found = findings
        .get(source)
        ?.map(this.diagnosticFor)
        .concat(problems.get(source.path) ?? []);
      const semantic = native.isBroken(source) ? [] : native.semanticErrorsIn(source);
      const theirs = semantic.map((each) => withCatchNotes(this.analysis, source, each));
      const merged = found && applyDirectives(commentsOf(source, this.program.treeOf(source)!), found, theirs);
      return [...native.syntaxErrorsIn(source), ...(merged ?? theirs)];
    });
    return sortDiagnostics([
      ...native.setupErrors,
      ...unusedPackKeys(this.program),
      ...inFiles,
      ...failuresOf(this.analysis),
    ]);
  }

  /** Brings the types of catch variables, and all else that we infer for TypeScript, up to date. */
  settle(): void {
    if (this.#isSettled) return;
    const { program } = this;
    this.#native.checkSyntax();
    for (let round = 0; round < MAX_ROUNDS; round++) {
      // Stock TypeScript must agree about a `.ts` file, so none of its names gets a type from us.
      const ours = program.sources.filter(({ path }) => isErrorScript(path));
      const plain = program.sources.filter(({ written }) => written.hasBindingTags);
      const literals = this.analysis.solve((flow) =>
        plain
          .filter((source) => this.isAnalysed(source))
          .map((source) => [source, flow.read(thrownLiteralsInFile, program.treeOf(source)!)] as const),
      );
      const typings = [...this.#solve(typingsInFile, ours), ...literals];
      const inferences = new Map(
        typings.map(([source, own]) => [source, own.map((each) => toInference(program, each))]),
      );
      const changed = withInferences(program.sources, inferences);
      if (changed.length === 0) break;
      this.#advance(changed);
    }
    this.#isSettled = true;
    // Such a compiler does not follow changes.
    if (program.compiler.readsDisk) this.analysis.seal();
  }

  /** The broken rules in a file, before directives silence any. */
  findingsIn(path: string): readonly Finding[] {
    this.settle();
    const source = this.program.find(path);
    return (source && this.#solve(findingsInFile, [source]).get(source)) ?? [];
  }

  readonly diagnosticFor: (finding: Finding) => Diagnostic = memoize((finding) => toDiagnostic(this.program, finding));

  /** Whether effect diagnostics apply to a file. */
  isAnalysed(source: Source): boolean {
    const { language, options } = this.program.config;
    const isOurs = (isErrorScript(source.path) && !isInstalled(source.path)) || !!source.written.hasBindingTags;
    return language.checkedErrors && !options.noCheck && isOurs && !source.isRefused;
  }

  get findsProblems(): boolean {
    const { problems, strictErrors } = this.program.config.language;
    return problems && strictErrors;
  }

  /** By file. Tests are left out, since they throw on purpose. */
  #problemsIn(sources: readonly Source[]): Map<string, Diagnostic[]> {
    const { analysis, program } = this;
    const byFile = new Map<string, Diagnostic[]>();
    if (!this.findsProblems) return byFile;
    const code = sources.filter((source) => !analysis.isTest(program.treeOf(source)!));
    for (const group of groupsByPlace(linksWithEvidence(analysis, code, false)))
      addTo(byFile, group.place.file, diagnosticOf(group));
    return byFile;
  }

  #solve<T>(query: Query<T>, sources: readonly Source[]): Map<Source, T> {
    const { program } = this;
    const ours = sources.filter((source) => this.isAnalysed(source));
    const trees = ours.map((source) => program.treeOf(source)!);
    return new Map(this.analysis.solveEach(query, trees).map((result, index) => [ours[index]!, result]));
  }

  #advance(sources: readonly Source[]): void {
    if (sources.length === 0) return;
    const { program } = this;
    const versionOf = (source: Source): Version => ({ source, tree: program.treeOf(source)! });
    const versions = sources.map(({ path }) => versionOf(program.find(path)!));
    const changes = program.replace(sources, (before) =>
      // An edit can take another edited file out of the program.
      sources.flatMap((source, index) => {
        if (!program.treeOf(source)) return [];
        const change = new Counterparts(versions[index]!, versionOf(source));
        return { change, reach: reachOf(change, { before, after: program.checker }) };
      }),
    );

    const escaped = changes.filter(({ reach }) => !reach).map(({ change }) => change);
    const wasGlobal = escaped.some(({ before }) => hasGlobalReach(before.source, before.tree));
    const affected = wasGlobal
      ? program.sources
      : escaped.length > 0
        ? importersIn(program).affectedBy(escaped.map(({ after }) => after.source))
        : [];
    const oldTrees = new Map(versions.map(({ source, tree }) => [source.path, tree]));
    const doubtful = new Set<SourceFile>(
      affected.flatMap((source) => oldTrees.get(source.path) ?? program.fetchedTreeOf(source) ?? []),
    );
    const revisions = changes.map(({ change, reach = [] }): Revision => ({
      before: change.before.tree,
      counterpartOf: change.of,
      isDoubtful: ({ pos, end }) => reach.some((range) => pos < range.end && end > range.start),
    }));
    this.analysis.revise(revisions, doubtful);

    const retyped = changes.filter(({ reach }) => reach?.length !== 0).map(({ change }) => change.after.source);
    const edited = sources.filter((source, index) => source.text !== versions[index]!.source.text);
    for (const { path } of [...affected, ...edited]) this.unemitted?.add(path);
    this.#native.forget(
      [...affected, ...retyped].map(({ path }) => path),
      new Set(edited.map(({ path }) => path)),
    );
  }
}

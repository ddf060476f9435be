import type { Diagnostic as NativeDiagnostic } from "typescript/sync";
import { createDiagnostic } from "../diagnostics/catalogue.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { placeInConfig } from "../program/config.ts";
import { fromProgramDiagnostic, isAboutLowering } from "../program/native-diagnostics.ts";
import { Source } from "../program/source.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import { addTo } from "../text/collections.ts";
import { encodingErrorsIn } from "./encoding.ts";
import { blamesImporter } from "./refused-imports.ts";
import { withoutSoundHandlers } from "./sound-handlers.ts";

/** TypeScript's own diagnostics, in the user's terms, kept for each file until they may have changed. */
export class NativeCheck {
  readonly #syntax = new WeakMap<Source["written"], readonly Diagnostic[]>();
  readonly #semantics = new Map<string, readonly Diagnostic[]>();
  #globals: readonly NativeDiagnostic[] | undefined;

  constructor(readonly program: VirtualProgram) {}

  /** Finds the syntax errors of new texts. */
  checkSyntax(): void {
    const unchecked = this.program.sources.filter(({ written }) => !this.#syntax.has(written));
    const found = this.#byFile(unchecked, (names) => this.program.native.getSyntacticDiagnostics(names));
    for (const source of unchecked) {
      const errors = found.get(source.virtualPath) ?? [];
      const mayBeOurFault = errors.length > 0 && source.inferences.length + source.anchors.length > 0;
      this.#syntax.set(source.written, mayBeOurFault ? this.#syntaxErrorsAsWritten(source) : errors.map(this.#convert));
    }
  }

  isBroken(source: Source): boolean {
    return source.isRefused || this.#syntax.get(source.written)!.length > 0;
  }

  syntaxErrorsIn(source: Source): Diagnostic[] {
    const ours = source.extensions.problems.map((problem) =>
      createDiagnostic(problem.kind, problem.values, source.locate(problem)),
    );
    return [...ours, ...encodingErrorsIn(this.program, source), ...this.#syntax.get(source.written)!];
  }

  checkSemantics(): void {
    const { native, config, sources } = this.program;
    const unchecked = sources.filter((source) => !this.#semantics.has(source.path) && !this.isBroken(source));
    const found = this.#byFile(unchecked, (names) => native.getSemanticDiagnostics(names));
    const declares = config.options.declaration || config.options.composite;
    const declared = this.#byFile(declares ? unchecked : [], (names) => native.getDeclarationDiagnostics(names));
    const own = (table: typeof found, source: Source): NativeDiagnostic[] =>
      (table.get(source.virtualPath) ?? []).filter(
        (each) => !isAboutLowering(each, source) && !blamesImporter(this.program, source, each),
      );
    const semantic = withoutSoundHandlers(this.program, new Map(unchecked.map((each) => [each, own(found, each)])));
    for (const [source, diagnostics] of semantic) {
      this.#semantics.set(source.path, [...diagnostics, ...own(declared, source)].map(this.#convert));
    }
  }

  semanticErrorsIn({ path }: Source): readonly Diagnostic[] {
    return this.#semantics.get(path) ?? [];
  }

  /** Problems with the options, the list of files and the libraries. */
  get setupErrors(): readonly Diagnostic[] {
    const { native, config } = this.program;
    this.#globals ??= native.getGlobalDiagnostics();
    const found = [...native.getProgramDiagnostics(), ...this.#globals];
    return [...config.problems, ...found.map((each) => placeInConfig(this.#convert(each), config))];
  }

  /** Forgets the results for files, and those that point into files whose text has changed. */
  forget(paths: Iterable<string>, edited: ReadonlySet<string>): void {
    for (const path of paths) this.#semantics.delete(path);
    // To find missing global types TypeScript checks every file, so it is asked again only if that is due anyway.
    if (this.#globals?.length || this.#semantics.size === 0) this.#globals = undefined;
    for (const [path, diagnostics] of this.#semantics) {
      if (diagnostics.some(({ related }) => related.some(({ file }) => edited.has(file)))) this.#semantics.delete(path);
    }
  }

  #syntaxErrorsAsWritten({ written }: Source): Diagnostic[] {
    const bare = new Source(written);
    const errors = this.program.withSources([bare], (program) => program.getSyntacticDiagnostics(bare.virtualPath));
    return errors.map((error) =>
      fromProgramDiagnostic(error, (name) => (name === bare.virtualPath ? bare : undefined)),
    );
  }

  readonly #convert = (native: NativeDiagnostic): Diagnostic => {
    const { program } = this;
    // TypeScript is not told which config its options come from.
    const text = native.text.replace("of project ''", () => `of project '${program.config.path}'`);
    return fromProgramDiagnostic({ ...native, text }, (name) => program.sourceAt(name));
  };

  #byFile(
    sources: readonly Source[],
    fetch: (names?: string[]) => readonly NativeDiagnostic[],
  ): Map<string, NativeDiagnostic[]> {
    const table = new Map<string, NativeDiagnostic[]>();
    if (sources.length === 0) return table;
    // TypeScript checks a whole program on all cores, and a list of files on one.
    const isMost = sources.length > Math.max(8, this.program.config.files.length / 2);
    for (const diagnostic of fetch(isMost ? undefined : sources.map((source) => source.virtualPath))) {
      addTo(table, diagnostic.fileName ?? "", diagnostic);
    }
    return table;
  }
}

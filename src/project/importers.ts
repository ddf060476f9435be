import * as ts from "typescript/ast";
import { inChunks } from "../effects/questions/question.ts";
import type { Source } from "../program/source.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import { addTo, memoize } from "../text/collections.ts";
import { isInstalled } from "../text/paths.ts";

/** Whether a file can matter to files that do not import it. */
export function hasGlobalReach({ text }: Source, tree: ts.SourceFile): boolean {
  const isScript = !ts.isExternalModule(tree) && !tree.fileName.endsWith(".json");
  return isScript || /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b/.test(text);
}

export const importersIn: (program: VirtualProgram) => Importers = memoize((program) => new Importers(program));

/** Who imports whom. It is worked out only when it is first needed. */
class Importers {
  readonly #imports = new WeakMap<Source["written"], string[]>();

  constructor(readonly program: VirtualProgram) {}

  /** The files themselves and all that import them, however indirectly. */
  affectedBy(changed: readonly Source[]): readonly Source[] {
    const { program } = this;
    if (changed.some(({ path }) => isInstalled(path))) return program.sources;
    const importers = this.byFile();
    const affected = new Set(changed);
    for (const source of affected) {
      if (hasGlobalReach(source, program.treeOf(source)!)) return program.sources;
      for (const importer of importers.get(source.virtualPath) ?? []) affected.add(importer);
    }
    return [...affected];
  }

  /** For the virtual path of each file, the project's files that import it. */
  byFile(): Map<string, Source[]> {
    const own = this.program.sources.filter(({ path }) => !isInstalled(path));
    this.#resolve(own.filter(({ written }) => !this.#imports.has(written)));
    const importers = new Map<string, Source[]>();
    for (const source of own) for (const name of this.#imports.get(source.written)!) addTo(importers, name, source);
    return importers;
  }

  #resolve(sources: readonly Source[]): void {
    const { program } = this;
    const uses = sources.flatMap((source) => {
      this.#imports.set(source.written, []);
      return [...(program.treeOf(source)?.imports ?? [])].map((specifier) => ({ source, specifier }));
    });
    const modules = inChunks(uses, (chunk) => program.checker.getSymbolAtLocation(chunk.map((use) => use.specifier)));
    uses.forEach(({ source }, index) => {
      for (const declaration of modules[index]?.declarations ?? []) {
        const file = declaration.resolve()?.getSourceFile();
        if (file) this.#imports.get(source.written)!.push(file.fileName);
      }
    });
  }
}

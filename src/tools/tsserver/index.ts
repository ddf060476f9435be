import { Disk } from "../../program/disk.ts";
import { isErrorScript } from "../../text/paths.ts";
import type { CompilerOptions, Resolution, Snapshot, SourceFile, TypeScript } from "../typescript/api.ts";
import { asPlainTypeScript, resolveImport } from "../typescript/view.ts";

/* Lets the server of TypeScript 5 and 6 follow a `.ts` file's imports of `.ets` files. The VS Code extension loads it. */

export interface ServiceHost {
  getScriptKind(path: string): number;
  getScriptSnapshot(path: string): Snapshot | undefined;
  resolveModuleNameLiterals(
    literals: readonly { readonly text: string }[],
    importer: string,
    reference: unknown,
    options: CompilerOptions,
    file: SourceFile,
    reused: unknown,
  ): readonly Resolution[];
}

const disk = new Disk();

/** Here a file keeps its real name, which the server watches and the editor opens. */
export function extendHost(ts: TypeScript, host: ServiceHost): void {
  const kindOf = host.getScriptKind.bind(host);
  const snapshotOf = host.getScriptSnapshot.bind(host);
  const resolve = host.resolveModuleNameLiterals.bind(host);

  host.getScriptKind = (path) =>
    isErrorScript(path) ? ts.ScriptKind[path.endsWith("x") ? "TSX" : "TS"] : kindOf(path);
  host.getScriptSnapshot = (path) => {
    const snapshot = snapshotOf(path);
    if (!snapshot || !isErrorScript(path)) return snapshot;
    return ts.ScriptSnapshot.fromString(asPlainTypeScript(snapshot.getText(0, snapshot.getLength()), path));
  };
  host.resolveModuleNameLiterals = (literals, importer, reference, options, file, reused) =>
    resolve(literals, importer, reference, options, file, reused).map((usual, index) => {
      if (usual.resolvedModule) return usual;
      const { resolvedModule } = resolveImport(ts, disk, {
        literal: literals[index]!,
        importer,
        reference,
        options,
        file,
      });
      const path = resolvedModule && disk.realPathOf(resolvedModule.resolvedFileName);
      return path && isErrorScript(path)
        ? { ...usual, resolvedModule: { ...resolvedModule, resolvedFileName: path } }
        : usual;
    });
}

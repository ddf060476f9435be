import { readFileSync, realpathSync } from "node:fs";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Source } from "../program/source.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import { isFile, reasonFor, writeAtomically } from "../text/files.ts";
import { absolutePath, asErrorScript, isErrorScript, relativePath } from "../text/paths.ts";
import type { Output } from "./output.ts";

export interface Written {
  readonly files: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Writes the outputs, or none at all if one of them would destroy an input or another output. */
export function writeOutputs(program: VirtualProgram, outputs: readonly Output[]): Written {
  const diagnostics = findConflicts(program, outputs);
  const files: string[] = [];
  for (const { path, text, source } of diagnostics.length > 0 ? [] : outputs) {
    try {
      // Leaving an equal file alone spares whatever watches the output.
      if (!isFile(path) || readFileSync(path, "utf8") !== text) writeAtomically(path, text);
      files.push(path);
    } catch (error) {
      return { files, diagnostics: [refusal(program, source, path, reasonFor(error))] };
    }
  }
  return { files, diagnostics };
}

function refusal({ compiler }: VirtualProgram, source: Source, path: string, reason: string): Diagnostic {
  const values = [relativePath(compiler.cwd, path), reason];
  return createDiagnostic(catalogue.cannotWrite, values, source.locate({ start: 0, end: 0 }));
}

export function findConflicts(program: VirtualProgram, outputs: readonly Output[]): Diagnostic[] {
  const { cwd, disk } = program.compiler;
  const owners = new Map<string, Source>();
  const refusals = new Map<Source, Diagnostic>();
  for (const output of outputs.toSorted((a, b) => a.path.length - b.path.length)) {
    const { source } = output;
    // Beside a hand-written `a.ts`, TypeScript knows `a.ets` as `a.ets.ts`, and names its output after that.
    const path = isErrorScript(source.path)
      ? output.path.replace(/\.etsx?(?=\.(?:d\.ts|jsx?)(?:\.map)?$)/, "")
      : output.path;
    const rival =
      owners.get(path) ??
      (path === output.path ? undefined : program.sourceAt(source.path.replace(/ets(x?)$/, "ts$1")));
    const isInput = isFile(path) && program.find(absolutePath(realpathSync(path))) !== undefined;
    const isHandWritten = asErrorScript(path) === source.path && disk.isHandWritten(path);
    const reason =
      isInput || isHandWritten
        ? "it would overwrite an input file"
        : rival && `'${relativePath(cwd, rival.path)}' has the same output`;
    if (reason && !refusals.has(source)) refusals.set(source, refusal(program, source, path, reason));
    owners.set(path, source);
  }
  return [...refusals.values()];
}

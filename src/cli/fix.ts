import { readFileSync } from "node:fs";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import { ConfigError } from "../diagnostics/diagnostic.ts";
import { count } from "../diagnostics/format.ts";
import { clauseEditsFor } from "../fixes/fixes.ts";
import type { Project } from "../project/project.ts";
import { applyEdits } from "../text/edits.ts";
import { decode, encode, reasonFor, writeAtomically } from "../text/files.ts";
import { relativePath } from "../text/paths.ts";

/**
 * `etsc --fix`: adds and widens clauses until none is left to fix, and only then writes. A wider clause can make
 * those of the callers too narrow, so each round climbs one call.
 */
export function fix(project: Project): string {
  const { disk } = project;
  const originals = new Map<string, string>();
  const seen = new Set<string>();
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    const diagnostics = project.check();
    for (const [{ path, text }, edits] of project.withSession((session) => clauseEditsFor(session, diagnostics))) {
      // A clause that does not silence its diagnostic would be written again and again.
      const attempt = JSON.stringify([
        path,
        diagnostics.filter(({ file }) => file === path).map(({ line, message }) => [line, message]),
      ]);
      if (seen.has(attempt)) continue;
      seen.add(attempt);
      if (!originals.has(path)) originals.set(path, text);
      disk.setUnsaved(path, applyEdits(text, edits));
      project.touch(path);
      hasChanged = true;
    }
  }
  const files = [...originals].map(([path, original]) => ({ path, bytes: inEncodingOf(project, path, original) }));
  for (const { path, bytes } of files) {
    try {
      writeAtomically(path, bytes);
    } catch (error) {
      throw refusal(project, path, reasonFor(error));
    }
  }
  return `Fixed clauses in ${count(files.length, "file")}.`;
}

function inEncodingOf(project: Project, path: string, original: string): Buffer {
  const bytes = readFileSync(path);
  const { text, encoding } = decode(bytes);
  if (text !== original) throw refusal(project, path, "it changed while it was being fixed");
  if (!encode({ text, encoding }).equals(bytes)) throw refusal(project, path, "it is neither UTF-8 nor UTF-16");
  return encode({ text: project.disk.read(path)!, encoding });
}

function refusal({ cwd }: Project, path: string, reason: string): ConfigError {
  return new ConfigError([createDiagnostic(catalogue.cannotWrite, [relativePath(cwd, path), reason])]);
}

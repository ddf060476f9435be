import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { count } from "../diagnostics/format.ts";
import { clauseEditsFor } from "../fixes/fixes.ts";
import type { Project } from "../project/project.ts";
import { applyEdits } from "../text/edits.ts";
import { decode, encode, reasonFor, rewriteFile } from "../text/files.ts";
import { relativePath } from "../text/paths.ts";
import type { Reporter } from "./reporter.ts";

/**
 * `etsc --fix`: adds and widens clauses until none is left to fix, and only then writes. A wider clause can make
 * those of the callers too narrow, so each round climbs one call. Gives an error for each file that it had to leave.
 */
export function fix(project: Project, reporter: Reporter): Diagnostic[] {
  const { disk } = project;
  const originals = new Map<string, string>();
  const refusals = new Map<string, string>();
  const seen = new Set<string>();
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    const diagnostics = project.check();
    for (const [{ path, text }, edits] of project.withSession((session) => clauseEditsFor(session, diagnostics))) {
      const obstacle = originals.has(path) ? undefined : obstacleToWriting(path);
      if (obstacle) {
        refusals.set(path, obstacle);
        continue;
      }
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
  let fixed = 0;
  for (const [path, original] of originals) {
    try {
      const { text, encoding } = decode(readFileSync(path));
      if (text !== original) throw new Error("it changed while it was being fixed");
      rewriteFile(path, encode({ text: disk.read(path)!, encoding }));
      fixed++;
    } catch (error) {
      refusals.set(path, reasonFor(error));
    }
    // The check that follows is of what is on the disk.
    disk.setUnsaved(path, undefined);
    project.touch(path);
  }
  reporter.say(`Fixed clauses in ${count(fixed, "file")}.`);
  return [...refusals].map(([path, reason]) =>
    createDiagnostic(catalogue.cannotWrite, [relativePath(project.cwd, path), reason]),
  );
}

function obstacleToWriting(path: string): string | undefined {
  try {
    // To root every file is writable.
    if ((statSync(path).mode & 0o222) === 0) return "it is read-only";
    accessSync(path, constants.W_OK);
    const bytes = readFileSync(path);
    return encode(decode(bytes)).equals(bytes) ? undefined : "it is neither UTF-8 nor UTF-16";
  } catch (error) {
    return reasonFor(error);
  }
}

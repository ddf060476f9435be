import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { count } from "../diagnostics/format.ts";
import { fixAll } from "../fixes/fix-all.ts";
import type { Project } from "../project/project.ts";
import { decode, encode, reasonFor, rewriteFile } from "../text/files.ts";
import { Lines } from "../text/lines.ts";
import { relativePath } from "../text/paths.ts";
import type { Reporter } from "./reporter.ts";

const CATCH_ALLS = ["Error", "unknown"];
const CATCH_ALL_ADVICE =
  "Such a clause also hides every error that the function gains later. Throw a class of your own there, or " +
  `set "uncheckedCauses": ["world"] to keep failures of I/O and the environment out of clauses.`;

/** `etsc --fix`: writes only when all fixes are known to be harmless. Gives an error for each file that it had to leave. */
export function fix(project: Project, reporter: Reporter): Diagnostic[] {
  const obstacles = new Map<string, string | undefined>();
  const isWritable = (path: string): boolean => {
    if (!obstacles.has(path)) obstacles.set(path, obstacleToWriting(path));
    return obstacles.get(path) === undefined;
  };
  const { history, refusals } = fixAll(project, isWritable);
  for (const path of history.paths) {
    try {
      const { text, encoding } = decode(readFileSync(path));
      if (text !== history.originalOf(path)) throw new Error("it changed while it was being fixed");
      rewriteFile(path, encode({ text: history.textOf(path)!, encoding }));
    } catch (error) {
      obstacles.set(path, reasonFor(error));
    }
    project.touch(path);
  }

  const nameOf = (path: string): string => relativePath(project.cwd, path);
  const lineOf = (path: string, original: number): number =>
    new Lines(project.disk.read(path) ?? "").positionAt(
      isWritable(path) ? history.offsetInResult(path, original) : original,
    ).line + 1;
  reporter.say(`Fixed clauses in ${count(history.paths.filter(isWritable).length, "file")}.`);
  for (const { path, start, title, reason } of refusals)
    reporter.say(`Not made at ${nameOf(path)}:${lineOf(path, start)}: ${title}, because ${reason.replace(/\.$/, "")}.`);
  const catchAlls = history.fixes.flatMap((made) => {
    const type = made.declared?.find((each) => CATCH_ALLS.includes(each));
    return type && isWritable(made.file.path)
      ? `Wrote '${type}' at ${nameOf(made.file.path)}:${lineOf(made.file.path, history.originalStartOf(made))}.`
      : [];
  });
  if (catchAlls.length > 0) for (const remark of [...catchAlls, CATCH_ALL_ADVICE]) reporter.say(remark);
  return [...obstacles].flatMap(([path, reason]) =>
    reason ? createDiagnostic(catalogue.cannotWrite, [nameOf(path), reason]) : [],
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

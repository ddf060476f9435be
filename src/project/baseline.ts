import type { Scope } from "../baseline/baseline.ts";
import { catalogue } from "../diagnostics/catalogue.ts";
import { memoize } from "../text/collections.ts";
import { Lines } from "../text/lines.ts";
import { asErrorScript } from "../text/paths.ts";
import type { Session } from "./session.ts";

/** The part of a baseline that a project's check answers for. */
export function baselineScopeOf(session: Session): Scope {
  const { program } = session;
  const { disk } = program.compiler;
  // A syntax error hides effects.
  const isSound = memoize(
    ({ virtualPath }: { virtualPath: string }) => program.native.getSyntacticDiagnostics(virtualPath).length === 0,
  );
  return {
    // The codes above these are about syntax, options and files. Only `--problems` records the uncaught as problems.
    hasKind: ({ code, message }) =>
      code <= catalogue.reachesUnknownCode.code ||
      (code === catalogue.problem.code && session.findsProblems && !/^(?:callback|dropped|topLevel)$/.test(message)),
    hasFile(file) {
      const path = [file, asErrorScript(file)].find((each) => disk.has(each));
      const source = path && program.find(path);
      return !path || (!!source && session.isAnalysed(source) && isSound(source));
    },
    linesOf: (path) => program.find(path)?.lines ?? new Lines(disk.read(path) ?? ""),
  };
}

/* Problems as diagnostics, for `--problems` and for a check with the option `problems`. */

import { catalogue, createDiagnostic } from "../../diagnostics/catalogue.ts";
import type { Diagnostic, RelatedLocation } from "../../diagnostics/diagnostic.ts";
import type { Analysis } from "../../effects/analysis.ts";
import type { Source } from "../../program/source.ts";
import { compareText, uniqueBy } from "../../text/collections.ts";
import { locateShown, pathAlong } from "../report.ts";
import type { Group } from "./groups.ts";
import { keyOfLocation, linksIn, type Link } from "./links.ts";

export interface Evidence {
  readonly path: readonly RelatedLocation[];
  /** The entry point, or the place where the error is lost. */
  readonly end: RelatedLocation;
}

const MAX_RELATED_ENDS = 20;

export function linksWithEvidence(
  analysis: Analysis,
  sources: readonly Source[],
  withUncaught: boolean,
): Link<Evidence>[] {
  const { program } = analysis;
  return linksIn(analysis, sources, {
    withUncaught,
    describe: ({ node, entry, steps }) => ({
      path: pathAlong(program, steps, node),
      end: {
        ...locateShown(program, entry?.node ?? node),
        message: entry ? "It reaches this entry point." : "It is lost here.",
      },
    }),
  });
}

export function diagnosticOf({ kind, place, links, consequence, change }: Group<Evidence>): Diagnostic {
  const ends = uniqueBy(
    links.map(({ detail }) => detail.end),
    keyOfLocation,
  ).filter((end) => keyOfLocation(end) !== keyOfLocation(place));
  const related = [...links[0]!.detail.path, ...ends.slice(0, MAX_RELATED_ENDS)];
  const { unhandledThrow, unhandledRejection, problem } = catalogue;
  const isThrown = kind === "callback" || kind === "topLevel";
  return {
    ...createDiagnostic(problem, [consequence, change], place, related),
    code: (isThrown ? unhandledThrow : kind === "dropped" ? unhandledRejection : problem).code,
    severity: kind === "swallowed" ? "warning" : "error",
    help: problem.help,
    record: { kind, reaches: [...new Set(links.map(({ key }) => key))].sort(compareText) },
  };
}

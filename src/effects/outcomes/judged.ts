/* Entry points, with what becomes of each of their errors. */

import type { Node } from "typescript/ast";
import type { Analysis } from "../analysis.ts";
import type { EntryPoint, Exit } from "../entries/exits.ts";
import { exportedFrom } from "../entries/exports.ts";
import { otherEntriesIn, packedEntriesIn } from "../entries/file.ts";
import { attachmentsIn, ownCodeOf, PROGRAM, wiringOfProgram } from "../entries/wiring.ts";
import { callsInFile } from "../flow/calls/calls.ts";
import { isChecked } from "../flow/contracts/coverage.ts";
import type { Flow, Query } from "../flow/flow.ts";
import { listQuery } from "../flow/list-query.ts";
import { thrownIn } from "../model/effect.ts";
import { withoutCheck } from "../model/error-type.ts";
import type { Source, Thrown } from "../model/types.ts";
import { clientSourcesOf, isFromAddress } from "./clients.ts";
import { outcomeOf, type Outcome } from "./outcome.ts";

export interface JudgedError {
  readonly exit: Exit;
  readonly term: Thrown;
  readonly outcome: Outcome | undefined;
  /** The values behind it that a client controls. */
  readonly fromClient: readonly Source[];
}

export interface JudgedEntry extends EntryPoint {
  readonly errors: readonly JudgedError[];
}

export function judged(flow: Flow, entry: EntryPoint): JudgedEntry {
  const isRendered = /^(?:page|render)$/.test(entry.kind);
  const errors = entry.exits.flatMap((exit) =>
    thrownIn(exit.effect).flatMap((term): JudgedError[] => {
      const fromClient = clientSourcesOf(flow, exit.course, term);
      // A check counts where a client can fail it, or where it is a framework's way to answer.
      const isMeant =
        fromClient.length > 0 ||
        (isRendered && isFromAddress(term)) ||
        (exit.course !== undefined && term.facts.members.has("status"));
      if (!isChecked(flow, isMeant ? { ...term, error: withoutCheck(term.error) } : term)) return [];
      const outcome = outcomeOf(flow, exit, term);
      return exit.clause && !outcome ? [] : [{ exit, term, outcome, fromClient }];
    }),
  );
  return { ...entry, errors };
}

/** An entry point may be mounted from any file, and would be judged again for each that is found later. */
export function solveWiring(analysis: Analysis): void {
  analysis.solveEach(attachmentsIn, ownCodeOf(analysis), callsInFile);
  analysis.solve((flow) => flow.read(wiringOfProgram, PROGRAM));
}

/** The entry points of a file that packs name. It is cheapest after `solveWiring`. */
export const packedIn: Query<readonly JudgedEntry[]> = listQuery((flow, file) =>
  packedEntriesIn(flow, file).map((entry) => judged(flow, entry)),
);

/** A guard that many routes use is one entry point. This test is false for one that it has seen before. */
export function firstSightings(): (entry: EntryPoint) => boolean {
  const seen = new Set<Node>();
  return ({ kind, isNamed, node }) => kind !== "middleware" || !isNamed || (!seen.has(node) && !!seen.add(node));
}

/** What a package's entry file exports. */
export const exportedIn: Query<readonly JudgedEntry[]> = listQuery((flow, file) =>
  flow.read(exportedFrom, file).map((entry) => judged(flow, entry)),
);

/** The other entry points that one body makes. */
export function othersIn(flow: Flow, owner: Node): JudgedEntry[] {
  return otherEntriesIn(flow, owner.getSourceFile(), owner).map((entry) => judged(flow, entry));
}

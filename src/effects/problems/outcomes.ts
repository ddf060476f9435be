/* The problems that rest on outcomes: errors that end in a 5xx that nobody meant, or that blank the page. */

import type { Node } from "typescript/ast";
import { getOrCreate } from "../../text/collections.ts";
import type { Analysis } from "../analysis.ts";
import { BOUNDS } from "../bounds.ts";
import { ownCodeOf } from "../entries/wiring.ts";
import type { Flow } from "../flow/flow.ts";
import { isRaise, stepsOf, type Trace } from "../model/trace.ts";
import type { Source } from "../model/types.ts";
import { isOfProject } from "../outcomes/errors.ts";
import { firstSightings, packedIn, solveWiring, type JudgedEntry, type JudgedError } from "../outcomes/judged.ts";
import { findAncestor, isFunction, isFunctionLiteral } from "../tree/nodes.ts";
import { keyOfTerm, originOf, type PathFinder } from "../survey/paths.ts";
import { isEnsuredByRequest, isProvided, isStateChecked, isValueChecked } from "./precautions.ts";
import { arrivesAsNumber, followsConstraint, isParsedAgain, isScreened, isValidated } from "./schemas.ts";
import { guardsAgainstCaller, isInOtherArm, isRuledOutByTypes } from "./dead-guards.ts";
import { isNamedByHandler } from "./handlers.ts";
import { isLookedUpBefore } from "./look-ups.ts";
import { distrustsStoredData } from "./stored-data.ts";
import { storesNoKey } from "./unique-keys.ts";
import { parsesSoundAddress } from "./addresses.ts";
import { distanceOf, isAssertion, isInvariant, isMisuseOfPackage } from "./bugs.ts";

/**
 * - `clientError`: a client controls it, and it ends in a 5xx without being tested for.
 * - `ownError`: it is of a class of the project's, the world is not its cause, and it ends so too.
 * - `blankPage`: it is an `input` error, a `throw` of the project's or an assertion, and it blanks the page.
 */
export type OutcomeProblemKind = "clientError" | "ownError" | "blankPage";

export interface OutcomeProblem {
  readonly kind: OutcomeProblemKind;
  /** The project's `throw` or call where it starts. */
  readonly node: Node;
  /** One for each entry point and class of error. */
  readonly reaches: readonly Reach[];
}

export interface Reach extends JudgedError {
  readonly entry: JudgedEntry;
  /** From the entry point down to where it starts. */
  readonly steps: readonly Trace[];
}

/** Those of the whole program, one for each place. An edit of any file can change them. */
export function outcomeProblems(analysis: Analysis, finder: PathFinder): OutcomeProblem[] {
  solveWiring(analysis);
  const entries = analysis.solveEach(packedIn, ownCodeOf(analysis)).flat().filter(firstSightings());
  const isInJob = testForJobs(entries);
  const candidates = entries.flatMap((entry) =>
    entry.errors.flatMap((error) => {
      const kind = kindOf(error);
      if (!kind) return [];
      const { term } = error;
      // Only the error's own path is known to be one that a client's value takes.
      const paths =
        kind === "clientError"
          ? [stepsOf(term.trace)]
          : finder.find(keyOfTerm(term)!, [term.trace!], true, Infinity).paths;
      return paths.filter((steps) => !isInJob(steps)).map((steps) => ({ kind, reach: { ...error, entry, steps } }));
    }),
  );
  const standing = analysis.solve((flow) => candidates.filter(({ kind, reach }) => stands(flow, kind, reach)));
  const problems = new Map<Node, OutcomeProblem & { reaches: Reach[] }>();
  for (const { kind, reach } of standing.sort(
    (a, b) => Number(b.kind === "clientError") - Number(a.kind === "clientError"),
  )) {
    const { reaches } = getOrCreate(problems, originOf(reach.steps)!.node, (node) => ({ kind, node, reaches: [] }));
    if (!reaches.some(({ entry, term }) => entry === reach.entry && term.error.key === reach.term.error.key))
      reaches.push(reach);
  }
  return [...problems.values()];
}

/** A job that is written where it is registered runs only as a job, even if a route drives the queue. */
function testForJobs(entries: readonly JudgedEntry[]): (steps: readonly Trace[]) => boolean {
  const exits = entries.flatMap(({ kind, exits: own }) => (kind === "job" ? own : []));
  const jobs = new Set<Node | undefined>(
    exits
      .flatMap(({ course }) => course?.layer.code.functions.map(({ declaration }) => declaration) ?? [])
      .filter(isFunctionLiteral),
  );
  return (steps) => jobs.size > 0 && steps.slice(1).some(({ node }) => jobs.has(findAncestor(node, isFunction)));
}

function kindOf({ term, outcome, fromClient }: JudgedError): OutcomeProblemKind | undefined {
  if (!outcome || !term.trace || term.facts.cause === "world") return undefined;
  if (outcome.kind === "blank") return "blankPage";
  if (outcome.isTested || (outcome.status ?? 0) < 500) return undefined;
  return fromClient.length > 0 ? "clientError" : isOfProject(term) ? "ownError" : undefined;
}

function stands(flow: Flow, kind: OutcomeProblemKind, reach: Reach): boolean {
  const { term, steps, fromClient } = reach;
  const origin = originOf(steps);
  if (!origin || origin.role === "clause") return false;
  // The type of what a client sends may be only a hope.
  if (fromClient.every(({ through }) => through.length > 0) && isRuledOutByTypes(flow, origin)) return false;
  if (isLookedUpBefore(flow, term, steps)) return false;
  if (kind === "blankPage") return !isForestalled(flow, reach, origin, false) && blanksPage(flow, reach, origin);
  if (isNamedByHandler(flow, term, steps) || distrustsStoredData(flow, steps, kind === "clientError")) return false;
  if (kind === "ownError") return !guardsAgainstCaller(flow, origin) && !isInOtherArm(flow, steps);
  return (
    !isForestalled(flow, reach, origin, true) && !fromClient.every((each) => isHarmless(flow, reach, origin, each))
  );
}

/** Whether the value cannot lead to the error, as far as the code on its path shows. */
function isForestalled(flow: Flow, { term, steps }: Reach, origin: Trace, isFromClient: boolean): boolean {
  return (
    isParsedAgain(flow, steps) ||
    parsesSoundAddress(flow, term, steps) ||
    followsConstraint(flow, origin.node) ||
    isValueChecked(flow, term, steps) ||
    storesNoKey(flow, term, origin.node) ||
    isMisuseOfPackage(flow, term, steps, isFromClient)
  );
}

/** Whether one of a client's values has been made fit before the handler gets it. */
function isHarmless(flow: Flow, { exit, term, steps }: Reach, origin: Trace, source: Source): boolean {
  const { role } = steps.at(-1)!;
  const isCheck = !!term.error.isCheck;
  // A plain error behind a schema's constraint is an invariant: the schema gives the answer that was meant.
  const trustsSchema =
    role === "builtin" ||
    isCheck ||
    (!source.through.some((call) => flow.valueOf(call).promise) && isInvariant(flow, term, steps));
  return (
    (trustsSchema && isValidated(flow, source)) ||
    (role === "pack" && isCheck && arrivesAsNumber(flow, source)) ||
    (isCheck && !!exit.course && isScreened(flow, exit.course, source)) ||
    isEnsuredByRequest(flow, term, origin.node, source)
  );
}

function blanksPage(flow: Flow, { term, steps }: Reach, origin: Trace): boolean {
  if (distanceOf(steps) > BOUNDS.invariantDistance && isInvariant(flow, term, steps)) return false;
  const isMeant = isRaise(origin) || isAssertion(flow, origin.node);
  return (
    (isMeant || (term.facts.cause === "input" && term.facts.from.length > 0)) &&
    !isStateChecked(flow, steps) &&
    !isProvided(flow, origin.node, steps)
  );
}

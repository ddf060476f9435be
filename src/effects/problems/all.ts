/* Finds the problems of a program, each with every way from where it lies to where its errors start. */

import type { Node, SourceFile } from "typescript/ast";
import { isLost, type ProblemKind } from "../../diagnostics/problems.ts";
import { addTo } from "../../text/collections.ts";
import type { Analysis } from "../analysis.ts";
import { parameterAt } from "../entries/exits.ts";
import { ownCodeOf } from "../entries/wiring.ts";
import { bodyFor } from "../flow/bodies/summaries.ts";
import type { Flow } from "../flow/flow.ts";
import { listQuery } from "../flow/list-query.ts";
import { joinAll, thrownIn } from "../model/effect.ts";
import { stepsOf, type Trace } from "../model/trace.ts";
import type { Thrown } from "../model/types.ts";
import { packedIn, type JudgedEntry } from "../outcomes/judged.ts";
import type { Outcome } from "../outcomes/outcome.ts";
import { catchOf, rejectionHandlersAt } from "../survey/handlers.ts";
import { keyOfTerm, originOf, tracesByError, type PathFinder } from "../survey/paths.ts";
import { bodyOf } from "../tree/nodes.ts";
import { parsesSoundAddress } from "./addresses.ts";
import { isForDevelopers, isMisuseOfPackage, throwsErrorEvent } from "./bugs.ts";
import { isRuledOutByTypes } from "./dead-guards.ts";
import { isOnKeptPromise, problemsOfHandler, wrongClassTests } from "./handlers.ts";
import { isForTheConsole } from "./in-browser.ts";
import { outcomeProblems } from "./outcomes.ts";
import { isValueChecked } from "./precautions.ts";
import type { LocalProblem } from "./problem.ts";
import { unawaitedIn, voidedIn } from "./promises.ts";
import { isParsedAgain } from "./schemas.ts";
import { uncaughtIn } from "./uncaught.ts";

/** One way in which one error makes a problem. */
export interface Occurrence {
  readonly kind: ProblemKind;
  /** Where the problem lies. */
  readonly node: Node;
  readonly term: Thrown;
  /** Down to where the error starts: from the entry point if there is one, and otherwise from `node`. */
  readonly steps: readonly Trace[];
  readonly entry?: JudgedEntry;
  readonly outcome?: Outcome;
}

const uncaughtInBody = listQuery<LocalProblem>((flow, owner) => uncaughtIn(flow, bodyFor(flow, owner)!));

const lapsesInBody = listQuery<LocalProblem>((flow, owner) => {
  const body = bodyFor(flow, owner)!;
  const handlers = body.calls.flatMap((call) => (isOnKeptPromise(call) ? [] : rejectionHandlersAt(flow, call)));
  return [
    ...voidedIn(flow, body),
    ...unawaitedIn(flow, body),
    ...handlers.flatMap((each) => problemsOfHandler(flow, each)),
  ];
});

const uncaughtInFile = listQuery<LocalProblem>((flow, file) =>
  [...flow.outlineOf(file).bodies.keys()].flatMap((owner) => flow.read(uncaughtInBody, owner)),
);

const lapsesInFile = listQuery<LocalProblem>((flow, file) => {
  const { bodies, guarded } = flow.outlineOf(file);
  return [
    ...[...bodies.keys()].flatMap((owner) => flow.read(lapsesInBody, owner)),
    ...[...guarded.keys()].flatMap((statement) => problemsOfHandler(flow, catchOf(flow, statement))),
  ];
});

/** The error handlers of frameworks get their errors from entry points, and not from a `try`. */
function testsInErrorHandlers(flow: Flow): LocalProblem[] {
  const arriving = new Map<Node, Thrown[]>();
  for (const { errors } of ownCodeOf(flow).flatMap((file) => flow.read(packedIn, file))) {
    for (const { exit, term } of errors) {
      for (const { registered, code } of exit.course?.handlers ?? []) {
        const handler = registered.rule.as === "errorHandler" ? code.functions[0]?.declaration : undefined;
        const variable = handler && bodyOf(handler) && parameterAt(handler, registered.rule.error ?? "$0");
        if (variable) addTo(arriving, variable, term);
      }
    }
  }
  return [...arriving].flatMap(([variable, terms]) => wrongClassTests(flow, variable, bodyOf(variable.parent)!, terms));
}

export interface Search {
  readonly finder: PathFinder;
  /** Whether to find also those that a check reports by itself, as 18063, 18064 and the errors of clauses. */
  readonly withUncaught: boolean;
  runsInBrowser(file: SourceFile): boolean;
}

export function occurrencesIn(
  analysis: Analysis,
  files: readonly SourceFile[],
  { finder, withUncaught, runsInBrowser }: Search,
): Occurrence[] {
  const inOutcomes = outcomeProblems(analysis, finder).flatMap(({ kind, node, reaches }) =>
    reaches.map(({ term, steps, entry, outcome }): Occurrence => ({ kind, node, term, steps, entry, outcome })),
  );
  const local = [
    ...(withUncaught ? analysis.solveEach(uncaughtInFile, files).flat() : []),
    ...analysis.solveEach(lapsesInFile, files).flat(),
    ...analysis.solve(testsInErrorHandlers),
  ];
  // A callback can both throw and reject.
  const byNode = new Map<Node, LocalProblem[]>();
  for (const problem of local) addTo(byNode, problem.node, problem);
  const found = [...byNode.values()].flatMap((problems) => occurrencesOf(problems, finder));
  const isSignOfBug = (flow: Flow, { kind, node, term, steps }: Occurrence): boolean =>
    isMisuseOfPackage(flow, term, steps) ||
    parsesSoundAddress(flow, term, steps) ||
    throwsErrorEvent(steps) ||
    (kind !== "undeclared" &&
      (isForDevelopers(steps) || isParsedAgain(flow, steps) || steps.some((step) => isRuledOutByTypes(flow, step)))) ||
    (isLost(kind) &&
      steps.at(-1)?.role === "builtin" &&
      term.facts.cause === "input" &&
      isValueChecked(flow, term, steps)) ||
    (isLost(kind) && runsInBrowser(losingFileOf(node, steps)) && isForTheConsole(flow, term, steps));
  return [...inOutcomes, ...analysis.solve((flow) => found.filter((each) => !isSignOfBug(flow, each)))];
}

/** Shared code that drops the promise of a stored callback runs wherever that callback comes from. */
export function losingFileOf(node: Node, steps: readonly Trace[]): SourceFile {
  const end = steps.findIndex(({ role }, index) => index > 0 && role !== "implementation");
  return (end > 1 ? steps[end - 1]!.node : node).getSourceFile();
}

function occurrencesOf(problems: readonly LocalProblem[], finder: PathFinder): Occurrence[] {
  const { kind, node, isWhole } = problems[0]!;
  const effect = joinAll(problems.map((each) => each.effect));
  const traces = tracesByError([effect]);
  const terms = new Map(thrownIn(effect).map((term) => [keyOfTerm(term)!, term]));
  const byOrigin = new Map(thrownIn(effect).map((term) => [originOf(stepsOf(term.trace))?.node, term]));
  return [...terms].flatMap(([key, first]) => {
    const { paths } = finder.find(key, traces.get(key) ?? [], isWhole, Infinity);
    return (paths.length > 0 ? paths : [stepsOf(first.trace)]).map((steps) => {
      // The variant that starts there knows the sources of this path.
      const own = byOrigin.get(originOf(steps)?.node);
      return { kind, node, term: own && keyOfTerm(own) === key ? own : first, steps };
    });
  });
}

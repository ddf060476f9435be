/* What becomes of an error that leaves an entry point, once middleware, error handlers and boundaries have had it? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { memoize, uniqueBy } from "../../text/collections.ts";
import { parameterAt, type Course, type Exit, type Layer } from "../entries/exits.ts";
import type { Registered } from "../entries/registrations.ts";
import { classesTakenBy } from "../entries/receivers.ts";
import type { Flow, Query } from "../flow/flow.ts";
import { thrownIn } from "../model/effect.ts";
import { descendsFrom } from "../model/error-type.ts";
import { PLAIN } from "../model/facts.ts";
import { idOf } from "../model/keys.ts";
import { lastStepOf } from "../model/trace.ts";
import type { Thrown } from "../model/types.ts";
import { speaksOf } from "../packs/installed.ts";
import type { Paths } from "../packs/pack.ts";
import { partsOf } from "../packs/parts.ts";
import { pathsIn } from "../packs/paths.ts";
import { globalType } from "../questions/errors.ts";
import { bodyOf, contains, findAncestor, isFunction } from "../tree/nodes.ts";
import { catchVariableOf, referencesTo } from "../tree/scopes.ts";
import { ABSENT, memberOfError } from "./errors.ts";
import { endingsOf, type Ending } from "./handler-run.ts";
import { choose, numberIn, type Known } from "./known.ts";
import { responds } from "./responses.ts";

export interface Outcome {
  readonly kind: "status" | "crash" | "job" | "blank" | "boundary" | "handled" | "unknown";
  /** Missing for a response whose status is not known. */
  readonly status?: number;
  /** Whether the error carries that status, or a handler tells it from other errors. */
  readonly isTested: boolean;
  /** The project's response or boundary that decides it. */
  readonly node?: Node;
}

/** `undefined` if it goes to a caller, or a `catch` has it that does not answer it. */
export function outcomeOf(flow: Flow, { receiver, course, clause }: Exit, term: Thrown): Outcome | undefined {
  if (receiver === "caller") return undefined;
  if (receiver === "nobody" || !course) return { kind: receiver === "nobody" ? "crash" : "unknown", isTested: false };
  if (course.boundary) return { kind: "boundary", isTested: false, node: course.boundary };
  if (course.isInBrowser && typeof course.end.rule.outcome === "number") return { kind: "blank", isTested: false };
  if (clause && !responds(flow, clause.block)) return undefined;
  const origin = lastStepOf(term.trace);
  const key = [
    keyOfCourse(course),
    clause && idOf(clause) + keyOfLayer(course.layer),
    term.base,
    term.facts.membersKey,
    origin && origin.role + idOf(origin.node),
  ].join(" ");
  const nodes = [origin?.node, clause, ...course.handlers.map(({ registered }) => registered.site.node)];
  return flow.read(sharedOutcome, { key, nodes, compute: () => testedOutcome(flow, course, clause, term) });
}

/** `response.status(400); throw error;`: some frameworks and handlers keep that status, and others replace it. */
function followsStatus(flow: Flow, site: Node): boolean {
  const statements = ts.isThrowStatement(site) && ts.isBlock(site.parent) ? [...site.parent.statements] : [];
  const previous = statements[statements.indexOf(site as ts.Statement) - 1];
  return !!previous && ts.isExpressionStatement(previous) && responds(flow, previous);
}

interface SharedOutcome {
  readonly key: string;
  /** An edit of their files makes it useless. */
  readonly nodes: readonly (Node | undefined)[];
  compute(): Outcome | undefined;
}

/** Hundreds of routes send the same errors through the same handlers. */
const sharedOutcome: Query<Outcome | undefined, SharedOutcome> = {
  bottom: undefined,
  keyOf: ({ key }) => key,
  compute: (_, { compute }) => compute(),
  same: (a, b) => a?.kind === b?.kind && a?.status === b?.status && a?.isTested === b?.isTested && a?.node === b?.node,
};

const keyOfCourse = memoize(({ handlers, end, isLoose }: Course) =>
  [keyOfRule(end), isLoose, ...handlers.map(keyOfLayer)].join(),
);

const keyOfLayer = memoize(({ registered, code }: Layer) =>
  [keyOfRule(registered), ...code.functions.map(({ declaration }) => idOf(declaration))].join("/"),
);

function keyOfRule({ rule, installed }: Registered): string {
  return `${serialOf(rule)}.${serialOf(installed)}`;
}

let serials = 0;
const serialOf = memoize((_part: object) => ++serials);

function testedOutcome(
  flow: Flow,
  course: Course,
  clause: ts.CatchClause | undefined,
  term: Thrown,
): Outcome | undefined {
  const origin = lastStepOf(term.trace);
  if (origin && followsStatus(flow, origin.node)) return { ...NOT_KNOWN, isTested: true };
  const outcome = follow(flow, course, clause, term);
  if (!outcome || outcome.isTested || outcome.kind !== "status") return outcome;
  // It is tested for if an error of which nothing is known fares otherwise.
  const [error] = flow.ask(globalType("Error"), course.end.site.node.getSourceFile()) ?? [];
  const other = error && follow(flow, course, clause, { ...term, error, facts: PLAIN, trace: undefined });
  return { ...outcome, isTested: !!error && (other?.status !== outcome.status || other?.node !== outcome.node) };
}

/** An outcome, the error that goes on, or `undefined` if the code goes on as if nothing had happened. */
type Verdict = Outcome | Thrown | undefined;

const NOT_KNOWN: Outcome = { kind: "status", isTested: false };

function follow(flow: Flow, course: Course, clause: ts.CatchClause | undefined, first: Thrown): Outcome | undefined {
  if (clause) {
    const verdict = verdictOfCatch(flow, clause, course.layer, first);
    return verdict?.kind === "status" ? verdict : undefined;
  }
  let term = first;
  for (const handler of course.handlers) {
    const verdict = verdictOfLayer(flow, handler, term) ?? NOT_KNOWN;
    if (verdict.kind !== "thrown") return verdict;
    term = verdict;
  }
  const outcome = byFramework(flow, course.end, term);
  return course.isLoose && outcome.kind === "status" && !outcome.isTested ? NOT_KNOWN : outcome;
}

function byFramework(flow: Flow, { rule, installed }: Registered, term: Thrown): Outcome {
  const { outcome = "unknown" } = rule;
  const isOwn = (key: string): boolean =>
    partsOf(installed.pack).some((part) => part.package && speaksOf(part, key, ""));
  const isGiven = lastStepOf(term.trace)?.role === "pack" && term.facts.members.has("status");
  const isOfFramework = term.error.lineage.some(({ key }) => isOwn(key));
  const stored = isGiven || isOfFramework ? memberOfError(flow, term, "status") : ABSENT;
  // A framework that has names for statuses keeps none in its errors.
  const own = stored === ABSENT && isOfFramework && Object.keys(installed.statuses).length > 0 ? undefined : stored;
  const carried = own === ABSENT && rule.status ? choose(flow, rule.status, () => ({ error: term })) : own;
  if (carried === ABSENT || (typeof outcome !== "number" && !term.error.isCheck))
    return typeof outcome === "number"
      ? { kind: "status", status: outcome, isTested: false }
      : { kind: outcome, isTested: false };
  const status = numberIn(carried);
  return status === undefined || status >= 300
    ? { kind: "status", status, isTested: true }
    : { kind: "status", status: outcome as number, isTested: false };
}

function verdictOfLayer(flow: Flow, layer: Layer, term: Thrown): Verdict {
  const { registered, code } = layer;
  const { rule } = registered;
  const [handler] = code.functions;
  // A package's middleware is taken to let errors through, and its error handler to do what is not known.
  if (!handler) return rule.as === "errorHandler" ? NOT_KNOWN : term;
  const { declaration } = handler;
  if (rule.as !== "errorHandler") {
    const clauses = code.functions.flatMap((each) => clausesAround(flow, each.declaration, rule.wraps));
    return clauses.reduce<Verdict>(
      (current, each) => (current?.kind === "thrown" ? verdictOfCatch(flow, each, layer, current) : current),
      term,
    );
  }
  const classes = classesTakenBy(flow, declaration);
  if (classes.length > 0 && !classes.some((each) => descendsFrom(term.error, each))) return term;
  const { root, steps } = pathsIn(rule.error ?? "$0")[0]!;
  const value = steps.reduceRight<Known>((inner, step) => ({ members: new Map([[step.slice(1), inner]]) }), {
    error: term,
  });
  return verdictOf(flow, bodyOf(declaration)!, layer, declaration, parameterAt(declaration, `$${root}`), value, term);
}

/** What gets the rejection of `next()`: `catch` clauses from the inside out, or the function in `next().catch(f)`. */
function clausesAround(flow: Flow, owner: Node, wraps: string | undefined): Node[] {
  const next = parameterAt(owner, wraps);
  const [use] = next ? referencesTo(next, owner).filter(({ parent }) => ts.isCallExpression(parent)) : [];
  if (!use) return [];
  const access = use.parent.parent;
  const isHandled =
    ts.isPropertyAccessExpression(access) && access.name.text === "catch" && ts.isCallExpression(access.parent);
  const statements = [...flow.outlineOf(owner).guarded.keys()].filter(
    ({ tryBlock }) => contains(tryBlock, use) && contains(owner, tryBlock),
  );
  return [
    ...(isHandled ? (access.parent as ts.CallExpression).arguments.filter(isFunction) : []),
    ...statements.sort((a, b) => b.pos - a.pos).map(({ catchClause }) => catchClause!),
  ];
}

function verdictOfCatch(flow: Flow, clause: Node, layer: Layer, term: Thrown): Verdict {
  const owner = layer.code.functions.find(({ declaration }) => contains(declaration, clause))?.declaration;
  const [code, variable] = ts.isCatchClause(clause)
    ? [clause.block, catchVariableOf(clause)?.declaration]
    : [bodyOf(clause)!, parameterAt(clause, "$0")];
  return verdictOf(flow, code, layer, owner ?? findAncestor(clause, isFunction)!, variable, { error: term }, term);
}

function verdictOf(
  flow: Flow,
  code: Node,
  { registered: { rule } }: Layer,
  owner: Node,
  variable: Node | undefined,
  value: Known,
  term: Thrown,
): Verdict {
  const next = parameterAt(owner, rule.next);
  const given = new Map<Node, Known>([
    ...(variable ? [[variable, value] as const] : []),
    ...(next ? [[next, { isNext: true }] as const] : []),
  ]);
  const endings = endingsOf(flow, code, given);
  if (!endings) return NOT_KNOWN;
  const verdictAt = ({ response, passed, returned }: Ending): Verdict => {
    if (passed) return passedOn(flow, passed.value, term);
    if (rule.as === "errorHandler" && rule.responds !== undefined) {
      const status = numberIn(choose(flow, rule.responds, () => returned));
      return isSet(returned, rule.responds) ? { kind: "status", status, isTested: false, node: owner } : term;
    }
    return response && { kind: "status", ...response, isTested: false };
  };
  // `if (response.headersSent) return next(error)` is about another time than that of most errors.
  const answers = endings.some(({ response, passed }) => response && !passed);
  const goesOn = answers && isAnsweredAfter(flow, code.parent);
  const relevant = endings.filter(
    ({ response, passed, isGuess }) => !answers || isGuess || (!passed && (response || goesOn)),
  );
  const verdicts = uniqueBy(relevant.map(verdictAt), (each) =>
    each?.kind === "thrown" ? each.error.key + each.facts.membersKey : (each?.status ?? each?.kind),
  );
  return verdicts.length === 1 ? verdicts[0] : { ...NOT_KNOWN, isTested: endings.some(({ isGuess }) => isGuess) };
}

/** Whether the code after a `try` answers the request, where its `catch` has not. */
function isAnsweredAfter(flow: Flow, clause: Node): boolean {
  const block = ts.isCatchClause(clause) ? clause.parent.parent : undefined;
  return (
    !!block && ts.isBlock(block) && block.statements.some((each) => each.pos >= clause.end && responds(flow, each))
  );
}

/** Whether an object has the member that a path leads to, whatever its value. */
function isSet(value: Known, path: Paths): boolean {
  let current = value;
  for (const step of pathsIn(path)[0]!.steps) {
    if (!current || !("members" in current) || !current.members.has(step.slice(1))) return false;
    current = current.members.get(step.slice(1));
  }
  return true;
}

function passedOn(flow: Flow, value: Known, term: Thrown): Verdict {
  if (value && "error" in value) return value.error;
  const [only, other] = value && "made" in value ? thrownIn(flow.thrownBy(value.made)) : [];
  return only && !other ? { ...only, trace: undefined } : { ...NOT_KNOWN, isTested: term.trace !== undefined };
}

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { catalogue } from "../diagnostics/catalogue.ts";
import { rangeAt, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Finding } from "../effects/rules/finding.ts";
import {
  bodyOf,
  contains,
  findAll,
  findAncestor,
  isAsync,
  isFunction,
  isFunctionLiteral,
  nodeAround,
  unwrap,
  wrapperOf,
} from "../effects/tree/nodes.ts";
import type { Source } from "../program/source.ts";
import type { Session } from "../project/session.ts";
import { CHANNELS, type Channel } from "../syntax/model.ts";
import { uniqueBy } from "../text/collections.ts";
import type { TextEdit } from "../text/edits.ts";
import { touches, type Range } from "../text/range.ts";
import { addBranches } from "./branches.ts";
import { declareErrors, undeclaredErrors } from "./clause-edits.ts";
import { Target, type Fix } from "./fix.ts";
import { guardUse } from "./guard.ts";
import { Namer } from "./namer.ts";
import { addAwait, addCatchHandler, addDirective, addVoid } from "./silence.ts";
import { wrapInTry, wrappableAround } from "./wrap.ts";
import { packageNameOf } from "../text/paths.ts";
import { lastStepOf } from "../effects/model/trace.ts";
import { trustPackage } from "./trust.ts";
import { contractOf } from "../effects/flow/contracts/contracts.ts";
import { fileNameOf } from "../program/node-memo.ts";

/** A fix, and the diagnostic that it is for. One without is a refactoring. */
export interface Offer extends Fix {
  readonly diagnostic?: Diagnostic;
}

/** All that can be done at a place in a file, the best first. `diagnostics` is the result of the last check. */
export function fixesAt(session: Session, source: Source, range: Range, diagnostics: readonly Diagnostic[]): Offer[] {
  const target = new Target(session.analysis, source);
  const findings = reportedIn(session, source, diagnostics);
  const forFindings = findings
    .filter(({ node }) => touches(target.rangeOf(node), range))
    .flatMap((finding) =>
      fixesFor(target, finding, findings).map((fix) => fix && { ...fix, diagnostic: session.diagnosticFor(finding) }),
    );
  const forTypeErrors = diagnostics.flatMap((diagnostic) => {
    const isHere = diagnostic.file === source.path && touches(rangeAt(source.lines, diagnostic), range);
    const fix = isHere ? guardUse(target, diagnostic) : undefined;
    return fix ? { ...fix, diagnostic } : [];
  });
  const all = [...forFindings, ...forTypeErrors, ...(session.isAnalysed(source) ? refactoringsAt(target, range) : [])];
  return uniqueBy(
    all.filter((fix) => fix !== undefined),
    ({ edits }) => JSON.stringify(edits),
  );
}

/** Adds or widens one clause. */
export interface ClauseFix extends Fix {
  /** Names the function, and stays the same while clauses are edited. */
  readonly id: string;
  readonly start: number;
  /** Shared by the fixes to one text, with the imports that they need. */
  readonly file: { readonly path: string; readonly text: string; readonly imports: readonly TextEdit[] };
}

/** For each file that has any, the fixes of the clauses that diagnostics ask for, but for the functions in `skipped`. */
export function clauseFixesFor(
  session: Session,
  diagnostics: readonly Diagnostic[],
  skipped: ReadonlySet<string>,
): ClauseFix[][] {
  const paths = new Set(diagnostics.flatMap(({ file, source }) => (source === "errorscript" && file) || []));
  const sources = [...paths].flatMap((path) => session.program.find(path) ?? []);
  const batches = sources.map((source) => {
    const target = new Target(session.analysis, source);
    const namer = new Namer(target);
    const findings = reportedIn(session, source, diagnostics).filter((each) => !isOfUnknownCode(each));
    const owners = uniqueBy(
      findings.flatMap(({ declarable }) => declarable ?? []),
      ({ owner }) => owner,
    );
    const functions = findAll(session.program.treeOf(source)!, (node) => isFunction(node) && !!bodyOf(node));
    const fixes = owners.flatMap(({ owner, channel }) => {
      const id = `${source.path} ${functions.indexOf(owner)}`;
      const fix = skipped.has(id) ? undefined : declare(namer, owner, channel, findings);
      return fix ? { ...fix, id, start: target.rangeOf(owner).start } : [];
    });
    const file = { path: source.path, text: source.text, imports: namer.imports };
    return fixes.map((fix) => ({ ...fix, file }));
  });
  return batches.filter(({ length }) => length > 0);
}

/** Declaring `Error` hides every other class, so it is never done along with another fix. */
function isOfUnknownCode({ kind }: Finding): boolean {
  return kind === catalogue.reachesUnknownCode;
}

/** The findings that no directive has silenced. */
function reportedIn(session: Session, { path }: Source, diagnostics: readonly Diagnostic[]): Finding[] {
  const reported = new Set(diagnostics);
  return session.findingsIn(path).filter((finding) => reported.has(session.diagnosticFor(finding)));
}

/** A new clause must cover the whole body. One that is there widens only by what is reported. */
function declare(namer: Namer, owner: Node, channel: Channel, findings: readonly Finding[]): Fix | undefined {
  const undeclared = undeclaredErrors(namer.target, owner, channel);
  const reported = findings.flatMap(
    ({ declarable, errors }) => (declarable?.owner === owner && declarable.channel === channel && errors) || [],
  );
  const isWidened = namer.target.analysis.solve((flow) => contractOf(flow, owner)?.[channel] !== undefined);
  return declareErrors(namer, owner, channel, isWidened ? reported : undeclared);
}

function withImports(target: Target, create: (namer: Namer) => Fix | undefined): Fix | undefined {
  const namer = new Namer(target);
  const fix = create(namer);
  return fix && { ...fix, edits: [...fix.edits, ...namer.imports] };
}

function fixesForUnknownCode(target: Target, finding: Finding): (Fix | undefined)[] {
  const { declarable, trace, otherTraces = [] } = finding;
  const traces = trace ? [trace, ...otherTraces] : [];
  const site = declarable && trace && contains(declarable.owner, trace.node) ? wrappableAround(trace.node) : undefined;
  const packages = new Set(traces.flatMap((each) => packageNameOf(fileNameOf(lastStepOf(each)!.node)) ?? []));
  return [
    site && wrapInTry(target, site),
    declarable && withImports(target, (namer) => declare(namer, declarable.owner, declarable.channel, [finding])),
    ...[...packages].map((name) => trustPackage(target, name)),
  ];
}

function fixesFor(target: Target, finding: Finding, all: readonly Finding[]): (Fix | undefined)[] {
  if (isOfUnknownCode(finding)) return fixesForUnknownCode(target, finding);
  const findings = all.filter((each) => !isOfUnknownCode(each));
  const { node, kind, situation, declarable } = finding;
  const declaration =
    declarable && withImports(target, (namer) => declare(namer, declarable.owner, declarable.channel, findings));
  if (!situation) return [declaration];
  if (situation === "dropped" || situation === "unused")
    return [addAwait(target, node), addCatchHandler(target, node), addVoid(target, node), addDirective(target, node)];
  if (finding.trace?.role === "event") return [addDirective(target, node)];
  if (situation === "forgotten") return [addAwait(target, node), addDirective(target, node)];

  const wrapped =
    situation === "site" ? wrappableAround(node) : bodyOfCallback(unwrap(node), kind === catalogue.unhandledRejection);
  const errors = findings.flatMap(
    (each) =>
      ((each === finding || (each.situation === "site" && wrapped && contains(wrapped, each.node))) && each.errors) ||
      [],
  );
  const isAwaitedForNothing = ts.isAwaitExpression(node) && ts.isExpressionStatement(wrapperOf(node).parent);
  return [
    declaration,
    wrapped && wrapInTry(target, wrapped, errors),
    wrapped && wrapInTry(target, wrapped),
    isAwaitedForNothing ? addCatchHandler(target, node.expression) : undefined,
    addDirective(target, node),
  ];
}

/** What to wrap in a callback that nobody can catch. A `try` does not catch a promise that is not awaited. */
function bodyOfCallback(callback: Node, rejects: boolean): Node | undefined {
  const body = isFunctionLiteral(callback) && (!rejects || isAsync(callback)) ? bodyOf(callback) : undefined;
  if (body && ts.isBlock(body)) return body.statements.length > 0 ? body : undefined;
  return rejects && body && !ts.isAwaitExpression(body) ? undefined : body;
}

function refactoringsAt(target: Target, range: Range): (Fix | undefined)[] {
  const { source, analysis } = target;
  const offset = source.lowered.editedStart(range.start);
  const node = nodeAround(analysis.program.treeOf(source)!, offset);
  const scope = findAncestor(
    node,
    (each) =>
      isFunction(each) ||
      ts.isCatchClause(each) ||
      (ts.isVariableDeclaration(each) && !!each.initializer && isFunctionLiteral(each.initializer)),
  );
  if (!scope) return [];
  if (ts.isCatchClause(scope)) return [addBranches(target, scope)];
  const owner = ts.isVariableDeclaration(scope) ? scope.initializer! : scope;
  const isInHeader = offset <= (bodyOf(owner)?.getStart() ?? -1);
  return CHANNELS.map((channel) =>
    isInHeader
      ? withImports(target, (namer) => declareErrors(namer, owner, channel, undeclaredErrors(target, owner, channel)))
      : undefined,
  );
}

/*
 * What does a declaration without code do? Its clauses and tags are statements about paths: `()` is calling the
 * declared thing, `():await` is awaiting the result, `.load()` is calling its member. `docs/libraries.md` has the
 * format.
 */

import type { Node } from "typescript/ast";
import { isBuiltin } from "../../builtins/identify.ts";
import { joinAll, NO_EFFECT, OPEN, effectVariable, rewrite, throwing } from "../../model/effect.ts";
import { AWAIT } from "../../model/keys.ts";
import { step } from "../../model/trace.ts";
import type { Effect, Guard, Operation, Value } from "../../model/types.ts";
import {
  CALL,
  closure,
  input,
  mergeAll,
  NOTHING,
  OPAQUE,
  promiseOf,
  readFrom,
  sequenceOf,
  single,
} from "../../model/value.ts";
import { errorsAt } from "../../questions/errors.ts";
import { headerOf } from "../../tree/headers.ts";
import { detailsAfter, isEmitted, tagsOf, type Tag } from "../../tree/tags.ts";
import { contractOf, isBinding } from "./contracts.ts";
import type { Flow } from "../flow.ts";
import { isPromiseTyped, promisedByType, valueOfType } from "./annotations.ts";
import { effectOfUnknown, exportedOwnerOf, linkTo, resultOfUnknown, unknownIn } from "./unknown-code.ts";
import type { LinkKind } from "../../model/links.ts";
import { bodyOf, contains, isSignature, type SignatureNode } from "../../tree/nodes.ts";
import { applyGuard } from "../handlers/guards.ts";
import { declarationsOfMember } from "../../questions/declarations.ts";
import { asCheck } from "../../model/error-type.ts";
import { readReference, stepsIn } from "../../model/references.ts";
import { withDetails } from "../conditions/details.ts";

interface Statement {
  readonly path: string;
  /** What going down the path throws. */
  readonly effect: Effect;
  /** What the path leads to, if that is an argument. */
  readonly value?: Value;
}

export const CALL_PATH = "()";
export const AWAIT_PATH = "():await";
export const ITERATE_PATH = "():iterate";

/** Whether emitted tags or clauses say anything about a declaration that is not itself a signature. */
export function hasEffectTags(declaration: Node): boolean {
  return (
    !isBuiltin(declaration) &&
    !bodyOf(declaration) &&
    tagsOf(declaration).some(({ name, type }) => type !== undefined || name === "errorscript")
  );
}

function statementsAbout(flow: Flow, declaration: Node): Statement[] | undefined {
  const contract = contractOf(flow, declaration);
  if (!contract) return undefined;
  const statements: Statement[] = [];
  if (contract.throws)
    statements.push({ path: contract.isForIteration ? ITERATE_PATH : CALL_PATH, effect: contract.throws.effect });
  if (contract.rejects)
    statements.push({ path: contract.isForIteration ? ITERATE_PATH : AWAIT_PATH, effect: contract.rejects.effect });
  const tags = tagsOf(declaration);
  if (isEmitted(tags))
    return [
      ...statements,
      ...tags.flatMap((_, index) => {
        const statement = readTag(flow, declaration, tags, index);
        const details = statement && flow.language.strictErrors ? detailsAfter(tags, index) : [];
        return statement ? { ...statement, effect: withDetails(declaration, details, statement.effect) } : [];
      }),
    ];
  // With one clause, the other channel is `never`.
  const isKnown = isBinding(contract) && isPromiseTyped(declaration);
  return isKnown ? [...statements, { path: AWAIT_PATH, effect: NO_EFFECT }] : statements;
}

function readTag(flow: Flow, declaration: Node, tags: readonly Tag[], index: number): Statement | undefined {
  const { name, words, type, remark } = tags[index]!;
  const thrown = (): Effect => (type ? throwing(flow.ask(errorsAt, type) ?? [], step(type, "clause")) : NO_EFFECT);
  if (name === "throws" || name === "rejects") {
    const path = remark.includes("iterated") ? ITERATE_PATH : name === "throws" ? CALL_PATH : AWAIT_PATH;
    return remark.includes("inferred") ? { path, effect: thrown() } : undefined;
  }
  if (name !== "effect") return undefined;
  const [path = "", verb, source = ""] = words.split(/\s+/);
  const reference = readReference(declaration, source);
  if (verb === "makes") return undefined;
  if (verb === "is" && reference) return { path, effect: NO_EFFECT, value: single(reference) };
  if (verb === "open") return { path, effect: flow.language.strictErrors ? unknownIn(flow, declaration) : OPEN };
  const guard = guardAfter(flow, tags, index);
  if (!guard) return undefined;
  if ((verb === "via" || verb === "also") && type)
    return { path, effect: applyGuard(effectOfLink(flow, type, verb, stepsIn(source)), guard) };
  if (verb === "checks" && type)
    return { path, effect: throwing(flow.ask(errorsAt, type)?.map(asCheck) ?? [], step(type, "clause")) };
  if (verb === "rethrows" && reference && type) {
    const declared = flow.ask(errorsAt, type) ?? [];
    return { path, effect: throwing(declared, step(type, "clause"), { input: reference, guard, declared }) };
  }
  if (verb !== "from" || !reference?.steps.length) return { path, effect: thrown() };
  return {
    path,
    effect: effectVariable(input(reference.parameter, reference.steps.slice(0, -1)), reference.steps.at(-1)!, guard),
  };
}

/** The `@only` and `@unless` tags that follow a tag. `undefined` while TypeScript is being asked. */
function guardAfter(flow: Flow, tags: readonly Tag[], index: number): Guard | undefined {
  const end = tags.findIndex((tag, at) => at > index && tag.name !== "only" && tag.name !== "unless");
  const tests = tags
    .slice(index + 1, end < 0 ? undefined : end)
    .map((tag) => [tag.name, tag.type && flow.ask(errorsAt, tag.type)] as const);
  if (tests.some(([, errors]) => !errors)) return undefined;
  const classesOf = (kind: string): Guard["unless"] =>
    tests.flatMap(([each, errors]) => (each === kind ? errors! : []));
  return { only: classesOf("only")[0], unless: classesOf("unless") };
}

/** What this project's implementations add to a call that a library makes of a member of one of its types. */
function effectOfLink(flow: Flow, type: Node, kind: LinkKind, [read, , awaited]: readonly Operation[]): Effect {
  if (!flow.language.strictErrors || read?.kind !== "member") return kind === "via" ? OPEN : NO_EFFECT;
  const [declaration] = flow.ask(declarationsOfMember, { node: type, name: read.name })?.declarations ?? [];
  if (!declaration) return flow.isWaiting || kind === "also" ? NO_EFFECT : OPEN;
  const own = isSignature(declaration)
    ? single(closure(declaration))
    : valueOfType((declaration as SignatureNode).type);
  const callee = readFrom(own, { declaration, receiver: type });
  const effect = awaited ? flow.effectOf(flow.resultOf(callee, CALL), AWAIT) : flow.effectOf(callee, CALL);
  if (kind === "via") return effect;
  // The library has an implementation, so that it is no matter if this project has none.
  return rewrite(effect, (term) => {
    const isOfMember = term.kind !== "thrown" && term.trace && contains(declaration, term.trace.node);
    return isOfMember ? (linkTo(flow, declaration, "also", awaited ? "await" : "call") ?? NO_EFFECT) : undefined;
  });
}

function effectAtPath(statements: readonly Statement[], path: string): Effect {
  return joinAll(statements.filter((statement) => statement.path === path).map(({ effect }) => effect));
}

export function declaredEffect(flow: Flow, declaration: Node, path: string): Effect {
  const statements = statementsAbout(flow, declaration);
  if (!statements) return NO_EFFECT;
  return statements.length > 0 || isEmitted(tagsOf(declaration))
    ? effectAtPath(statements, path)
    : effectOfUnknown(flow, declaration);
}

export function declaredValue(flow: Flow, declaration: Node, path: string): Value {
  const statements = statementsAbout(flow, declaration);
  const isUnknown = statements?.length === 0 && path === CALL_PATH && !isEmitted(tagsOf(declaration));
  if (isUnknown && flow.language.strictErrors) return resultOfUnknown(flow, declaration);
  return statements ? valueAtPath(declaration, statements, path) : NOTHING;
}

function valueAtPath(declaration: Node, statements: readonly Statement[], path: string): Value {
  const has = (next: string): boolean => statements.some((statement) => statement.path.startsWith(path + next));
  const container = (next: string): [Effect, Value] => [
    effectAtPath(statements, path + next),
    valueAtPath(declaration, statements, path + next),
  ];
  const parts = statements.flatMap((statement) => (statement.path === path && statement.value) || []);
  if (has(":await")) parts.push(promiseOf(...container(":await")));
  if (has(":iterate")) {
    const [effect, content] = container(":iterate");
    parts.push(sequenceOf(content, effect));
  }
  if (has("(") || has(".") || has("[")) parts.push(single(closure(declaration, path)));
  if (parts.length > 0) return mergeAll(parts);
  if (path === AWAIT_PATH) return promisedByType(declaration);
  return path === CALL_PATH ? valueOfType(headerOf(declaration).returnType) : OPAQUE;
}

/** The tag on an interface that a library implements in ways that its declarations do not show. */
export const UNSEEN = "unseen";

export function hasUnseenImplementations(member: Node): boolean {
  const owner = exportedOwnerOf(member);
  return owner !== undefined && tagsOf(owner).some(({ words }) => words === UNSEEN);
}

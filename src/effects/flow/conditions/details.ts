/*
 * The condition and the facts of a term, as lines of text: in emitted tags, and in the summaries of packages.
 *
 *   when $0.required truthy
 *   cause input $0.query >$1
 *   stores status 500 when $1 undefined
 */

import type { Node } from "typescript/ast";
import { addTo } from "../../../text/collections.ts";
import { allOf, ANYWAY, choiceOf, slotOf, under, whenSlotIn, type Alternatives } from "../../model/condition.ts";
import { behind, effectOfTerm, rewrite, withFacts } from "../../model/effect.ts";
import { factsOf, fromName, fromParameter, passedThrough } from "../../model/facts.ts";
import { ANY_MEMBER, operationText } from "../../model/keys.ts";
import { readReference, stepsIn } from "../../model/references.ts";
import type { Choice, Condition, Effect, Facts, Operation, Parameter, Slot, Source, Term } from "../../model/types.ts";
import { readSet, textOfSet } from "../../model/value-set.ts";
import { keptMembers } from "./binding.ts";

/** How a parameter is written, if it is one that the reader will know. */
export type Namer = (parameter: Parameter) => string | undefined;

export function isWritableName(name: string): boolean {
  return name === ANY_MEMBER || /^[\p{ID_Continue}-][\p{ID_Continue}$-]*$|^\$\D[\w$]*$|^@\w+$/u.test(name);
}

/** `@` would start another tag. */
function isPlainName(name: string): boolean {
  return isWritableName(name) && !/^[@*]/.test(name);
}

function writeSlot({ parameter, member }: Slot, nameOf: Namer): string | undefined {
  const root = nameOf(parameter);
  return root && (member === undefined ? root : isPlainName(member) ? `${root}.${member}` : undefined);
}

function writeCondition({ tests }: Condition, nameOf: Namer): string[] {
  return tests.flatMap(({ slot, values }) => {
    const text = writeSlot(slot, nameOf);
    return text ? `when ${text} ${textOfSet(values)}` : [];
  });
}

function writeSource({ parameter, name, steps, through }: Source, nameOf: Namer): string[] {
  const root = parameter ? nameOf(parameter) : /^[a-z_][\w.]*$/i.exec(name!.text)?.[0];
  const isWritable = (step: Operation): boolean =>
    step.kind !== "member" || step.name === ANY_MEMBER || isPlainName(step.name);
  const end = steps.findIndex((step) => !isWritable(step));
  return root
    ? [
        (through.length > 0 ? ">" : "") +
          root +
          steps
            .slice(0, end < 0 ? undefined : end)
            .map(operationText)
            .join(""),
      ]
    : [];
}

export function writeMembers(members: Facts["members"], nameOf: Namer): string[] {
  return [...members].flatMap(([name, choices]) =>
    (isPlainName(name) ? choices : []).map(({ when, values, slot }) => {
      const held = slot && writeSlot(slot, nameOf);
      return [
        `stores ${name} ${textOfSet(values)}`,
        ...(held ? [`in ${held}`] : []),
        ...writeCondition(when, nameOf),
      ].join(" ");
    }),
  );
}

/** What cannot be written is left out, so that the term stands for more. */
export function writeDetails(term: Term, nameOf: Namer): string[] {
  const tests = writeCondition(term.when, nameOf);
  if (term.kind !== "thrown") return tests;
  const { cause, from, members } = term.facts;
  const sources = from.flatMap((source) => writeSource(source, nameOf));
  const causes = cause === "own" && sources.length === 0 ? [] : [["cause", cause, ...sources].join(" ")];
  return [...tests, ...causes, ...writeMembers(members, nameOf)];
}

function readSlot(owner: Node, text: string): Slot | undefined {
  const reference = readReference(owner, text);
  const [step, ...rest] = reference?.steps ?? [];
  if (!reference || reference.parameter.isRest || rest.length > 0) return undefined;
  if (!step) return slotOf(reference.parameter);
  return step.kind === "member" ? slotOf(reference.parameter, step.name) : undefined;
}

function readTests(owner: Node, text: string): Alternatives {
  return [...text.matchAll(/(?:^| )when (\S+) (\S+)/g)].reduce<Alternatives>((all, [, reference, values]) => {
    const slot = readSlot(owner, reference!);
    return slot ? allOf(all, whenSlotIn(slot, readSet(values!))) : all;
  }, ANYWAY);
}

function readSource(owner: Node, word: string): Source {
  const text = word.replace(/^>/, "");
  const reference = readReference(owner, text);
  const root = /^(?:import\.meta|\w*)/.exec(text)![0];
  const source = reference
    ? fromParameter(reference.parameter, reference.steps)
    : fromName(root, owner, stepsIn(text.slice(root.length)));
  return text === word ? source : passedThrough(source, owner);
}

export function readMembers(owner: Node, lines: readonly string[]): Facts["members"] {
  const members = new Map<string, Choice[]>();
  for (const line of lines) {
    const [, name, values, held] = /^stores (\S+) (\S+)(?: in (\S+))?/.exec(line) ?? [];
    const choices = name ? choiceOf(readSet(values!), held === undefined ? undefined : readSlot(owner, held)) : [];
    for (const choice of under(readTests(owner, line), choices)) addTo(members, name!, choice);
  }
  return keptMembers([...members]);
}

/** An effect, with what some lines say of it in terms of the parameters of a declaration. */
export function withDetails(owner: Node, lines: readonly string[], effect: Effect): Effect {
  if (lines.length === 0) return effect;
  const [, cause, ...sources] = lines.find((line) => line.startsWith("cause "))?.split(/\s+/) ?? [];
  const facts = factsOf(
    cause === "input" || cause === "world" ? cause : "own",
    sources.map((word) => readSource(owner, word)),
    readMembers(owner, lines),
  );
  const tests = readTests(owner, lines.filter((line) => line.startsWith("when ")).join(" "));
  return behind(
    tests,
    rewrite(effect, (term) => (term.kind === "thrown" ? effectOfTerm(withFacts(term, facts)) : undefined)),
  );
}

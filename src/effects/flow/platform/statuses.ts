/* Which status does a pack give the error that a call makes or throws? It is kept as the error's member `status`. */

import type { Node } from "typescript/ast";
import { choiceOf, within } from "../../model/condition.ts";
import { NO_MEMBERS } from "../../model/facts.ts";
import type { Arguments, Choice as Possibility, Facts } from "../../model/types.ts";
import * as sets from "../../model/value-set.ts";
import type { Choice } from "../../packs/pack.ts";
import { pathsIn } from "../../packs/paths.ts";
import { Evaluator } from "../conditions/evaluate.ts";
import type { Flow } from "../flow.ts";
import { knownFunction } from "./known-functions.ts";

/** For a call of a class or a function that has no code. */
export function membersByPack(flow: Flow, declaration: Node, args: Arguments): Facts["members"] {
  const known = flow.language.strictErrors ? knownFunction(flow, declaration, args.isNew, args.site) : undefined;
  if (!known || known === "pending") return NO_MEMBERS;
  const names = flow.packs.modelOf(known.declaration, known.name, args.site)?.installed.statuses;
  return statusMembers(flow, known.model?.status, args, names);
}

/** `names` are those that the framework has for statuses. */
export function statusMembers(
  flow: Flow,
  status: Choice | undefined,
  args: Arguments,
  names: Readonly<Record<string, number>> = {},
): Facts["members"] {
  if (status === undefined) return NO_MEMBERS;
  for (const alternative of String(status).split("|")) {
    const found = possibilitiesOf(flow, alternative, args, names);
    if (found.length > 0) return new Map([["status", found]]);
  }
  return NO_MEMBERS;
}

function possibilitiesOf(
  flow: Flow,
  path: string,
  args: Arguments,
  names: Readonly<Record<string, number>>,
): Possibility[] {
  if (path[0] !== "$") return choiceOf(sets.only(Number(path)));
  const { root, steps } = pathsIn(path)[0]!;
  const node = Number(root) < args.count ? args.nodeAt(Number(root)) : undefined;
  const whole = node ? new Evaluator(flow).typed(node) : [];
  const isObject = whole.some(({ values }) => sets.meets(values, sets.OBJECTS));
  const all = !steps[0] ? whole : isObject ? new Evaluator(flow).typed(node!, steps[0].slice(1)) : [];
  if (Object.keys(names).length === 0) return within(all, sets.NUMBERS);
  return all.map(({ when, values }) => {
    const statuses = sets.primitivesIn(values)?.map((name) => sets.only(names[String(name)]));
    return { when, values: statuses ? sets.unite(statuses) : sets.NUMBERS, slot: undefined };
  });
}

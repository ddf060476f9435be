/* Turns what the reader found to be thrown into plain data. */

import { BOUNDS } from "../bounds.ts";
import { uniqueBy } from "../../text/collections.ts";
import { ASSERTION_ERROR } from "../builtins/node.ts";
import { anyOf, conditionOf } from "../model/condition.ts";
import { textOfSet } from "../model/value-set.ts";
import { ALWAYS, joinThrown, partsOf, valuesOf, type When } from "./reading/conditions.ts";
import type { Reader } from "./reading/reader.ts";
import {
  constantIn,
  NONE,
  objectsOf,
  prototypesOf,
  type ArgumentSlot,
  type Atom,
  type HeapObject,
  type Value,
} from "./reading/values.ts";
import type { FoundError, Outcome, PackageClass } from "./summary.ts";

const PLAIN_CLASSES = new Set(["Error", "TypeError", "RangeError", "ReferenceError", "DOMException"]);
export const LOOKS_LIKE_ERROR: RegExp = /Error|Exception|Fail/;

function isStable({ changed }: Reader, { key, member, order }: ArgumentSlot): boolean {
  return member === undefined || !(changed.has(String(order)) || changed.has(key.slice(1)));
}

/** For each alternative, its tests. */
function linesOf(reader: Reader, when: When): string[][] {
  const stable = anyOf(when.map(({ tests }) => conditionOf(tests.filter(({ slot }) => isStable(reader, slot)))));
  return stable.map(({ tests }) => tests.map(({ slot, values }) => `when ${slot.key} ${textOfSet(values)}`));
}

/** The members of an error that are sure to hold a constant or an argument. */
export function membersOf(reader: Reader, { latest }: HeapObject): string[] {
  return [...(latest ?? [])].flatMap(([name, value]) => {
    const isKnown = (atom: Atom): boolean =>
      atom.kind === "constant" || ("slot" in atom && !!atom.slot && isStable(reader, atom.slot));
    if (typeof name !== "string" || !/^(?!(?:message|name|stack|cause)$)\w+$/.test(name) || !value.every(isKnown))
      return [];
    return value.map(
      (atom) => `stores ${name} ${textOfSet(valuesOf(atom))}${"slot" in atom ? ` in ${atom.slot!.key}` : ""}`,
    );
  });
}

export function outcomeOf(reader: Reader, all: Value, names: ReadonlyMap<Atom, string>): Outcome {
  const errors = new Map<string, { error: FoundError; when: When }>();
  const passed: Outcome["passed"][number][] = [];
  let open: When = reader.hasSkippedLoading ? ALWAYS : [];
  for (const { thrown, when } of all.reduce((rest, atom) => joinThrown(rest, [atom]), NONE).map(partsOf)) {
    const error = thrown.kind === "object" ? describeError(reader, thrown, names) : undefined;
    if (error) {
      const key = JSON.stringify({ ...error, place: undefined });
      const known = errors.get(key);
      errors.set(key, { error: known?.error ?? error, when: anyOf([...(known?.when ?? []), ...when]) });
    } else if (thrown.kind === "passed")
      passed.push(...linesOf(reader, when).map((details) => ({ use: thrown.use, details })));
    else open = anyOf([...open, ...when]);
  }
  return {
    errors: [...errors.values()].flatMap(({ error, when }) =>
      linesOf(reader, when).map((tests) => ({ ...error, details: [...tests, ...error.details] })),
    ),
    passed: uniqueBy(passed, (each) => JSON.stringify(each)),
    open: linesOf(reader, open),
  };
}

/** Nothing for an object that is no `Error`, or that counts as unknown. */
export function describeError(
  reader: Reader,
  error: HeapObject,
  exported: ReadonlyMap<Atom, string>,
): FoundError | undefined {
  const chain = prototypesOf(error);
  const classes = objectsOf(chain).flatMap(({ owner, members }): PackageClass[] => {
    const written = [error.members.get("name"), members.get("name")].map((name) => constantIn(name ?? NONE)?.value);
    const own = members === objectsOf(chain)[0]!.members ? written : written.slice(1);
    const names = [owner && exported.get(owner), owner?.name, ...own].filter((name) => typeof name === "string");
    return owner
      ? [
          {
            file: owner.place.file,
            names: [...new Set(names)].filter((name) => /^[\w$]+$/.test(name) && name !== "Error"),
          },
        ]
      : [];
  });
  const native = chain.find((atom) => atom.kind === "native");
  const base = error.platformType ?? /^(\w*Error|DOMException)\.prototype$/.exec(native?.path ?? "")?.[1];
  const isNamedAsError = classes.some(({ names }) => names.some((name) => LOOKS_LIKE_ERROR.test(name)));
  if (!base && !isNamedAsError) return undefined;
  const { isCheck, isOfWorld = false, depth, place } = error;
  // An assertion below the function that was called is about the package's own workings.
  const isPlain = base === ASSERTION_ERROR ? depth > 1 : classes.length === 0 && PLAIN_CLASSES.has(base!) && !isOfWorld;
  if (!isCheck && !isPlain && classes.length === 0 && depth > BOUNDS.platformErrorDepth) return undefined;
  const kind = isCheck ? "check" : isPlain ? "plain" : "failure";
  return {
    classes,
    base: base ?? "Error",
    kind,
    isOfWorld,
    details: classes.length > 0 ? membersOf(reader, error) : [],
    place,
  };
}

/* Answers one request: it reads the way to a function, then a call of it, and lists what comes out. */

import { BOUNDS } from "../bounds.ts";
import { UNKNOWN_SUMMARY, type Argument, type SummaryRequest, type Step, type Summary } from "./summary.ts";
import {
  constant,
  EARLIER_ARGUMENT,
  given,
  givenText,
  memberPath,
  NONE,
  objectsOf,
  ownKeysOf,
  STRING,
  UNDEFINED,
  union,
  unionOf,
  UNKNOWN,
  type Atom,
  type Value,
} from "./reading/values.ts";
import { Files } from "./files.ts";
import { PackageReader } from "./reading/package-reader.ts";
import type { Reader } from "./reading/reader.ts";
import { importModule } from "./reading/modules.ts";
import { getOrCreate, memoize } from "../../text/collections.ts";
import { define } from "./reading/members.ts";
import { describeError, LOOKS_LIKE_ERROR, membersOf, outcomeOf } from "./outcomes.ts";
import { unguarded } from "./reading/conditions.ts";

/** The starts of requests that lead to nothing known. Finding that out can take the whole budget. */
const deadEndsIn = memoize((_files: Files) => new Set<string>());

interface Loaded {
  readonly reader: PackageReader;
  readonly exported: Value;
  restore(): void;
}

const loadedIn = memoize((_files: Files) => new Map<string, Loaded>());

function load(files: Files, entry: string, conditions: SummaryRequest["conditions"]): Loaded {
  const reader = new PackageReader(files, conditions);
  const exported = importModule(reader, entry);
  return { reader, exported, restore: reader.checkpoint() };
}

/** Each request starts from the module as it was loaded, so that no answer depends on which were asked before it. */
export function infer(files: Files, { entry, conditions, steps }: SummaryRequest): Summary {
  const deadEnds = deadEndsIn(files);
  const ways = steps.map((_, index) => JSON.stringify([entry, conditions, steps.slice(0, index + 1)]));
  if (ways.slice(0, -1).some((way) => deadEnds.has(way))) return UNKNOWN_SUMMARY;
  const module = JSON.stringify([entry, conditions]);
  try {
    const { reader, exported, restore } = getOrCreate(loadedIn(files), module, () => load(files, entry, conditions));
    restore();
    let [self, value] = [UNDEFINED, exported];
    let thrown = NONE;
    for (const [index, step] of steps.entries()) {
      const current = value;
      if (step.kind === "call" || step.kind === "new" || step === steps.at(-1)) reader.startCall();
      thrown = reader.catching(() => {
        value = asInstance(take(reader, step, current, self, step === steps.at(-1)));
      });
      self = step.kind === "member" ? current : UNDEFINED;
      if (value.length === 1 && value[0]!.kind === "unknown" && index < steps.length - 1) {
        deadEnds.add(ways[index]!);
        return UNKNOWN_SUMMARY;
      }
    }
    const isFollowed = value.length === 0 || value.some(({ kind }) => kind === "object" || kind === "given");
    const rejected = union(
      reader.catching(() => void reader.await(value)),
      isFollowed ? NONE : UNKNOWN,
    );
    const generators = objectsOf(value).filter(({ type }) => type === "generator");
    const iterated = reader.catching(() => void reader.iterate(generators));
    const names =
      objectsOf(unguarded(unionOf([thrown, rejected, iterated]))).length > 0
        ? exportedNames(reader, exported)
        : new Map();
    const made = value.length === 1 ? objectsOf(value)[0] : undefined;
    return {
      makes: made && describeError(reader, made, names) && membersOf(reader, made),
      throws: outcomeOf(reader, thrown, names),
      rejects: outcomeOf(reader, rejected, names),
      iterates: generators.length > 0 ? outcomeOf(reader, iterated, names) : undefined,
    };
  } catch (error) {
    // Code that nests deeper than the stack allows.
    if (!(error instanceof RangeError)) throw error;
    loadedIn(files).delete(module);
    return UNKNOWN_SUMMARY;
  }
}

/** `(x) => (x instanceof Color ? x : new Color(x))` gives a `Color` either way, and the new one stands for both. */
function asInstance(value: Value): Value {
  const isMade = objectsOf(value).some(({ prototype, phase }) => phase > 0 && objectsOf(prototype).length > 0);
  return isMade ? value.filter((atom) => atom !== EARLIER_ARGUMENT[0]) : value;
}

function take(reader: Reader, step: Step, value: Value, self: Value, isLast: boolean): Value {
  if (value.length === 0) return UNKNOWN;
  if (step.kind === "member") return reader.get(value, step.name);
  if (step.kind === "await") return reader.await(value);
  const argumentAt = (type: Argument, index: number): Value => {
    if (type === "true" || type === "false") return constant(type === "true");
    if (type === "string") return isLast ? givenText(index) : STRING;
    if (typeof type === "object") {
      const options = reader.allocate("plain", index);
      for (const key of type.keys) define(options, key, isLast ? given(memberPath(String(index), key)) : UNKNOWN);
      return [options];
    }
    return isLast ? given(String(index), type === "function") : EARLIER_ARGUMENT;
  };
  const types = step.args ?? Array.from({ length: 4 }, (): Argument => "any");
  const args = { list: types.map(argumentAt), more: step.args ? NONE : UNKNOWN };
  return step.kind === "new" ? reader.construct(value, args) : reader.call(value, self, args);
}

/** A minified class is known to the package's types only by the name that it is exported under. */
function exportedNames(reader: Reader, exported: Value): Map<Atom, string> {
  const names = new Map<Atom, string>();
  reader.catching(() => {
    for (const holder of [exported, reader.get(exported, "default")]) {
      const classes = objectsOf(holder)
        .flatMap(ownKeysOf)
        .filter((key) => /^[A-Z]/.test(key));
      // Each may mean loading a module.
      const keys =
        classes.length > BOUNDS.exportedClasses ? classes.filter((key) => LOOKS_LIKE_ERROR.test(key)) : classes;
      for (const key of keys) for (const atom of reader.get(holder, key)) names.set(atom, key);
    }
  });
  return names;
}

/* Answers one query: it reads the way to a function, then a call of it, and lists what comes out. */

import {
  UNKNOWN_SUMMARY,
  type Argument,
  type FoundError,
  type Outcome,
  type PackageClass,
  type Query,
  type Step,
  type Summary,
} from "./summary.ts";
import {
  constant,
  constantIn,
  given,
  memberPath,
  NONE,
  objectsOf,
  ownKeysOf,
  prototypesOf,
  STRING,
  UNDEFINED,
  union,
  unionOf,
  UNKNOWN,
  type Atom,
  type Thing,
  type Value,
} from "./reading/values.ts";
import { ASSERTION_ERROR } from "../builtins/node.ts";
import { Files } from "./files.ts";
import { PackageReader } from "./reading/package-reader.ts";
import type { Reader } from "./reading/reader.ts";
import { importModule } from "./reading/modules.ts";
import { memoize, uniqueBy } from "../../text/collections.ts";
import { define } from "./reading/members.ts";

const PLAIN_CLASSES = new Set(["Error", "TypeError", "RangeError", "DOMException"]);
/** Deeper in a package than this, an error of the platform's is rarely about the caller's data. */
const MAX_PLATFORM_DEPTH = 8;
const MAX_EXPORTED_CLASSES = 24;
const LOOKS_LIKE_ERROR = /Error|Exception|Fail/;

/** The starts of queries that lead to nothing known. Finding that out can take the whole budget. */
const deadEndsIn = memoize((_files: Files) => new Set<string>());

/** Each query starts afresh, so that no answer depends on which were asked before it. */
export function infer(files: Files, { entry, steps }: Query): Summary {
  const deadEnds = deadEndsIn(files);
  const ways = steps.map((_, index) => JSON.stringify([entry, steps.slice(0, index + 1)]));
  if (ways.slice(0, -1).some((way) => deadEnds.has(way))) return UNKNOWN_SUMMARY;
  const reader = new PackageReader(files);
  try {
    const exported = importModule(reader, entry);
    let [self, value] = [UNDEFINED, exported];
    let thrown = NONE;
    for (const [index, step] of steps.entries()) {
      const current = value;
      if (step.kind === "call" || step.kind === "new") reader.startCall();
      thrown = reader.catching(() => {
        value = take(reader, step, current, self, step === steps.at(-1));
      });
      self = step.kind === "member" ? current : UNDEFINED;
      if (value.length === 1 && value[0] === UNKNOWN[0] && index < steps.length - 1) {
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
      objectsOf(unionOf([thrown, rejected, iterated])).length > 0 ? exportedNames(reader, exported) : new Map();
    return {
      throws: outcomeOf(reader, thrown, names),
      rejects: outcomeOf(reader, rejected, names),
      iterates: generators.length > 0 ? outcomeOf(reader, iterated, names) : undefined,
    };
  } catch (error) {
    // Code that nests deeper than the stack allows.
    if (error instanceof RangeError) return UNKNOWN_SUMMARY;
    throw error;
  }
}

function take(reader: Reader, step: Step, value: Value, self: Value, isLast: boolean): Value {
  if (value.length === 0) return UNKNOWN;
  if (step.kind === "member") return reader.get(value, step.name);
  if (step.kind === "await") return reader.await(value);
  const argumentAt = (type: Argument, index: number): Value => {
    if (type === "true" || type === "false") return constant(type === "true");
    if (type === "string") return STRING;
    if (typeof type === "object") {
      const options = reader.allocate("plain", index);
      for (const key of type.keys) define(options, key, isLast ? given(memberPath(String(index), key)) : UNKNOWN);
      return [options];
    }
    return isLast ? given(String(index), type === "function") : UNKNOWN;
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
        classes.length > MAX_EXPORTED_CLASSES ? classes.filter((key) => LOOKS_LIKE_ERROR.test(key)) : classes;
      for (const key of keys) for (const atom of reader.get(holder, key)) names.set(atom, key);
    }
  });
  return names;
}

function outcomeOf(reader: Reader, thrown: Value, names: ReadonlyMap<Atom, string>): Outcome {
  const errors = objectsOf(thrown).map((error) => describeError(error, names));
  return {
    errors: uniqueBy(
      errors.filter((error) => error !== undefined),
      ({ classes, base, isCheck }) => JSON.stringify([classes, base, isCheck]),
    ),
    passed: thrown.flatMap((atom) => (atom.kind === "passed" ? atom.use : [])),
    isOpen:
      reader.hasSkippedLoading ||
      errors.includes(undefined) ||
      thrown.some(({ kind }) => kind !== "object" && kind !== "passed"),
  };
}

/** Nothing for an object that is no `Error`, or that counts as unknown. */
function describeError(error: Thing, exported: ReadonlyMap<Atom, string>): FoundError | undefined {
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
  const isCheck = isInvariant(error) || (error.isCheck ?? (classes.length === 0 && PLAIN_CLASSES.has(base!)));
  if (!isCheck && classes.length === 0 && error.depth > MAX_PLATFORM_DEPTH) return undefined;
  return { classes, base: base ?? "Error", isCheck, place: error.place };
}

/** An assertion below the function that was called is about the package's own workings. */
function isInvariant({ platformType, depth }: Thing): boolean {
  return platformType === ASSERTION_ERROR && depth > 1;
}

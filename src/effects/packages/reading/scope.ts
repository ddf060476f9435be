/* The variables of a package's code. */

import type * as t from "@babel/types";
import { loosen, NONE, objectsOf, UNDEFINED, union, type Value } from "./values.ts";
import { getOrCreate } from "../../../text/collections.ts";
import { usageIn } from "./syntax.ts";

/** Where the reader stands. */
export interface Progress {
  /** 0 while a module loads, and otherwise the number of the call. */
  phase: number;
  /** Changes wherever code may or may not run. Only within one region does an assignment replace a value. */
  region: number;
  /** Rises whenever something that is stored can be more than before. */
  version: number;
  /** Rises whenever a function is stored where something else was. */
  replacements: number;
  readonly activation: { readonly scopes: Map<t.Node, Scope> };
  /** Names something that a later call may change, and that a checkpoint must therefore know. */
  mutable<T extends object>(state: T): T;
}

/** What a variable or member holds once something is stored in it. */
export function stored(reader: Progress, region: number, before: Value, value: Value): Value {
  if (reader.phase === 0 && region === reader.region) return value;
  const after = union(before, value);
  if (after !== before && value.some(({ kind }) => kind !== "constant" && kind !== "data")) reader.version++;
  return after;
}

/** A call that was read before may have called what was there. */
export function noteReplacement(reader: Progress, before: Value, after: Value): void {
  const functionsIn = (value: Value): number => objectsOf(value).filter(({ behaviour }) => behaviour).length;
  if (after !== before && before.length > 0 && functionsIn(after) > functionsIn(before)) reader.replacements++;
}

export interface Variable {
  value: Value;
  /** Gives the value of an import, when that is first needed. */
  load?: () => Value;
  readonly region: number;
  readonly isAssigned: boolean;
  /** For a parameter that is only given a default, as in `options = options || {}`, its function. */
  defaultedIn?: t.Node;
  /** For the parameter that holds a promise's `resolve` or `reject`, the uses of it that have been read. */
  readers?: Set<t.Node>;
}

export class Scope {
  readonly #variables = new Map<string, Variable>();

  constructor(
    readonly file: string,
    /** The function or module that it is in. */
    readonly code: t.Node,
    readonly parent?: Scope,
  ) {}

  find(name: string): Variable | undefined {
    return this.#variables.get(name) ?? this.parent?.find(name);
  }

  declare(reader: Progress, name: string): Variable {
    if (this.#variables.size === 0) reader.mutable(this.#variables);
    return getOrCreate(this.#variables, name, () =>
      reader.mutable({ value: NONE, region: reader.region, isAssigned: usageIn(this.code).assigned.has(name) }),
    );
  }

  /** Declares a name if need be, and stores a value in it. */
  define(reader: Progress, name: string, value: Value): void {
    assign(reader, this.declare(reader, name), value);
  }

  /** For a function that is read once for many calls, whose constants are then only examples. */
  loosenAll(): void {
    for (const variable of this.#variables.values()) {
      if (variable.value.length > 1 && variable.value.some(({ kind }) => kind === "constant"))
        variable.value = loosen(variable.value);
    }
  }

  /** The same for the variables that a loop counts with, whose first values say nothing of the later ones. */
  loosenCounters(): void {
    this.loosenAll();
    if (this.parent?.code === this.code) this.parent.loosenCounters();
  }

  /** The scope of a block. In a call it is the same one each time, so that reading a loop again adds nothing new. */
  enter(reader: Progress, block: t.Node): Scope {
    const create = (): Scope => new Scope(this.file, this.code, this);
    return reader.phase === 0 ? create() : getOrCreate(reader.activation.scopes, block, create);
  }
}

function force(variable: Variable): void {
  const { load } = variable;
  if (!load) return;
  variable.load = undefined;
  variable.value = load();
  // In a cycle of imports, it may not have its value yet.
  if (variable.value.length === 0 || variable.value === UNDEFINED) variable.load = load;
}

export function assign(reader: Progress, variable: Variable, value: Value): void {
  force(variable);
  variable.load = undefined;
  const before = variable.value;
  variable.value = stored(reader, variable.region, before, value);
  if (variable.isAssigned) noteReplacement(reader, before, variable.value);
}

/** `code` is the function that reads it. There, a parameter can hold only what has been seen to be stored in it. */
export function valueOfVariable(reader: Progress, variable: Variable, code?: t.Node): Value {
  force(variable);
  const { value, isAssigned } = variable;
  if (reader.phase > 0 && isAssigned && (!code || variable.defaultedIn !== code)) return loosen(value);
  return reader.phase === 0 && value.length === 0 ? UNDEFINED : value;
}

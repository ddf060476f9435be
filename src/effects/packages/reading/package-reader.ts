/* Ties the parts of the reader together, and keeps its budget. Work is counted in steps, so that any machine agrees. */

import type * as t from "@babel/types";
import { newActivation, type Activation, type Reader } from "./reader.ts";
import { NONE, union, type Args, type Key, type Thing, type Value } from "./values.ts";
import { Files } from "../files.ts";
import type { Place } from "../summary.ts";
import { Scope } from "./scope.ts";
import { awaitValue } from "./promises.ts";
import { call, construct } from "./functions.ts";
import { evaluate } from "./expressions.ts";
import { execute } from "./statements.ts";
import { get, iterate } from "./members.ts";
import { requireFrom } from "./modules.ts";

const LOADING_BUDGET = 400_000;
const CALL_BUDGET = 120_000;
/** Once a call's budget is spent, calls that are this shallow are still read for a while, for the errors that they make. */
const SHALLOW = 6;

export class PackageReader implements Reader {
  readonly modules: Map<string, () => Value> = new Map();
  phase = 0;
  region = 0;
  version = 0;
  depth = 0;
  place: Place = { file: "", line: 1, column: 0 };
  activation: Activation = newActivation();
  hasSkippedLoading = false;
  #thrown = NONE;
  #calls = 0;
  #lastId = 0;
  #loadingSteps = 0;
  #callSteps = 0;

  constructor(readonly files: Files) {}

  /** From here on, what exists may have been changed by calls that we do not see. */
  startCall(): void {
    this.phase = ++this.#calls;
    this.activation = newActivation();
    this.#callSteps = 0;
  }

  get isSpent(): boolean {
    if (this.phase === 0) return this.#loadingSteps > LOADING_BUDGET;
    return this.#callSteps > CALL_BUDGET * (this.depth <= SHALLOW ? 1.25 : 1);
  }

  spend(steps: number): void {
    if (this.phase === 0) this.#loadingSteps += steps;
    else this.#callSteps += steps;
  }

  raise(errors: Value): void {
    this.#thrown = union(this.#thrown, errors);
  }

  catching(action: () => void): Value {
    const outer = this.#thrown;
    this.#thrown = NONE;
    action();
    const thrown = this.#thrown;
    this.#thrown = outer;
    return thrown;
  }

  perhaps<T>(action: () => T): T {
    const { region } = this;
    this.region = ++this.#lastId;
    const result = action();
    this.region = region;
    return result;
  }

  inside<T>(activation: Activation, action: () => T): T {
    const { activation: outer, place } = this;
    this.activation = activation;
    this.depth++;
    const result = action();
    this.depth--;
    Object.assign(this, { activation: outer, place });
    return result;
  }

  loading<T>(action: () => T): T {
    const { phase, region, version } = this;
    let result: T;
    Object.assign(this, { phase: 0, region: 0 });
    this.catching(() => void (result = this.inside(newActivation(), action)));
    Object.assign(this, { phase, region, version });
    return result!;
  }

  allocate(type: Thing["type"], site: unknown = `${this.place.line} ${this.place.column} ${type}`): Thing {
    const { phase, region, depth, place } = this;
    const known = phase > 0 ? this.activation.allocated.get(site) : undefined;
    if (known) return Object.assign(known, { isChanged: true });
    const id = `#${++this.#lastId}`;
    const thing: Thing = {
      kind: "object",
      id,
      type,
      place,
      phase,
      region,
      depth,
      members: new Map(),
      content: NONE,
      prototype: NONE,
      failures: NONE,
      isChanged: false,
    };
    if (phase > 0) this.activation.allocated.set(site, thing);
    return thing;
  }

  evaluate(node: t.Node, scope: Scope): Value {
    return evaluate(this, node, scope);
  }

  execute(statements: readonly t.Node[], scope: Scope): boolean {
    return execute(this, statements, scope);
  }

  get(object: Value, key: Key | undefined): Value {
    return get(this, object, key);
  }

  call(callee: Value, self: Value, args: Args, newTarget?: Value): Value {
    this.spend(callee.length * args.list.reduce((sum, each) => sum + (each.length >> 1), 1 + (self.length >> 1)));
    return call(this, callee, self, args, newTarget);
  }

  construct(callee: Value, args: Args, newTarget?: Value): Value {
    return construct(this, callee, args, newTarget);
  }

  await(value: Value): Value {
    return awaitValue(this, value);
  }

  iterate(value: Value): Value {
    return iterate(this, value);
  }

  requireFrom(file: string): Value {
    return requireFrom(this, file);
  }
}

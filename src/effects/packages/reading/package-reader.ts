/* Ties the parts of the reader together, and keeps its budget. Work is counted in steps, so that any machine agrees. */

import type * as t from "@babel/types";
import { BOUNDS } from "../../bounds.ts";
import { newActivation, type Activation, type Reader } from "./reader.ts";
import { NONE, type Args, type Key, type HeapObject, type Value } from "./values.ts";
import { Files } from "../files.ts";
import type { Place } from "../summary.ts";
import { Checkpoint } from "./checkpoint.ts";
import { Scope } from "./scope.ts";
import { awaitValue } from "./promises.ts";
import { call, construct } from "./functions.ts";
import { evaluate } from "./expressions.ts";
import { execute } from "./statements.ts";
import { get, iterate } from "./members.ts";
import { requireFrom } from "./modules.ts";
import { joinThrown } from "./conditions.ts";
import type { Conditions } from "../resolve.ts";

/** Once a call's budget is spent, calls that are this shallow are still read for a while, for the errors that they make. */
const SHALLOW = 6;

export class PackageReader implements Reader {
  readonly modules: Map<string, () => Value> = new Map();
  phase = 0;
  region = 0;
  version = 0;
  replacements = 0;
  depth = 0;
  place: Place = { file: "", line: 1, column: 0 };
  activation: Activation = newActivation();
  hasSkippedLoading = false;
  readonly changed: Set<string> = new Set();
  /** How deep in calls the world last led the way, and whether that was in a handler. */
  #world: { depth: number; isHandler: boolean } | undefined;
  #thrown = NONE;
  #calls = 0;
  #lastId = 0;
  #loadingSteps = 0;
  #callSteps = 0;
  /** All that can change, until the checkpoint is made. */
  #mutable: object[] | undefined = [];

  constructor(
    readonly files: Files,
    readonly conditions: Conditions,
  ) {}

  mutable<T extends object>(state: T): T {
    this.#mutable?.push(state);
    return state;
  }

  /** Once a module is loaded, gives the function that takes the reader back to this point. */
  checkpoint(): () => void {
    const saved = new Checkpoint([this, ...this.#mutable!]);
    const [thrown, lastId, loadingSteps] = [this.#thrown, this.#lastId, this.#loadingSteps];
    this.#mutable = undefined;
    return () => {
      saved.restore();
      [this.#thrown, this.#lastId, this.#loadingSteps] = [thrown, lastId, loadingSteps];
      this.#calls = this.#callSteps = 0;
      this.activation = newActivation();
    };
  }

  /** From here on, what exists may have been changed by calls that we do not see. */
  startCall(): void {
    this.phase = ++this.#calls;
    this.activation = newActivation();
    this.#callSteps = 0;
  }

  get isSpent(): boolean {
    if (this.phase === 0) return this.#loadingSteps > BOUNDS.loadingSteps;
    return this.#callSteps > BOUNDS.callSteps * (this.depth <= SHALLOW ? 1.25 : 1);
  }

  spend(steps: number): void {
    if (this.phase === 0) this.#loadingSteps += steps;
    else this.#callSteps += steps;
  }

  raise(errors: Value): void {
    this.#thrown = joinThrown(this.#thrown, errors);
  }

  catching(action: () => void): Value {
    const outer = this.#thrown;
    this.#thrown = NONE;
    action();
    const thrown = this.#thrown;
    this.#thrown = outer;
    return thrown;
  }

  conditionally<T>(action: () => T): T {
    const { region } = this;
    this.region = ++this.#lastId;
    const result = action();
    this.region = region;
    return result;
  }

  /** A helper may make the error, but what fails further down has its own reasons. */
  get isLedByWorld(): boolean {
    return this.#world !== undefined && this.depth <= this.#world.depth + 2;
  }

  ledBy<T>(lead: "failure" | "world" | "test", action: () => T): T {
    const outer = this.#world;
    if (lead !== "test") this.#world = { depth: this.depth, isHandler: lead === "failure" };
    else if (outer && (!outer.isHandler || this.depth > outer.depth + 1)) this.#world = undefined;
    const result = action();
    this.#world = outer;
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

  allocate(type: HeapObject["type"], site: unknown = `${this.place.line} ${this.place.column} ${type}`): HeapObject {
    const { phase, region, depth, place } = this;
    const known = phase > 0 ? this.activation.allocated.get(site) : undefined;
    if (known) return Object.assign(known, { isChanged: true });
    const id = `#${++this.#lastId}`;
    const thing: HeapObject = {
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
    return this.mutable(thing);
  }

  evaluate(node: t.Node, scope: Scope): Value {
    return evaluate(this, node, scope);
  }

  execute(statements: readonly t.Node[], scope: Scope): boolean {
    return execute(this, statements, scope).length > 0;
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

/* The engine: it runs queries on demand until nothing changes, and remembers what each one read. */

import type { Node, SourceFile } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import { getOrCreate } from "../../text/collections.ts";
import { OverBudget } from "./budget.ts";
import { cellsInCycles, inReversePostorder } from "./order.ts";
import { filesIn, relocate, type Revision } from "./revision.ts";

/**
 * Something about a node, computed from other queries and from answers. It starts at `bottom`, and is computed again
 * whenever something that it read changes. So `compute` must be monotonic, with more input never giving less output, or
 * else the query must have `widen`.
 */
export interface Query<Context, T, Subject = Node> {
  readonly bottom: T;
  compute(context: Context, subject: Subject, isInCycle: boolean): T;
  same(a: T, b: T): boolean;
  /** For a subject that is made anew each time. Those with one key must have the same result. */
  keyOf?(subject: Subject): string;
  /** Whether a change leads its readers to no new code. Such changes are gathered, and passed on in one sweep. */
  canWait?(before: T, after: T): boolean;
  /** A result that holds all that both do. It makes a cell that keeps changing monotonic, and so makes it settle. */
  widen?(a: T, b: T): T;
  /** The result that says "unknown code". It is joined to what is known when the query cannot be finished. */
  readonly top?: T;
  /** `watches`: computed again if it lies on a cycle. `breaks`: a cycle through it does not count. */
  readonly cycles?: "watches" | "breaks";
  /** While it has no result, its reader is waiting, as if for an answer. */
  readonly isAwaited?: boolean;
  /** Nothing reads it back, so it waits until all else is settled. */
  readonly isLast?: boolean;
  /**
   * For a small result from a large input. When a revision takes that input away, it is computed afresh, and its readers
   * are forgotten only if it comes out different. It must not depend on them.
   */
  readonly isFirewall?: boolean;
}

/** Something that only TypeScript knows. The answer is plain data, and may hold nodes. */
export interface Question<Context, Subject, T> {
  answer(context: Context, subjects: readonly Subject[]): T[];
  /** For a subject that is not a node. */
  keyOf?(subject: Subject): string;
  /** It gains much from a large batch, so it waits until no other question is open. */
  readonly isPatient?: boolean;
}

interface Cell {
  readonly kind: object;
  readonly key: unknown;
  readonly subject: unknown;
  value: unknown;
  reads: Cell[] | undefined;
  readers: Set<Cell> | undefined;
  state: "stale" | "running" | "staleAgain" | "settled" | "final" | "dropped";
  isInCycle: boolean;
  /** Whether its latest run asked something that had no answer. */
  isWaiting: boolean;
  /** `Infinity` once it has been given up. */
  changes: number;
  /** The files whose trees it holds on to. */
  files: Iterable<SourceFile> | undefined;
}

/** Walking this many cells costs less than running one. */
const WALKED_PER_RUN = 16;

/**
 * Computes queries on demand, to a fixed point. A question reads as `undefined` until the queries can go no further;
 * then all open questions go to TypeScript together, because each trip costs far more than each question.
 */
export class Graph<Context> {
  readonly #cells = new Map<object, Map<unknown, Cell>>();
  readonly #cellsByFile = new Map<SourceFile, Set<Cell>>();
  /** Only a revision needs cells by file, and most checks end without one. */
  readonly #unindexed: Cell[] = [];
  readonly #queue: Cell[] = [];
  readonly #sweepQueue: Cell[] = [];
  readonly #lastQueue: Cell[] = [];
  readonly #open = new Map<Question<Context, unknown, unknown>, Cell[]>();
  readonly #unexamined: Cell[] = [];
  /** Firewalls that have lost something that they read. */
  readonly #breached = new Set<Cell>();
  #current: Cell | undefined;
  #scratch: Map<string, unknown> | undefined;
  #depth = 0;
  #steps = 0;
  #runs = 0;
  /** The number of runs from which a sweep may be put in order again. */
  #nextOrdering = 0;
  /** In a sealed graph, the cells that may still change. */
  #unsealed: Cell[] | undefined;

  constructor(
    readonly context: Context,
    readonly watchesCycles: boolean,
    readonly onGiveUp: (subject: unknown, error: Error) => void,
  ) {}

  read<T, Subject>(query: Query<Context, T, Subject>, subject: Subject): T {
    const key = query.keyOf ? query.keyOf(subject) : subject;
    let cell = this.#table(query).get(key);
    if (!cell) {
      cell = this.#create(query, key, subject, query.bottom);
      if (query.cycles === "watches" && this.watchesCycles) this.#unexamined.push(cell);
      if (this.#depth >= BOUNDS.queryDepth) this.#queue.push(cell);
    }
    if (cell.state === "stale" && this.#depth < BOUNDS.queryDepth) this.#compute(cell);
    if (query.isAwaited && cell.value === undefined) this.#current!.isWaiting = true;
    return this.#observe(cell) as T;
  }

  ask<Subject, T>(question: Question<Context, Subject, T>, subject: Subject): T | undefined {
    const key = question.keyOf?.(subject) ?? subject;
    let cell = this.#table(question).get(key);
    if (!cell) {
      cell = this.#create(question, key, subject, undefined);
      getOrCreate(this.#open, question as Question<Context, unknown, unknown>, () => []).push(cell);
    }
    if (cell.state === "stale") this.#current!.isWaiting = true;
    return this.#observe(cell) as T | undefined;
  }

  get isWaiting(): boolean {
    return this.#current!.isWaiting;
  }

  /** Computes once for each key during one run of a query. A computation that needs itself gets `bottom`. */
  once<T>(key: string, bottom: T, compute: () => T): T {
    const scratch = (this.#scratch ??= new Map());
    const known = scratch.get(key);
    if (known !== undefined || scratch.has(key)) return known as T;
    if (++this.#steps > BOUNDS.querySteps) throw new OverBudget();
    scratch.set(key, bottom);
    const value = compute();
    scratch.set(key, value);
    return value;
  }

  /**
   * Says that no revision is expected. A result that can no longer change then forgets what it read, and who read it,
   * which is most of the graph's memory. If a revision comes after all, every result is computed again.
   */
  seal(): void {
    if (!this.watchesCycles) this.#unsealed ??= [];
  }

  /** Runs `compute` until all that it reads is final. */
  solve<T>(compute: () => T): T {
    while (this.#breached.size > 0) this.#mendFirewalls();
    return this.#settle(compute);
  }

  #settle<T>(compute: () => T): T {
    const query: Query<Context, T | undefined> = { bottom: undefined, compute, same: () => false, isLast: true };
    const root = this.#create(query, undefined, undefined, undefined);
    this.#lastQueue.push(root);
    try {
      do {
        while (this.#drainQueue() || this.#answerQuestions(false) || this.#sweep() || this.#answerQuestions(true));
        this.#finalise();
      } while (this.#drainLastQueue() || this.#markCycles());
    } finally {
      this.#drop([root]);
      this.#cells.delete(root.kind);
    }
    return root.value as T;
  }

  /** With nothing queued and nothing open, no result can change but those that come last. */
  #finalise(): void {
    for (const cell of this.#unsealed?.splice(0) ?? []) {
      cell.state = "final";
      cell.reads = cell.readers = undefined;
    }
  }

  /** Forgets what the revisions make doubtful. Other answers move over to the new trees. */
  revise(revisions: readonly Revision[], doubtful: ReadonlySet<SourceFile>): void {
    if (this.#unsealed) this.forgetResults();
    this.#unsealed = undefined;
    for (const cell of this.#unindexed.splice(0)) if (cell.state !== "dropped") this.#index(cell);
    for (const file of doubtful) {
      const cells = [...(this.#cellsByFile.get(file) ?? [])];
      this.#drop(cells.filter(({ subject }) => filesIn(subject).has(file)));
    }
    const byFile = new Map(revisions.map((revision) => [revision.before, revision]));
    const touched = new Set(revisions.flatMap(({ before }) => [...(this.#cellsByFile.get(before) ?? [])]));
    const answers = [...touched].filter(({ kind }) => "answer" in kind && !("keyOf" in kind));
    this.#drop(touched);
    for (const { kind, subject, value } of answers) {
      const moved = relocate({ subject, value }, byFile);
      if (!moved || byFile.get((subject as Node).getSourceFile())?.isDoubtful(subject as Node)) continue;
      this.#create(kind, moved.subject, moved.subject, moved.value).state = "settled";
    }
  }

  /** Forgets every query's result, and keeps the answers. */
  forgetResults(): void {
    for (const [kind, cells] of this.#cells) if ("compute" in kind) this.#drop(cells.values());
  }

  #table(kind: object): Map<unknown, Cell> {
    return this.#cells.get(kind) ?? getOrCreate(this.#cells, kind, () => new Map());
  }

  #create(kind: object, key: unknown, subject: unknown, value: unknown): Cell {
    const cell: Cell = {
      kind,
      key,
      subject,
      value,
      reads: undefined,
      readers: undefined,
      state: "stale",
      isInCycle: false,
      isWaiting: false,
      changes: 0,
      files: undefined,
    };
    this.#table(kind).set(key, cell);
    if (subject) this.#unindexed.push(cell);
    if (!(kind as Query<Context, unknown>).isLast) this.#unsealed?.push(cell);
    return cell;
  }

  #index(cell: Cell): void {
    cell.files = filesIn("answer" in cell.kind ? [cell.subject, cell.value] : cell.subject);
    for (const file of cell.files) getOrCreate(this.#cellsByFile, file, () => new Set()).add(cell);
  }

  #observe(cell: Cell): unknown {
    const reader = this.#current!;
    if (cell.state !== "final" && !(cell.readers ??= new Set()).has(reader)) {
      cell.readers.add(reader);
      if (!this.#unsealed) (reader.reads ??= []).push(cell);
    }
    return cell.value;
  }

  #compute(cell: Cell): void {
    const query = cell.kind as Query<Context, unknown>;
    const outer = this.#current;
    const scratch = this.#scratch;
    const steps = this.#steps;
    this.#current = cell;
    this.#scratch = undefined;
    this.#steps = 0;
    this.#depth++;
    this.#runs++;
    cell.state = "running";
    cell.isWaiting = false;
    const value = this.#attempt(query, cell);
    this.#depth--;
    this.#current = outer;
    this.#scratch = scratch;
    this.#steps = steps;
    const mustRunAgain = (cell.state as Cell["state"]) === "staleAgain";
    cell.state = "settled";
    if (mustRunAgain) this.#invalidate(cell, this.#sweepQueue);
    if (query.same(cell.value, value)) return;
    const next = ++cell.changes > BOUNDS.changesBeforeWidening && query.widen ? query.widen(cell.value, value) : value;
    if (next !== value && query.same(cell.value, next)) return;
    this.#publish(cell, next, cell.readers && query.canWait?.(cell.value, next) ? this.#sweepQueue : this.#queue);
  }

  /** Code that is too deep for the stack, or too much for the budget, must not cost the rest of the project its check. */
  #attempt(query: Query<Context, unknown>, cell: Cell): unknown {
    if (cell.changes === Infinity) return cell.value;
    const depth = this.#depth;
    try {
      if (query.widen && cell.changes > BOUNDS.queryChanges) throw new OverBudget();
      return query.compute(this.context, cell.subject as Node, cell.isInCycle);
    } catch (error) {
      if (!(error instanceof RangeError || error instanceof OverBudget) || !cell.subject) throw error;
      this.#depth = depth;
      this.onGiveUp(cell.subject, error);
      cell.changes = Infinity;
      return query.widen ? query.widen(cell.value, query.top) : cell.value;
    }
  }

  #publish(cell: Cell, value: unknown, queue: Cell[] = this.#queue): void {
    cell.value = value;
    for (const reader of cell.readers ?? []) this.#invalidate(reader, queue);
  }

  #invalidate(cell: Cell, queue: Cell[] = this.#queue): void {
    if (cell.state === "running") cell.state = "staleAgain";
    if (cell.state !== "settled") return;
    cell.state = "stale";
    ((cell.kind as Query<Context, unknown>).isLast ? this.#lastQueue : queue).push(cell);
  }

  #computeAll(cells: readonly Cell[]): boolean {
    for (const cell of cells) if (cell.state === "stale") this.#compute(cell);
    return cells.length > 0;
  }

  #drainQueue(): boolean {
    return this.#computeAll(this.#queue.splice(0));
  }

  #drainLastQueue(): boolean {
    return this.#computeAll(this.#lastQueue.splice(0));
  }

  /** Callees before their callers, so that each runs once for all the changes below it. */
  #sweep(): boolean {
    const stale = this.#sweepQueue.splice(0).filter(({ state }) => state === "stale");
    if (this.#runs < this.#nextOrdering) return this.#computeAll(stale);
    const affected = inReversePostorder(stale, ({ readers }) => readers ?? []);
    // A change that goes down a long chain one step at a time must not walk all of that chain at each step.
    this.#nextOrdering = this.#runs + affected.length / WALKED_PER_RUN;
    return this.#computeAll(affected.filter(({ kind }) => !(kind as Query<Context, unknown>).isLast));
  }

  #answerQuestions(arePatient: boolean): boolean {
    const open = [...this.#open].filter(([{ isPatient = false }]) => isPatient === arePatient);
    for (const [question, cells] of open) {
      this.#open.delete(question);
      const answers = question.answer(
        this.context,
        cells.map(({ subject }) => subject),
      );
      cells.forEach((cell, index) => {
        cell.state = "settled";
        this.#publish(cell, answers[index]);
        if (this.#unsealed) Object.assign(cell, { state: "final", readers: undefined });
      });
    }
    return open.length > 0;
  }

  #markCycles(): boolean {
    const roleOf = ({ kind }: Cell): unknown => (kind as Query<Context, unknown>).cycles;
    const inCycles = cellsInCycles(
      this.#unexamined.splice(0),
      (cell) => (roleOf(cell) !== "breaks" && cell.reads) || [],
    );
    const marked = inCycles.filter((cell) => roleOf(cell) === "watches" && !cell.isInCycle);
    for (const cell of marked) {
      cell.isInCycle = true;
      this.#invalidate(cell);
    }
    return marked.length > 0;
  }

  #mendFirewalls(): void {
    const before = [...this.#breached].map((cell) => ({
      cell,
      query: cell.kind as Query<Context, unknown>,
      value: cell.value,
      readers: cell.readers ?? [],
    }));
    this.#breached.clear();
    for (const { cell } of before) for (const read of cell.reads?.splice(0) ?? []) read.readers?.delete(cell);
    for (const { cell, query } of before) {
      Object.assign(cell, { value: query.bottom, readers: undefined, changes: 0 });
      this.#invalidate(cell);
    }
    try {
      this.#settle(() => {});
    } finally {
      for (const { cell, readers } of before) for (const reader of readers) (cell.readers ??= new Set()).add(reader);
      const changed = before.filter(({ cell, query, value }) => !query.same(value, cell.value));
      this.#drop(changed.flatMap(({ readers }) => [...readers]));
    }
  }

  /** Removes cells, and all that was computed from them. */
  #drop(cells: Iterable<Cell>): void {
    const doomed = [...cells];
    for (let cell = doomed.pop(); cell; cell = doomed.pop()) {
      if (cell.state === "dropped") continue;
      cell.state = "dropped";
      this.#table(cell.kind).delete(cell.key);
      for (const read of cell.reads ?? []) read.readers?.delete(cell);
      this.#breached.delete(cell);
      for (const reader of cell.readers ?? []) {
        if ((reader.kind as Query<Context, unknown>).isFirewall) this.#breached.add(reader);
        else doomed.push(reader);
      }
      for (const file of cell.files ?? []) {
        const siblings = this.#cellsByFile.get(file);
        if (siblings?.delete(cell) && siblings.size === 0) this.#cellsByFile.delete(file);
      }
    }
  }
}

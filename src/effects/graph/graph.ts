/* The engine: it runs rules on demand until nothing changes, and remembers what each one read. */

import type { Node, SourceFile } from "typescript/ast";
import { getOrCreate } from "../../text/collections.ts";
import { cellsInCycles } from "./cycles.ts";
import { filesIn, relocate, type Revision } from "./revision.ts";

/**
 * Something about a node, computed from other rules and from answers. It starts at `bottom` and is computed again whenever something
 * that it read changes, so `compute` must be monotonic: more input never gives less output.
 */
export interface Rule<Context, T, Subject = Node> {
  readonly bottom: T;
  compute(context: Context, subject: Subject, isInCycle: boolean): T;
  same(a: T, b: T): boolean;
  /** A value that holds all that both do. It makes a cell that keeps changing monotonic, and so makes it settle. */
  widen?(a: T, b: T): T;
  /** `watches`: computed again if it lies on a cycle. `breaks`: a cycle through it does not count. */
  readonly cycles?: "watches" | "breaks";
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
}

interface Cell {
  readonly kind: object;
  readonly key: unknown;
  readonly subject: unknown;
  value: unknown;
  readonly reads: Cell[];
  readers: Set<Cell> | undefined;
  state: "stale" | "running" | "staleAgain" | "settled" | "dropped";
  isInCycle: boolean;
  /** Whether its latest run asked something that had no answer. */
  isWaiting: boolean;
  changes: number;
  /** The files whose trees it holds on to. */
  files: Iterable<SourceFile> | undefined;
}

/** How deep rules may compute each other on the call stack. Deeper ones are queued, so no call chain is too long. */
const MAX_DEPTH = 24;
/** Bounds on values can take an error away again, and a cycle would then hand it round for ever, on ever longer paths. */
const MAX_FREE_CHANGES = 12;

/**
 * Computes rules on demand, to a fixed point. A question reads as `undefined` until the rules can go no further;
 * then all open questions go to TypeScript together, because each trip costs far more than each question.
 */
export class Graph<Context> {
  readonly #cells = new Map<object, Map<unknown, Cell>>();
  readonly #cellsByFile = new Map<SourceFile, Set<Cell>>();
  /** Only a revision needs cells by file, and most checks end without one. */
  readonly #unindexed: Cell[] = [];
  readonly #queue: Cell[] = [];
  readonly #lastQueue: Cell[] = [];
  #open = new Map<Question<Context, unknown, unknown>, Cell[]>();
  readonly #unexamined: Cell[] = [];
  /** Firewalls that have lost something that they read. */
  readonly #breached = new Set<Cell>();
  #current: Cell | undefined;
  #scratch: Map<string, unknown> | undefined;
  #depth = 0;

  constructor(
    readonly context: Context,
    readonly watchesCycles: boolean,
    readonly onOverflow: (node: Node, error: RangeError) => void,
  ) {}

  read<T, Subject>(rule: Rule<Context, T, Subject>, subject: Subject): T {
    let cell = this.#table(rule).get(subject);
    if (!cell) {
      cell = this.#create(rule, subject, subject, rule.bottom);
      if (rule.cycles === "watches" && this.watchesCycles) this.#unexamined.push(cell);
      if (this.#depth >= MAX_DEPTH) this.#queue.push(cell);
    }
    if (cell.state === "stale" && this.#depth < MAX_DEPTH) this.#compute(cell);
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

  /** Computes once for each key during one run of a rule. A computation that needs itself gets `bottom`. */
  once<T>(key: string, bottom: T, compute: () => T): T {
    const scratch = (this.#scratch ??= new Map());
    const known = scratch.get(key);
    if (known !== undefined || scratch.has(key)) return known as T;
    scratch.set(key, bottom);
    const value = compute();
    scratch.set(key, value);
    return value;
  }

  /** Runs `compute` until all that it reads is final. */
  solve<T>(compute: () => T): T {
    while (this.#breached.size > 0) this.#mendFirewalls();
    return this.#settle(compute);
  }

  #settle<T>(compute: () => T): T {
    const rule: Rule<Context, T | undefined> = { bottom: undefined, compute, same: () => false, isLast: true };
    const root = this.#create(rule, undefined, undefined, undefined);
    this.#lastQueue.push(root);
    try {
      while (this.#drainQueue() || this.#answerQuestions() || this.#drainLastQueue() || this.#markCycles());
    } finally {
      this.#drop([root]);
      this.#cells.delete(root.kind);
    }
    return root.value as T;
  }

  /** Forgets what the revisions make doubtful. Other answers move over to the new trees. */
  revise(revisions: readonly Revision[], doubtful: ReadonlySet<SourceFile>): void {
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

  /** Forgets every rule's result, and keeps the answers. */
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
      reads: [],
      readers: undefined,
      state: "stale",
      isInCycle: false,
      isWaiting: false,
      changes: 0,
      files: undefined,
    };
    this.#table(kind).set(key, cell);
    if (subject) this.#unindexed.push(cell);
    return cell;
  }

  #index(cell: Cell): void {
    cell.files = filesIn("answer" in cell.kind ? [cell.subject, cell.value] : cell.subject);
    for (const file of cell.files) getOrCreate(this.#cellsByFile, file, () => new Set()).add(cell);
  }

  #observe(cell: Cell): unknown {
    const reader = this.#current!;
    if (!(cell.readers ??= new Set()).has(reader)) {
      cell.readers.add(reader);
      reader.reads.push(cell);
    }
    return cell.value;
  }

  #compute(cell: Cell): void {
    const rule = cell.kind as Rule<Context, unknown>;
    const outer = this.#current;
    const scratch = this.#scratch;
    this.#current = cell;
    this.#scratch = undefined;
    this.#depth++;
    cell.state = "running";
    cell.isWaiting = false;
    const value = this.#attempt(rule, cell);
    this.#depth--;
    this.#current = outer;
    this.#scratch = scratch;
    const mustRunAgain = (cell.state as Cell["state"]) === "staleAgain";
    cell.state = "settled";
    if (mustRunAgain) this.#invalidate(cell);
    if (rule.same(cell.value, value)) return;
    const next = ++cell.changes > MAX_FREE_CHANGES && rule.widen ? rule.widen(cell.value, value) : value;
    if (next === value || !rule.same(cell.value, next)) this.#publish(cell, next);
  }

  #attempt(rule: Rule<Context, unknown>, cell: Cell): unknown {
    const depth = this.#depth;
    try {
      return rule.compute(this.context, cell.subject as Node, cell.isInCycle);
    } catch (error) {
      // One expression that is too deep for the stack must not cost the rest of the project its check.
      if (!(error instanceof RangeError) || !cell.subject) throw error;
      this.#depth = depth;
      this.onOverflow(cell.subject as Node, error);
      return cell.value;
    }
  }

  #publish(cell: Cell, value: unknown): void {
    cell.value = value;
    for (const reader of cell.readers ?? []) this.#invalidate(reader);
  }

  #invalidate(cell: Cell): void {
    if (cell.state === "running") cell.state = "staleAgain";
    if (cell.state !== "settled") return;
    cell.state = "stale";
    ((cell.kind as Rule<Context, unknown>).isLast ? this.#lastQueue : this.#queue).push(cell);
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

  #answerQuestions(): boolean {
    const open = this.#open;
    this.#open = new Map();
    for (const [question, cells] of open) {
      const answers = question.answer(
        this.context,
        cells.map(({ subject }) => subject),
      );
      cells.forEach((cell, index) => {
        cell.state = "settled";
        this.#publish(cell, answers[index]);
      });
    }
    return open.size > 0;
  }

  #markCycles(): boolean {
    const roleOf = ({ kind }: Cell): unknown => (kind as Rule<Context, unknown>).cycles;
    const inCycles = cellsInCycles(this.#unexamined.splice(0), (cell) => (roleOf(cell) === "breaks" ? [] : cell.reads));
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
      rule: cell.kind as Rule<Context, unknown>,
      value: cell.value,
      readers: cell.readers ?? [],
    }));
    this.#breached.clear();
    for (const { cell } of before) for (const read of cell.reads.splice(0)) read.readers?.delete(cell);
    for (const { cell, rule } of before) {
      Object.assign(cell, { value: rule.bottom, readers: undefined, changes: 0 });
      this.#invalidate(cell);
    }
    try {
      this.#settle(() => {});
    } finally {
      for (const { cell, readers } of before) for (const reader of readers) (cell.readers ??= new Set()).add(reader);
      const changed = before.filter(({ cell, rule, value }) => !rule.same(value, cell.value));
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
      for (const read of cell.reads) read.readers?.delete(cell);
      this.#breached.delete(cell);
      for (const reader of cell.readers ?? []) {
        if ((reader.kind as Rule<Context, unknown>).isFirewall) this.#breached.add(reader);
        else doomed.push(reader);
      }
      for (const file of cell.files ?? []) {
        const siblings = this.#cellsByFile.get(file);
        if (siblings?.delete(cell) && siblings.size === 0) this.#cellsByFile.delete(file);
      }
    }
  }
}

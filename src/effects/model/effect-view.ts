/* An effect that is another one with each term changed, and that makes those terms only when they are looked at. */

import type { Effect, Term } from "./types.ts";

/** A query goes through one effect several times in a row, so the latest few views keep their terms. */
const recent: EffectView[] = [];
const RECENT_VIEWS = 8;

/** `change` must keep the key. */
export class EffectView implements ReadonlyMap<string, Term> {
  #terms: Map<string, Term> | undefined;

  constructor(
    readonly base: Effect,
    readonly change: (term: Term) => Term,
  ) {}

  get #made(): Map<string, Term> {
    if (this.#terms) return this.#terms;
    const terms = new Map<string, Term>();
    for (const term of this.base.values()) terms.set(term.key, this.change(term));
    if (recent.push(this) > RECENT_VIEWS) recent.shift()!.#terms = undefined;
    return (this.#terms = terms);
  }

  get size(): number {
    return this.base.size;
  }

  has(key: string): boolean {
    return this.base.has(key);
  }

  get(key: string): Term | undefined {
    return this.#made.get(key);
  }

  keys(): MapIterator<string> {
    return this.base.keys();
  }

  values(): MapIterator<Term> {
    return this.#made.values();
  }

  entries(): MapIterator<[string, Term]> {
    return this.#made.entries();
  }

  [Symbol.iterator](): MapIterator<[string, Term]> {
    return this.entries();
  }

  forEach(visit: (term: Term, key: string, effect: Effect) => void): void {
    this.#made.forEach((term, key) => visit(term, key, this));
  }
}

/** How many views lie over each other. */
export function depthOfViews(effect: Effect): number {
  return effect instanceof EffectView ? 1 + depthOfViews(effect.base) : 0;
}

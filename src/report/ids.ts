/* Ids are made of names, so that a link still leads to the same thing in the next report. */

export class Ids {
  readonly #uses = new Map<string, number>();

  /** A name that was given before gets a number. */
  for(name: string): string {
    const id = name
      .replace(/[\s~\p{Cs}]+/gu, "-")
      .slice(0, 160)
      .replace(/\p{Cs}/gu, "");
    const uses = (this.#uses.get(id) ?? 0) + 1;
    this.#uses.set(id, uses);
    return uses === 1 ? id : `${id}~${uses}`;
  }
}

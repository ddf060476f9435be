/* Takes a pack apart into its parts, and puts those that fit together again. */

import { dirname } from "node:path";
import { memoize } from "../../text/collections.ts";
import { absolutePath } from "../../text/paths.ts";
import { registrationsOf, type Errors, type Model, type Pack, type Part, type Table } from "./pack.ts";
import { itemsOf } from "./paths.ts";

/** The parts in the order in which they count, each with what it takes from the pack. `file` is that of a user's. */
export function partsOf({ parts = [], ...whole }: Pack, file?: string): Part[] {
  const { package: name, declaredIn, generated, tested, versions, requires } = whole;
  const inherits = (part: Part): boolean => part.package === undefined || part.package === name;
  const all = parts.map((part) =>
    inherits(part) ? { package: name, declaredIn, generated, tested, versions, requires, ...part } : part,
  );
  return [...all, whole].map((part: Part) => ({
    ...part,
    defaults: { ...whole.defaults, ...part.defaults },
    errors: { ...whole.errors, ...part.errors },
    declaredIn: part.declaredIn?.map((each) => (file && each[0] === "." ? absolutePath(dirname(file), each) : each)),
  }));
}

/** A table with one name in each key. */
export const expanded: (table: Table) => Table = memoize((table) =>
  Object.fromEntries(Object.entries(table).flatMap(([key, model]) => itemsOf(key).map((name) => [name, model]))),
);

export type Merged = Required<Pick<Part, "functions" | "attributes" | "files" | "statuses">>;

/** The models have their lists of errors written out, and their registrations have the defaults. */
export function merged(parts: readonly Part[]): Merged {
  const gathered = <T>(read: (part: Part) => Table<T> | undefined): Table<T> =>
    Object.assign({}, ...parts.map(read).reverse()) as Table<T>;
  const lists = gathered((part) => part.errors);
  const defaults = gathered((part) => part.defaults);
  const inFull = (errors: Errors | undefined): Errors | undefined =>
    errors?.flatMap((error) => (typeof error === "string" && error[0] === "#" ? (lists[error.slice(1)] ?? []) : error));
  const registered = <T extends Pick<Model, "registers" | "calls">>(owner: T): T => {
    const registers = registrationsOf(owner).map((own) => {
      const { fails, refuses, ...rest } = { at: owner.calls?.at, ...defaults, ...own };
      return { ...rest, fails: inFull(fails), refuses: inFull(refuses) };
    });
    return registers.length > 0 ? { ...owner, registers } : owner;
  };
  const completed = memoize((model: Model): Model => {
    const channels = (["throws", "rejects", "orThrows", "iterates"] as const).filter((channel) => model[channel]);
    return { ...registered(model), ...Object.fromEntries(channels.map((each) => [each, inFull(model[each])])) };
  });
  const table = (name: "functions" | "attributes"): Table => {
    const models = new Map<string, Model>();
    for (const part of parts) {
      for (const [key, model] of Object.entries(expanded(part[name] ?? {})))
        models.set(key, models.has(key) ? { ...model, ...models.get(key) } : model);
    }
    return Object.fromEntries(Array.from(models, ([key, model]) => [key, completed(model)]));
  };
  return {
    functions: table("functions"),
    attributes: table("attributes"),
    files: parts.flatMap(({ files = [] }) => files.map(registered)),
    statuses: gathered((part) => part.statuses),
  };
}

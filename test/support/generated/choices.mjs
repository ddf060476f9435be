import fc from "fast-check";

/* What the generators are put together with. */

export const SEED = Number(process.env.SEED ?? 20_26);

/** One of the templates, filled with one value of each part. */
export const from = (templates, ...parts) =>
  fc.tuple(fc.constantFrom(...templates), ...parts).map(([template, ...rest]) => template(...rest));

/** Without `unbiased`, fast-check favours the first and last templates of each list. */
export const sample = (arbitrary, { count, seed }) => fc.sample(arbitrary, { numRuns: count, seed, unbiased: true });

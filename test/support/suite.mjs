/*
 * `npm test` runs the quick suite, which needs only `npm ci`. It leaves out the files that are named `*.full.test.mjs`,
 * and shows a `fullTest` in any other file as skipped. Every other way to start Vitest runs the full suite.
 */

import { test } from "vitest";

export const IS_QUICK = process.env.SUITE === "quick";

/** A test that is slow, or needs what `npm run test:all` installs. */
export const fullTest = test.skipIf(IS_QUICK);

/** Fails a misplaced test on every machine, and not only on those that lack `what`. */
export function requireFullSuite(what) {
  if (IS_QUICK) throw new Error(`The quick suite has no ${what}. Use \`fullTest\`, or name the file *.full.test.mjs.`);
}

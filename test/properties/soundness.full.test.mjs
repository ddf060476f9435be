import { expect, test } from "vitest";
import { checkAcceptance } from "../support/generated/acceptance.mjs";
import { SEED } from "../support/generated/choices.mjs";
import { examples } from "../support/generated/failures.mjs";
import { CONDITIONAL, RETHROWING, WIRED } from "../support/generated/shapes.mjs";
import { checkSoundness } from "../support/generated/soundness.mjs";
import { refusalsOfTsc } from "../support/generated/validity.mjs";

const LARGE = { size: 30, depth: 3 };

test.each(Object.entries({ RETHROWING, WIRED }))("%s programs are valid TypeScript", (_, shape) => {
  expect(refusalsOfTsc(shape, { count: 300, seed: SEED })).toBe("");
});

test("whatever escapes at run time is in the inferred set", async () => {
  const { counts, failures } = await checkSoundness(LARGE, { count: 12, seed: SEED });
  expect(examples(failures)).toEqual([]);
  expect(counts.escapes).toBeGreaterThan(1000);
});

test("a program that throws nothing gets no error", async () => {
  const { counts, failures } = await checkSoundness({ ...LARGE, throws: false }, { count: 6, seed: SEED });
  expect(examples(failures)).toEqual([]);
  expect(counts.reports).toBe(0);
});

test("no handler loses an error, and each caught value fits its variable's type", async () => {
  const { counts, failures } = await checkSoundness(RETHROWING, { count: 300, seed: SEED });
  expect(examples(failures)).toEqual([]);
  expect(counts.escapes).toBeGreaterThan(3000);
  expect(counts.typedCatches).toBeGreaterThan(3000);
});

test("a handler that tsc accepts with an unknown variable is accepted", () => {
  const { counts, failures } = checkAcceptance({ count: 500, seed: SEED });
  expect(examples(failures)).toEqual([]);
  expect(counts.acceptedByTsc).toBeGreaterThan(350);
});

test("under strictErrors, whatever escapes a clause was reported, or drew the warning of unknown code", async () => {
  const { counts, failures } = await checkSoundness(WIRED, { count: 200, seed: SEED });
  expect(examples(failures)).toEqual([]);
  expect(counts.escapes).toBeGreaterThan(2000);
  expect(counts.foreignEscapes).toBeGreaterThan(50);
});

test("no condition or member rules out an error that escapes", async () => {
  const { counts, failures } = await checkSoundness(CONDITIONAL, { count: 400, seed: SEED });
  expect(examples(failures)).toEqual([]);
  expect(counts.escapes).toBeGreaterThan(2000);
});

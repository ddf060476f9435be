import fc from "fast-check";
import { from } from "./choices.mjs";
import { CLASSES } from "./prelude.mjs";

/* Tests on a caught error `e`. TypeScript believes the partial guards as much as the exact ones. */

const EXACT_GUARDS = ["isA", "isB", "isC", "isAOrB", "isNotA", "isTwin", "Guards.isB"];
const PARTIAL_GUARDS = ["isSomeA", "isSomeB", "isAOrAny", "isSubAAsA", "isAbort", "Guards.isBusy"];
const SHAPE_GUARDS = ["hasKind", "hasCode", "looksLikeA"];

export const classes = fc.constantFrom(...CLASSES);
export const guards = fc.constantFrom(...EXACT_GUARDS, ...PARTIAL_GUARDS, ...SHAPE_GUARDS);

const ON_CLASSES = [
  (name) => `e instanceof ${name}`,
  (name) => `e instanceof ${name} && coin()`,
  (name) => `isInstance(e, ${name})`,
  (name) => `(e as object).constructor === ${name}`,
  (name, other) => `e instanceof (coin() ? ${name} : ${other})`,
  (name, other) => `[${name}, ${other}].some((kind) => e instanceof kind)`,
];
const ON_MEMBERS = [
  `e instanceof Error`,
  `e instanceof Error && e.name === "AbortError"`,
  `e instanceof Coded && e.code === "busy"`,
  `e instanceof Coded && (e.code === "busy" || e.code === "gone")`,
  `hasCode(e) && e.code !== "gone"`,
  `hasKind(e) && e.kind === "a"`,
  `typeof e === "object" && e !== null && "sub" in e`,
  `(e as { kind?: string }).kind === "b"`,
];
const COMBINED = [
  (a) => `!(${a})`,
  (a) => `(${a}) === false`,
  (a, b) => `(${a}) || (${b})`,
  (a, b) => `(${a}) && !(${b})`,
  (a, b) => `!(${a}) && !(${b})`,
  (a, b) => `coin() ? ${a} : ${b}`,
];

const simple = fc.oneof(
  { weight: 3, arbitrary: guards.map((guard) => `${guard}(e)`) },
  { weight: 2, arbitrary: from(ON_CLASSES, classes, classes) },
  { weight: 1, arbitrary: fc.constantFrom(...ON_MEMBERS) },
);

// After one test has narrowed `e`, TypeScript may refuse to look at a member in the next.
const whole = fc.oneof(
  guards.map((guard) => `${guard}(e)`),
  classes.map((name) => `e instanceof ${name}`),
);

export const conditions = fc.oneof(simple, simple, from(COMBINED, simple, whole));

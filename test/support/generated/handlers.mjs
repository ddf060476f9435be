import fc from "fast-check";
import { from } from "./choices.mjs";
import { conditions } from "./conditions.mjs";
import { CLASSES } from "./prelude.mjs";

/* Handlers as people write them for an `unknown` variable. They are only checked, and never run. */

/** Stands for the parameter of a promise's handler, which stock TypeScript makes `any` unless it is annotated. */
export const PARAMETER = "PARAMETER";

const THROWN = [
  ...CLASSES.map((name) => `new ${name}()`),
  `new Coded("busy")`,
  `new Error()`,
  `new TypeError()`,
  `{ kind: "plain" }`,
  `"stop"`,
  `404`,
  `null`,
];
const CASTS = [
  "Error",
  "A",
  "B | Coded",
  "string",
  "number",
  "string[]",
  "{ status: number }",
  "{ kind: 'other' }",
  "Record<string, unknown>",
  "Error & { code?: number }",
  "() => void",
  "undefined",
  "any",
];
const COMPARED = [`"stop"`, `"other"`, "0", "true", "null", "undefined", "Symbol.iterator", "world", "new B()"];

/** A test, and what it allows. */
const NARROWINGS = [
  ["e instanceof Error", "e.message"],
  ["e instanceof Error", "e.stack ?? e.cause"],
  ["e instanceof A", "e.kind"],
  ["e instanceof B", "e.kind"],
  ["e instanceof C", "e.message"],
  ["e instanceof Twin", "e.name"],
  ["e instanceof SubA", "e.sub"],
  ["e instanceof Coded", "e.code"],
  ["e instanceof RangeError", "e.message"],
  ["e instanceof AggregateError", "e.errors.length"],
  ["e instanceof Date", "e.getTime()"],
  [`typeof e === "string"`, "e.toUpperCase()"],
  [`typeof e === "number"`, "e.toFixed(e + 1)"],
  [`typeof e === "function"`, "e.name"],
  [`typeof e === "object" && e !== null`, "Object.keys(e)"],
  [`typeof e === "object" && e !== null && "status" in e`, "e.status"],
  [`e && typeof e === "object" && "message" in e && typeof e.message === "string"`, "e.message.trim()"],
  [`e instanceof Error && "code" in e && e.code === "ENOENT"`, "e.message"],
  [`e instanceof Object && "kind" in e && e.kind === "other"`, "e.kind"],
  ["Array.isArray(e)", "e.map((item) => String(item))"],
  ["e", "e.toString()"],
  ["e != null", "e.constructor.name"],
  [`e === "stop"`, "e.length"],
  ["isA(e)", "e.kind"],
  ["isC(e)", "e.message"],
  ["isAOrB(e)", "e.kind"],
  ["isSomeA(e)", "e.kind"],
  ["isAbort(e)", "e.name"],
  ["hasKind(e)", "e.kind.length"],
  [`hasKind(e) && e.kind === "other"`, "e.kind"],
  [`hasCode(e) && e.code === "ENOENT"`, "e.message"],
  ["Guards.isBusy(e)", "e.code"],
  ["isInstance(e, B)", "e.kind"],
];
const FALLBACKS = [
  "log(e);",
  "throw e;",
  "log(e instanceof Error ? e.message : String(e));",
  "log(`failed: ${e}`);",
  `log("failed: " + e);`,
  "log(JSON.stringify(e));",
  `log(e ?? "nothing");`,
  "throw e instanceof Error ? e : new Error(String(e));",
  `throw new Error("failed", { cause: e });`,
  "log((e as Error).message);",
  "log((e as { response?: { status: number } })?.response?.status);",
  "const { message } = e as Error; log(message);",
  "const error = e instanceof Error ? e : new Error(String(e)); log(error.message);",
  "const error = e; if (error instanceof Error) log(error.message); else if (typeof error === 'string') log(error.length);",
  "let error = e; error = 'replaced'; log(error);",
  "const all = [e]; all.push('another'); log(all);",
  "run(() => (e instanceof Error ? e.message : String(e)));",
  "assertA(e); log(e.kind);",
  `switch (typeof e) { case "string": log(e.length); break; case "object": log(e?.toString()); break; default: log(e); }`,
  `switch (e) { case "other": case 0: case null: break; default: log(e); }`,
  `if (hasKind(e)) switch (e.kind) { case "a": case "other": log(e.kind); break; default: log(e.kind.length); }`,
];
const BRANCHES = [
  ([test, use], rest) => `if (${test}) log(${use}); else { ${rest} }`,
  ([test, use], rest) => `if (${test}) { log(${use}); return; } ${rest}`,
  ([test, use], rest) => `if (!(${test})) { { ${rest} } return; } log(${use});`,
  ([test, use], rest) => `if (${test}) { log(${use}); ${rest} }`,
  ([test, use], rest) => `log(${test} ? ${use} : String(e)); ${rest}`,
  ([test, use], rest) => `switch (true) { case ${test}: log(${use}); break; default: { ${rest} } }`,
];
const FORMS = [
  (block, body) => `try { ${block} } catch (e) { ${body} }`,
  (block, body) => `try { await (async () => { ${block} })(); } catch (e) { ${body} }`,
  (block, body) => `await (async () => { ${block} })().catch((${PARAMETER}) => { ${body} });`,
  (block, body) => `await (async () => { ${block} })().then(log, function (${PARAMETER}) { ${body} });`,
];

const endings = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...FALLBACKS) },
  { weight: 1, arbitrary: fc.constantFrom(...CASTS).map((type) => `log(e as ${type});`) },
  {
    weight: 1,
    arbitrary: from(
      [(value) => `log(e === ${value});`, (value) => `log(${value} != e);`],
      fc.constantFrom(...COMPARED),
    ),
  },
);
const narrowings = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...NARROWINGS) },
  { weight: 1, arbitrary: conditions.map((test) => [`(${test})`, "e"]) },
);
const bodies = (depth) => (depth === 0 ? endings : fc.oneof(endings, from(BRANCHES, narrowings, bodies(depth - 1))));

/** Leaves the handler for each of the thrown values that is an instance, so that often no known error remains. */
const dealWith = (values) =>
  values.flatMap((value) => /^new (\w+)/.exec(value)?.[1] ?? []).map((name) => `if (e instanceof ${name}) return;`);

/** The body of an async function, on one line. */
export const handlers = fc
  .tuple(
    fc.constantFrom(...FORMS),
    fc.uniqueArray(fc.constantFrom(...THROWN), { minLength: 1, maxLength: 3 }),
    fc.boolean(),
    fc.oneof(bodies(3), from(BRANCHES, narrowings, bodies(2))),
  )
  .map(([form, values, isComplete, body]) =>
    form(
      values.map((value) => `if (coin()) throw ${value};`).join(" "),
      [...(isComplete ? dealWith(values) : []), body].join(" "),
    ),
  );

import fc from "fast-check";
import { from } from "./choices.mjs";
import { CLASSES } from "./prelude.mjs";

/*
 * Random programs whose errors stand behind tests of parameters, and keep the literals that they are made with. Each
 * function takes a value `p`, an options object `o` and a code `c`, and calls earlier ones and itself.
 */

const LITERALS = ["true", "false", "undefined", "null", "0", "1", `""`, `"a"`, `"b"`];
const literal = fc.constantFrom(...LITERALS);
const subject = fc.constantFrom("p", "p", "o?.x", "o?.x", "o?.y", "q");

const simpleTest = fc.oneof(
  subject,
  from(
    [(s, l) => `${s} === ${l}`, (s, l) => `${l} !== ${s}`, (s, l) => `${s} == ${l}`, (s, l) => `${s} != ${l}`],
    subject,
    literal,
  ),
  from(
    [(s, t) => `typeof ${s} === "${t}"`, (s, t) => `typeof ${s} !== "${t}"`],
    subject,
    fc.constantFrom("string", "object", "undefined", "function"),
  ),
  from(
    [
      (s) => `!${s}`,
      (s) => `Array.isArray(${s})`,
      (s) => `${s} instanceof Object`,
      () => "o",
      () => `c === "busy"`,
      () => "coin()",
    ],
    subject,
  ),
);
const test = fc.oneof(
  simpleTest,
  simpleTest,
  from(
    [(a, b) => `${a} && ${b}`, (a, b) => `${a} || ${b}`, (a, b) => `!((${a}) && ${b})`, (a, b) => `(${a}) ?? (${b})`],
    simpleTest,
    simpleTest,
  ),
);

/** Some are known by their value, some by their type alone, and some have a type that is not to be believed. */
const outside = fc.oneof(
  literal,
  literal,
  fc.constantFrom(
    "[]",
    "{}",
    "() => {}",
    "someText()",
    "someNumber()",
    "coin()",
    "someObject()",
    "anything()",
    "someObject()!",
    "[{}][1]",
    "(anything() as string)",
  ),
);
const inside = fc.oneof(
  outside,
  subject,
  subject,
  from(
    [(a, b) => `(${a} ?? ${b})`, (a, b) => `(${a} && ${b})`, (a, b) => `(coin() ? ${a} : ${b})`, (a) => `!${a}`],
    subject,
    literal,
  ),
  test.map((each) => `(${each})`),
);

const objects = (value) =>
  from(
    [
      () => "undefined",
      () => "{}",
      (a) => `{ x: ${a} }`,
      (a, b) => `{ x: ${a}, y: ${b} }`,
      (a, b) => `{ x: ${a}, ...{ y: ${b} } }`,
      (a) => `spoiled({ x: ${a} })`,
    ],
    value,
    value,
  );
const code = fc.constantFrom(`"busy"`, `"gone"`, `coin() ? "busy" : "gone"`, "undefined");

const argumentsOf = (...parts) =>
  fc.tuple(fc.tuple(...parts), fc.constantFrom(0, 1, 2, 3, 3, 3)).map(([all, count]) => all.slice(0, count).join(", "));
const outerArguments = argumentsOf(outside, objects(outside), code);
const innerArguments = argumentsOf(
  inside,
  fc.oneof(
    objects(inside),
    from([() => "o", () => "o", (a) => `{ ...o, y: ${a} }`, (a) => `{ x: ${a}, ...o }`], inside),
  ),
  fc.oneof(code, fc.constant("c")),
);

const error = fc.constantFrom(
  ...CLASSES.map((name) => `new ${name}()`),
  `new Coded("busy")`,
  `new Coded("gone")`,
  "new Coded(c)",
  "coded(c)",
);

const CHANGES = [
  "p = !p;",
  "[p] = [anything()];",
  "if (o) o.x = anything();",
  "spoiled(o);",
  "{ const alias = o; if (alias) delete alias.x; }",
  "Object.assign(o ?? {}, { x: anything() });",
];

const BRANCHES = [
  (t, x) => `if (${t}) { ${x} }`,
  (t, x, y) => `if (${t}) { ${x} } else { ${y} }`,
  (t, x) => `if (${t}) return; ${x}`,
  (t, x, y) => `if (${t}) { ${x} } else if (coin()) return; ${y}`,
  (t, x) => `(${t}) && run(() => { ${x} });`,
  (t, x, y) => `(${t} ? () => { ${x} } : () => { ${y} })();`,
  (t, x) => `{ const holds = ${t}; if (!holds) { ${x} } }`,
  (t, x, y) => `for (let i = 0; i < 2; i++) { if (${t}) { ${x} continue; } ${y} }`,
  (t, x) => `if (${t}) later#.push(() => { ${x} }); else later#.pop()?.();`,
  (t, x) => `{ const before = last#; last# = () => { if (${t}) { ${x} } }; if (hasFuel()) before(); }`,
];
const SWITCHES = [
  (s, a, b, x, y) => `switch (${s}) { case ${a}: { ${x} } case ${b}: break; default: { ${y} } }`,
  (s, a, b, x, y) => `switch (${s}) { default: { ${x} } case ${a}: return; case ${b}: break; } ${y}`,
  (s, a, b, x, y) => `switch (${s}) { case ${a}: case ${b}: { ${x} } return; } ${y}`,
  (_, __, ___, x, y) => `({ busy() { ${x} }, gone: () => { ${y} } })[c]();`,
];
const HANDLERS = [
  (x) => `try { ${x} } catch (e) { if (!(e instanceof Coded) || e.code !== "busy") throw e; }`,
  (x) => `try { ${x} } catch (e) { if (e instanceof Coded && e.code === "gone") throw e; }`,
  (x) => `try { ${x} } catch (e) { if (e instanceof Coded) recode(e); throw e; }`,
  (x) => `try { ${x} } catch (e) { if (p) throw e; }`,
];

function blocks(index, depth) {
  const leaf = fc.oneof(
    error.map((each) => `if (coin()) throw ${each};`),
    fc
      .tuple(fc.integer({ min: 0, max: index }), innerArguments)
      .map(([callee, list]) => `if (hasFuel()) f${callee}(${list});`),
  );
  if (depth === 0) return leaf;
  const inner = blocks(index, depth - 1);
  return fc.oneof(
    { weight: 1, arbitrary: leaf },
    { weight: 8, arbitrary: from(BRANCHES, test, inner, inner) },
    { weight: 3, arbitrary: from(SWITCHES, subject, literal, literal, inner, inner) },
    { weight: 2, arbitrary: from(HANDLERS, inner) },
    {
      weight: 1,
      arbitrary: from(
        [(change, x) => `${change} ${x}`, (change, x) => `${x} ${change}`],
        fc.constantFrom(...CHANGES),
        inner,
      ),
    },
  );
}

const PARAMETERS = from(
  [
    () => "p?: unknown, o?: Options",
    (a) => `p: unknown = ${a}, o: Options = {}`,
    (a, b) => `p?: unknown, o: Options = { x: ${a}, y: ${b} }`,
  ],
  literal,
  literal,
);
const LOCALS = from(
  [
    () => "const q = p;",
    () => "const { y, ...rest } = o ?? {}; const q = rest.x;",
    (a) => `const q = p ?? ${a};`,
    (a) => `const { y: q = ${a} } = o ?? {};`,
  ],
  literal,
);

/** TypeScript sees that some random tests always go one way, and that what is behind them is `never`. */
const POINTLESS_TEST = [2339, 2358, 2367, 2678, 2698, 2869, 2871, 2872, 2873, 2881];

const CLAUSES = [["never"], ["never"], [`Coded & { code: "busy"; }`]];

/** In the form that `programs` gives. */
export function programsWithArguments({ size, depth }) {
  const each = (make) => fc.tuple(...Array.from({ length: size }, (_, index) => make(index)));
  const declare = (index) =>
    fc
      .tuple(PARAMETERS, LOCALS, blocks(index, depth))
      .map(([parameters, locals, body]) =>
        `const later#: (() => void)[] = []; let last# = () => {}; function f#(${parameters}, c: Code = "gone"): void { ${locals} ${body} }`.replaceAll(
          "#",
          index,
        ),
      );
  return fc
    .tuple(
      each(declare),
      each(() => fc.tuple(outerArguments, fc.constantFrom(...CLAUSES))),
    )
    .map(([functions, calls]) => ({
      functions,
      tolerated: POINTLESS_TEST,
      entries: calls.map(
        ([list, [clause]], index) => `export function entry${index}(): void throws ${clause} { f${index}(${list}); }`,
      ),
      clauses: calls.map(([, clause]) => clause),
    }));
}

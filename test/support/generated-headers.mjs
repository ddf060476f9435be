import fc from "fast-check";

/* Signatures with clauses in every position, with comments and line breaks wherever a clause allows them. */

const NAMES = ["A", "NotFound", "ns.Denied<string>", "AnErrorWithAVeryLongNameIndeed", "typeof failure", "never"];
const OTHER_TYPES = [
  `"stop"`,
  "-1",
  "`code ${number}`",
  "[A, B]",
  "A[]",
  "(A | B)[]",
  "(A & B)",
  "(A | B)",
  `{ kind: "auth"; after: number }`,
  "{ retry(): void throws Inner | Other }",
  "(() => void)",
  "(() => void throws Inner)",
  "(T extends A ? B : () => void)",
  "Exclude<E, NotFound | AnErrorWithAVeryLongNameIndeed>",
];
const RETURN_TYPES = [
  "void",
  "Promise<Map<string, SomethingThatIsReturned>>",
  "string | undefined",
  "{ ok: boolean; value: number }",
  "x is string",
  "asserts x",
  "(() => void)",
  "(new () => object)",
  "(() => void throws Inner)",
  "x is (() => void)",
  "(T extends A ? B : () => void)",
];
const PARAMETERS = ["()", "(x)", "<T>(x: T)", "({ a, b }: Options)", "(x: SomeRequest, done: () => void throws Inner)"];

/** `header` may lack a return type, and `typed` has one. */
const PLACES = [
  ({ header }) => `export async function run${header} { work(); }`,
  ({ header }) => `declare function run${header};`,
  ({ header }) => `const run = function ${header} {};`,
  ({ header }) => `const all = { run${header} {}, other: 1 };`,
  ({ header }) => `abstract class K { abstract run${header}; static go${header} {} }`,
  ({ header }) => `interface I { run${header}; ${header}; new ${header}; last: 1 }`,
  ({ typed }) => `const run = async ${typed(":")} => work();`,
  ({ typed }) => `on("event", ${typed(":")} => { work(); });`,
  ({ typed }) => `type Run = ${typed(" =>")};`,
  ({ typed }) => `let run: ${typed(" =>")};`,
  ({ typed }) => `function use(run: ${typed(" =>")}, other: (${typed(" =>")})[]) {}`,
];

const gaps = fc.oneof(
  { weight: 10, arbitrary: fc.constantFrom(" ", " ", "\n") },
  fc.constantFrom(" /* # */ ", " // #\n", "\n// #\n// #\n", "\n/* # */ ", " /* # */\n", "\n/**\n * #\n */\n"),
);
const names = fc.constantFrom(...NAMES);
const types = fc.oneof(names, names, fc.constantFrom(...OTHER_TYPES));

const clause = (keyword) =>
  fc.tuple(gaps, types, fc.array(fc.tuple(gaps, gaps, types), { maxLength: 4 })).map(([gap, first, others]) => {
    // A keyword that starts a line opens a clause for certain only before a name.
    const before = NAMES.includes(first) ? gap : " ";
    return `${before}${keyword} ${first}${others.map(([left, right, type]) => `${left}|${right}${type}`).join("")}`;
  });
const clauses = fc.oneof(
  clause("throws"),
  clause("rejects"),
  fc.tuple(clause("throws"), clause("rejects")).map((both) => both.join("")),
);

export const statements = fc
  .tuple(
    fc.constantFrom(...PLACES),
    fc.constantFrom(...PARAMETERS),
    fc.constantFrom(...RETURN_TYPES),
    fc.boolean(),
    clauses,
  )
  .map(([place, parameters, returnType, isTyped, written]) => {
    const typed = (sign) => `${parameters}${sign} ${returnType}${written}`;
    let count = 0;
    return place({ typed, header: isTyped ? typed(":") : parameters + written }).replaceAll(
      "#",
      () => `note ${count++}`,
    );
  });

/*
 * For each bound of the checker, a program of size `n` in which `run()` lets the error `A` escape. A case with
 * `library` has that as the JavaScript of a package. `A` must be reported, unless the case says `mayBeUnknown`.
 */

export const times = (n, each, separator = " ") => Array.from({ length: n }, (_, index) => each(index)).join(separator);
export const nest = (n, wrap, core) => (n === 0 ? core : wrap(nest(n - 1, wrap, core), n - 1));
/** `name0` is `first`, and each further one is made from the one before. */
const chain = (n, name, first, next) =>
  `const ${name}0 = ${first}; ${times(n, (i) => `const ${name}${i + 1} = ${next(`${name}${i}`, i)};`)}`;

const STORE = "interface Store { get(): unknown } class Memory implements Store { get() { return 1; } }";
const DISK = `${STORE} class Disk { get() { return a(); } }`;
const viaStore = (declarations) => [`${DISK} ${declarations} declare const store: Store;`, "store.get();"];
const errorClasses = (n) => times(n, (i) => `class E${i} extends A { readonly id = ${i}; }`);
const flags = (n) => times(n, (i) => `p${i}: boolean`, ", ");
const allTrue = (n) => times(n, () => "true", ", ");
const orUnknown = (make) => Object.assign(make, { mayBeUnknown: true });
const inPackage = (make) => orUnknown((n) => ({ library: make(n) }));

/** A function gives `[declarations, body of run]`, or `{ library }`, perhaps with its `modules`, and the `type` and `use` of its `fail`. */
export const AT_BOUNDS = {
  containerNesting: orUnknown((n) => [
    `const deep = ${nest(n, (x) => `[1].map(() => ${x})`, "() => a()")};`,
    `deep${"[0]".repeat(n)}();`,
  ]),
  inputSteps: orUnknown((n) => [
    `const use = (f: ${"() => ".repeat(n + 1)}number) => f${"()".repeat(n + 1)};`,
    `use(${"() => ".repeat(n + 1)}a());`,
  ]),
  inputMembers: (n) => [
    `const use = (o: ${nest(n, (x) => `{ m: ${x} }`, "() => number")}) => o${".m".repeat(n)}();`,
    `use(${nest(n, (x) => `{ m: ${x} }`, "() => a()")});`,
  ],
  shapes: (n) => [
    `${DISK} ${times(n - 1, (i) => `class S${i} { get() {} }`)}
     const pick = (k: number): Store => { ${times(n - 1, (i) => `if (k === ${i}) return new S${i}();`)} return new Disk(); };`,
    "pick(count).get();",
  ],
  dispatchedResults: (n) => [
    `interface Maker { make(): () => void } ${times(n, (i) => `class M${i} implements Maker { make() { return () => { ${i ? "" : "a();"} }; } }`)}
     declare const maker: Maker;`,
    "maker.make()();",
  ],
  accessChain: (n) => [`const o = ${nest(n, (x) => `{ m: ${x} }`, "() => a()")};`, `o${".m".repeat(n)}();`],
  frames: (n) => [
    chain(n, "wrap", "(f: () => void) => () => f()", (inner) => `(f: () => void) => ${inner}(f)`),
    `wrap${n}(() => a())();`,
  ],
  argumentDepth: orUnknown((n) => [
    chain(
      n,
      "pass",
      "(f: (g: () => void) => void) => f(() => a())",
      (inner) => `(f: (g: () => void) => void) => ${inner}(f)`,
    ),
    `pass${n}((g) => g());`,
  ]),
  waitingArgumentDepth: orUnknown((n) => [
    chain(
      n,
      "bind",
      "(f: (g: () => void) => void, g: () => void) => f.bind(null, g)",
      (inner) => `(f: (g: () => void) => void, g: () => void) => ${inner}(f, () => g())`,
    ),
    `bind${n}((g) => g(), () => a())();`,
  ]),
  signalDepth: (n) => [
    chain(n, "request", `new Request("/", { signal: AbortSignal.timeout(1) })`, (inner) => `new Request(${inner})`),
    `fetch(request${n}).catch((e) => { if (!(e instanceof TypeError)) throw e; });`,
  ],
  contentTypes: orUnknown((n) => [
    `interface T0 { run(): void } ${times(n, (i) => `interface T${i + 1} { next: T${i} }`)} declare const deep: T${n};`,
    "structuredClone(deep);",
  ]),
  packageSteps: orUnknown((n) => ({
    library: `export const fail = ${"() => ".repeat(n - 1)}{ throw new A(); };`,
    type: `${"() => ".repeat(n - 1)}void`,
    use: `fail${"()".repeat(n - 1)};`,
  })),
  listedStars: orUnknown((n) => ({
    library: `import * as all from "./all.js"; export function fail() { for (const key of Object.keys(all)) all[key](); }`,
    modules: {
      "all.js": times(n, (i) => `export * from "./m${i}.js";`),
      ...Object.fromEntries(Array.from({ length: n }, (_, i) => [`m${i}.js`, `export function f${i}() {}`])),
      "m0.js": `import { A } from "./index.js"; export function f0() { throw new A(); }`,
    },
  })),
  closingRounds: orUnknown((n) => [
    times(
      n + 1,
      (i) => `let f${i}: () => void = () => {}; export function set${i}(f: () => void) { f${i} = () => f(); }`,
    ) +
      times(n, (i) => ` export function link${i}(f: () => void) { set${i + 1}(() => { f(); f${i}(); }); }`) +
      " set0(() => a());",
    `f${n}();`,
  ]),
  guardDepth: (n) => [
    chain(n, "is", "(e: unknown) => e instanceof B", (inner) => `(e: unknown) => ${inner}(e)`),
    `try { a(); } catch (e) { if (!is${n}(e)) throw e; }`,
  ],
  casesPerBranch: (n) => [
    `${times(n, (i) => `class E${i} extends Error { readonly id = ${i}; }`)} declare function any(): void;
     const guard = (f: () => void) => { try { f(); } catch (e) { if (${times(n, (i) => `e instanceof E${i}`, " || ")}) return; throw e; } };`,
    "guard(() => a());",
  ],
  statementsBeforeSite: (n) => ["", `${times(n, (i) => `const x${i} = count;`)} a();`],
  constantSteps: (n) => [
    `const parse = () => { try { new RegExp(${times(n >> 1, () => '"a"', " + ")} + "("); } catch (e) { if (e instanceof SyntaxError) throw new A(); } };
     const same = () => new RegExp(${times(n >> 1, () => '"a"', " + ")} + "(");`,
    "same(); parse();",
  ],
  testsPerCondition: (n) => [
    `function f(${flags(n)}) { if (${times(n, (i) => `p${i}`, " && ")}) a(); }`,
    `f(${allTrue(n)});`,
  ],
  alternatives: (n) => [
    `function f(${flags(n)}) { if (${times(n, (i) => `p${i}`, " || ")}) a(); }`,
    `f(${times(n, (i) => i === n - 1, ", ")});`,
  ],
  choices: (n) => [
    `function f(mode: number) { if (mode === ${n - 1}) a(); } function g(${flags(n)}) { f(${times(n, (i) => `p${i} ? ${i} :`)} -1); }`,
    `g(${times(n, (i) => i === n - 1, ", ")});`,
  ],
  conditionVariants: (n) => [
    `function f(${flags(n)}) { ${times(n, (i) => `if (p${i}) a();`)} }`,
    `f(${times(n, (i) => i === n - 1, ", ")});`,
  ],
  sourcesPerError: (n) => [
    `function f(${times(n, (i) => `s${i}: string`, ", ")}) { if ((${times(n, (i) => `s${i}`, " + ")}).length > 9) throw new A(); }`,
    `f(${times(n, () => "text", ", ")});`,
  ],
  sourceSteps: (n) => [`function f(o: any) { if (o${".m".repeat(n)}.length > 9) throw new A(); }`, "f(text);"],
  sourceSearch: (n) => [
    `function f(s: string) { ${chain(n, "s", "s", (inner) => inner)} if (s${n}.length > 9) throw new A(); }`,
    "f(text);",
  ],
  sourceVariants: (n) => [
    `function f(${times(n, (i) => `s${i}: string`, ", ")}) { ${times(n, (i) => `if (s${i}.length > 9) throw new A();`)} }`,
    `f(${times(n, () => "text", ", ")});`,
  ],
  settledSourceVariants: (n) => [
    `${times(n, (i) => `declare const s${i}: string;`)} function f() { ${times(n, (i) => `if (s${i}.length > 9) throw new A();`)} }`,
    "f();",
  ],
  memberVariants: (n) => [
    `class Coded extends A { constructor(readonly code: number) { super(); } }
     function f() { ${times(n, (i) => `if (count === ${i}) throw new Coded(${i});`)} }`,
    `try { f(); } catch (e) { if (e.code === ${n - 1}) throw new A(); }`,
  ],
  memberLength: (n) => [
    "class Coded extends A { constructor(readonly code: string) { super(); } }",
    `try { throw new Coded("${"x".repeat(n)}"); } catch (e) { if (e.code === "${"x".repeat(n)}") throw e; }`,
  ],
  constructorDepth: (n) => [
    `class C0 extends A { constructor(readonly code: number) { super(); } }
     ${times(n, (i) => `class C${i + 1} extends C${i} { constructor(code: number) { super(code); } }`)}`,
    `try { throw new C${n}(1); } catch (e) { if (e.code === 1) throw e; }`,
  ],
  exactSupplyDepth: (n) =>
    viaStore(`interface Box<T> { value: T } interface Crate<T> { value: T }
      declare const given: ${nest(n + 2, (x) => `Box<${x}>`, "Disk")}; export const seen: ${nest(n + 2, (x) => `Crate<${x}>`, "Store")} = given;`),
  supplyDepth: orUnknown((n) =>
    viaStore(`${times(n, (i) => `interface G${i} { m: ${i ? `G${i - 1}` : "Disk"} } interface S${i} { m: ${i ? `S${i - 1}` : "Store"} }`)}
      declare const given: G${n - 1}; export const seen: S${n - 1} = given;`),
  ),
  unionPairs: (n) => {
    const side = Math.ceil(Math.sqrt(n));
    return viaStore(`type Slot<T> = ${times(side, (i) => `{ kind: ${i}; m: T }`, " | ")};
      declare const given: Slot<Disk>; export const seen: Slot<Store> = given;`);
  },
  queryDepth: (n) => [chain(n, "f", "() => a()", (inner) => `() => ${inner}()`), `f${n}();`],
  changesBeforeWidening: (n) => [
    `${errorClasses(n)} ${times(n, (i) => `function f${i}(): void { if (flag) throw new E${i}(); f${(i + 1) % n}(); }`)}`,
    "f0();",
  ],
  copiedTerms: (n) => [
    `${errorClasses(n)} function f() { ${times(n, (i) => `if (flag) throw new E${i}();`)} }`,
    "f();",
  ],
  views: (n) => [
    `${errorClasses(70)} ${chain(n, "f", `() => { ${times(70, (i) => `if (flag) throw new E${i}();`)} }`, (inner) => `() => ${inner}()`)}`,
    `f${n}();`,
  ],
  inlineUnion: (n) => [
    `${errorClasses(n)} function f() { ${times(n, (i) => `if (flag) throw new E${i}();`)} }`,
    `try { f(); } catch (e) { e.id satisfies ${times(n, (i) => i, " | ")}; throw e; }`,
  ],

  packageFileBytes: inPackage((n) => `export function fail() { throw new A(); }`.padEnd(n - 100)),
  packageCallDepth: inPackage(
    (n) => `${chain(n, "f", "() => { throw new A(); }", (inner) => `() => ${inner}()`)} export const fail = f${n};`,
  ),
  loadingSteps: inPackage(
    (n) =>
      `let late; function spin() { ${"0;".repeat(1000)} } ${"spin();".repeat(n / 2000)} late = () => { throw new A(); }; export const fail = () => late();`,
  ),
  callSteps: inPackage(
    (
      n,
    ) => `${times(Math.ceil(n / 2000), (i) => `function f${i}() { ${"0;".repeat(1000)} }`)} const last = () => { throw new A(); };
      export function fail() { ${times(Math.ceil(n / 2000), (i) => `f${i}();`)} last(); }`,
  ),
  activations: inPackage(
    (n) =>
      `const call = (f) => f(); export function fail() { ${times(n - 1, () => "call(() => {});")} call(() => { throw new A(); }); }`,
  ),
  readings: inPackage(
    (n) => `let hook = () => {}; const call = () => hook();
      export function fail() { ${times(n, () => "hook = () => {}; call();")} hook = () => { throw new A(); }; call(); }`,
  ),
  atoms: inPackage(
    (n) =>
      `const all = [${times(n - 1, () => "() => {},")} () => { throw new A(); }]; export const fail = (k) => all[k]();`,
  ),
  prototypes: inPackage(
    (n) =>
      `class C0 { go() { throw new A(); } } ${times(n, (i) => `class C${i + 1} extends C${i} {}`)} export const fail = () => new C${n}().go();`,
  ),
  natives: inPackage(
    (n) => `const all = { ${"abs acos asin atan ceil cos exp floor log max min pow"
      .split(" ")
      .slice(0, n)
      .map((name) => `${name}: Math.${name},`)
      .join(" ")} own() { throw new A(); } };
      export const fail = (k) => all[k]();`,
  ),
  loopTurns: inPackage(
    (
      n,
    ) => `const all = {}; for (let i = 0; i < ${n}; i++) all["f" + i] = i === ${n - 1} ? () => { throw new A(); } : () => {};
      export const fail = () => all.f${n - 1}();`,
  ),
  textLength: inPackage(
    (n) =>
      `const key = "${"x".repeat(n - 1)}" + "y"; const all = { [key]() { throw new A(); } }; export const fail = () => all[key]();`,
  ),
  platformErrorDepth: inPackage(
    (n) =>
      `${chain(n - 1, "f", "(x) => JSON.parse(x)", (inner) => `(x) => ${inner}(x)`)} export const fail = f${n - 1};`,
  ),
  exportedClasses: inPackage(
    (n) => `${times(n, (i) => `export class C${i} {}`)} export function fail() { throw new A(); }`,
  ),
};

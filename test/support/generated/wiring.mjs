import fc from "fast-check";
import { nest, times } from "../bounds.mjs";
import { from } from "./choices.mjs";

/*
 * The ways in which an application reaches code without naming it. A wiring has top-level `declarations`, and a `call`.
 * In both, `$` stands for a suffix that keeps the names apart from those of other wirings.
 */

/** More than the checker follows one by one. */
const [MANY, DEEP] = [50, 8];

const SYNC = { async: "", result: "void" };
const ASYNC = { async: "async ", result: "Promise<void>" };

/** Each declares the type `Port$`, and gives two values of it whose `run` are the blocks `x` and `y`. */
const ports = ({ async, result }) => {
  const method = (block) => `${async}run(): ${result} { ${block} }`;
  const contract = `interface Port$ { run(): ${result} }`;
  return [
    (x, y) => [
      `${contract} class One$ implements Port$ { ${method(x)} } class Two$ implements Port$ { ${method(y)} }`,
      "new One$()",
      "new Two$()",
    ],
    (x, y) => [`${contract} class One$ { ${method(x)} } const two$ = { ${method(y)} };`, "new One$()", "two$"],
    (x, y) => [
      `type Port$ = { run: () => ${result} }; class One$ { run = ${async}() => { ${x} }; } ${async}function two$() { ${y} }`,
      "new One$()",
      "{ run: two$ }",
    ],
    (x, y) => [
      `${contract} interface Wider$ extends Port$ { size?: number } const one$: Wider$ = { ${method(x)} }; class Base$ { ${method(y)} } class Two$ extends Base$ implements Wider$ {}`,
      "one$",
      "new Two$()",
    ],
    (x, y) => [
      `interface Repository$<T> { run(key?: T): ${result} } type Port$ = Repository$<string>; class One$<T> implements Repository$<T> { ${method(x)} } const two$ = () => ({ ${method(y)} });`,
      "new One$<string>()",
      "two$()",
    ],
    (x, y) => [
      `${contract} class One$ { ${method(x)} } class Decorator$ implements Port$ { constructor(private inner: Port$) {} ${method(`${y} return this.inner.run();`)} }`,
      "new Decorator$(new One$())",
      "new Decorator$({ run: " + async + "() => {} })",
    ],
    (x, y) => [
      `abstract class Port$ { abstract run(): ${result}; } class One$ extends Port$ { ${method(x)} } class Two$ extends Port$ { ${method(y)} }`,
      "new One$()",
      "new Two$()",
    ],
    (x, y) => [
      `class Port$ { ${method(x)} } class Middle$ extends Port$ {} class Two$ extends Middle$ { override ${method(`${y} return super.run();`)} }`,
      "new Middle$()",
      "new Two$()",
    ],
    (x, y) => [
      `class Port$ { run() { return this.step(); } protected ${async}step(): ${result} { ${x} } } class Two$ extends Port$ { protected override ${async}step() { ${y} } }`,
      "new Port$()",
      "new Two$()",
    ],
    () => [`${contract} declare const supplied$: Port$;`, "supplied$", "supplied$"],
  ];
};

/** Each keeps two values of `Port$`, and gives the call that reaches one of them. */
const HOLDERS = [
  (a, b) => [`const make$ = (): Port$ => (coin() ? ${a} : ${b});`, "make$().run()"],
  (a, b) => [`function make$(): Port$ { if (coin()) return ${a}; return ${b}; }`, "make$().run()"],
  (a, b) => [`let port$: Port$ = ${a}; function swap$() { port$ = coin() ? ${a} : ${b}; }`, "(swap$(), port$.run())"],
  (a, b) => [`function use$(port: Port$) { return port.run(); }`, `use$(coin() ? ${a} : ${b})`],
  (a, b) => [
    `class Service$ { constructor(private readonly port: Port$) {} serve() { return this.port.run(); } } const first$ = new Service$(${a}); const second$ = new Service$(${b});`,
    "(coin() ? first$ : second$).serve()",
  ],
  (a, b) => [
    `interface Needs$ { main: Port$; spare: Port$ } const create$ = ({ main, spare }: Needs$) => ({ serve: () => (coin() ? main : spare).run() }); const service$ = create$({ main: ${a}, spare: ${b} });`,
    "service$.serve()",
  ],
  (a, b) => [
    `class Service$ { constructor(private needs: { ports: { main: Port$ } }) {} serve() { return this.needs.ports.main.run(); } }`,
    `new Service$({ ports: { main: coin() ? ${a} : ${b} } }).serve()`,
  ],
  (a, b) => [`class Context$ { get port(): Port$ { return coin() ? ${a} : ${b}; } }`, "new Context$().port.run()"],
  (a, b) => [`const ports$: Port$[] = [${a}]; ports$.push(${b});`, "ports$[coin() ? 0 : 1].run()"],
  (a, b) => [
    `const ports$ = new Map<boolean, Port$>(); ports$.set(true, ${a}).set(false, ${b});`,
    "ports$.get(coin())!.run()",
  ],
  // Fields and collections that are copied and swapped in cycles.
  (a, b) => [
    `class Pair$ { left: Port$ = ${a}; right: Port$ = ${b}; } const pair$: Pair$ = coin() ? new Pair$() : { left: ${b}, right: ${a} }; function turn$(from: Pair$, to: Pair$) { const kept = from.left; to.left = from.right; to.right = kept; }`,
    "(turn$(pair$, pair$), pair$.left.run())",
  ],
  (a, b) => [
    `let front$: Port$[] = [${a}]; let back$: Port$[] = [${b}]; function flip$() { const old = front$; front$ = [...back$]; back$ = old.slice(); }`,
    "(flip$(), front$[0].run())",
  ],
  // Past the bounds on depth, on the things that a value can be, and on the calls that hand it on.
  (a, b) => [
    `const deep$ = ${nest(7, (x) => `{ m: ${x} }`, `[${a}] as const`)}; const seen$: ${nest(7, (x) => `{ m: ${x} }`, "readonly Port$[]")} = deep$; let other$: Port$ = ${b}; function take$(all: typeof seen$) { other$ = all${".m".repeat(7)}[0]; }`,
    "(coin() && take$(seen$), other$.run())",
  ],
  (a, b) => [
    `${times(MANY, (i) => `declare const idle${i}$: Port$;`)} function pick$(k: number): Port$ { ${times(MANY, (i) => `if (k === ${i}) return idle${i}$;`)} return coin() ? ${a} : ${b}; }`,
    "pick$(world.tossed + 100).run()",
  ],
  (a, b) => [
    `const pass0$ = (port: Port$) => () => port.run(); ${times(DEEP, (i) => `const pass${i + 1}$ = (port: Port$) => pass${i}$(port);`)}`,
    `pass${DEEP}$(coin() ? ${a} : ${b})()`,
  ],
];

/** Each stores the functions `f` and `g`, and gives the call that reaches them. */
const stores = ({ async, result }) => {
  const type = `() => ${result}`;
  const wait = async && "await ";
  return [
    (f, g) => [
      `class Button$ { onClick?: ${type}; click() { return this.onClick?.(); } } const one$ = new Button$(); one$.onClick = ${f}; const two$ = new Button$(); two$.onClick = ${g};`,
      "(coin() ? one$ : two$).click()",
    ],
    (f, g) => [
      `class Task$ { constructor(private work: ${type}) {} start() { return this.work(); } } const tasks$ = [new Task$(${f}), new Task$(${g})];`,
      "tasks$[coin() ? 0 : 1].start()",
    ],
    (f, g) => [
      `class Bus$ { #listeners: (${type})[] = []; on(listener: ${type}) { this.#listeners.push(listener); } ${async}emit() { for (const listener of this.#listeners) ${wait}listener(); } } const bus$ = new Bus$(); bus$.on(${f}); bus$.on(${g});`,
      "bus$.emit()",
    ],
    (f, g) => [
      `type Handler$ = ${type}; const routes$ = new Map<string, Handler$>(); function route$(path: string, handler: Handler$) { routes$.set(path, handler); } route$("f", ${f}); route$("g", ${g});`,
      `routes$.get(coin() ? "f" : "g")?.()`,
    ],
    (f, g) => [
      `const commands$: Record<string, ${type}> = { f: ${f} }; commands$["g"] = ${g};`,
      `commands$[coin() ? "f" : "g"]()`,
    ],
    (f, g) => [
      `function createHooks$() { const hooks = new Set<${type}>(); return { add(hook: ${type}) { hooks.add(hook); }, ${async}fire() { for (const hook of hooks) ${wait}hook(); } }; } const hooks$ = createHooks$(); hooks$.add(${f}); hooks$.add(${g});`,
      "hooks$.fire()",
    ],
    (f, g) => [
      `let current$: ${type} = ${f}; function install$(next: ${type}) { current$ = next; }`,
      `(install$(coin() ? current$ : ${g}), current$())`,
    ],
    (f, g) => [
      `class Job$ { work: ${type} = ${f}; spare: ${type} = ${f}; } const custom$: Job$ = { work: ${g}, spare: ${g} }; const job$ = new Job$(); function copy$(from: Job$, to: Job$) { to.work = from.spare; to.spare = from.work; }`,
      "(copy$(coin() ? job$ : custom$, job$), job$.work())",
    ],
    (f, g) => [`const loose$: any = coin() ? { go: ${f} } : { go: ${g} };`, "loose$.go()"],
  ];
};

export function wirings(block, { isAsync, suffix }) {
  const timing = isAsync ? ASYNC : SYNC;
  const throughPort = fc
    .tuple(from(ports(timing), block, block), fc.constantFrom(...HOLDERS))
    .map(([[types, a, b], holder]) => {
      const [values, call] = holder(a, b);
      return [`${types} ${values}`, call];
    });
  const callback = block.map((x) => `${timing.async}() => { ${x} }`);
  return fc.oneof(throughPort, throughPort, from(stores(timing), callback, callback)).map((parts) => {
    const [declarations, call] = parts.map((part) => part.replaceAll("$", suffix));
    return { declarations, call };
  });
}

import fc from "fast-check";
import { from } from "./choices.mjs";
import { classes, conditions, guards } from "./conditions.mjs";
import { PROBE } from "./control-flow.mjs";

/* Handlers that let some errors go on: by tests, through helpers, and through variables. */

const ON_CONDITIONS = [
  (test) => `if (${test}) throw e;`,
  (test) => `if (!(${test})) throw e;`,
  (test) => `if (${test}) log(e); else throw e;`,
  (test) => `const isKnown = ${test}; if (!isKnown) throw e;`,
  (test) => `let isKnown = ${test}; if (coin()) isKnown = false; if (!isKnown) throw e;`,
  (test) => `known: { if (${test}) break known; throw e; }`,
  (test) => `switch (true) { case ${test}: break; default: throw e; }`,
  (test) => `if (!(${test})) rethrow(e);`,
  (test) => `if (${test}) throw new B(); throw e;`,
  (test) => `const isKnown = (e: unknown) => ${test}; if (!isKnown(e)) throw e;`,
  (test) => `function isKnown(e: unknown): e is Error { return ${test}; } if (!isKnown(e)) throw e;`,
  (test) => `const filter = (e: unknown) => { if (${test}) return; throw e; }; filter(e);`,
];
const ON_CLASSES = [
  (name) => `const kind = ${name}; if (!(e instanceof kind)) throw e;`,
  (name, other) => `const kind: new () => Error = coin() ? ${name} : ${other}; if (!(e instanceof kind)) throw e;`,
  (name, other) =>
    `let kind: new () => Error = ${name}; if (coin()) kind = ${other}; if (!(e instanceof kind)) throw e;`,
  (name, other) => `for (const kind of [${name}, ${other}]) if (e instanceof kind) throw e;`,
  (name) => `const kind: typeof A = SubA; if (!(e instanceof kind) && !(e instanceof ${name})) throw e;`,
  (name) => `unless(${name}, e);`,
  (name) => `const error = e; if (!(error instanceof ${name})) throw error;`,
  (name, other) =>
    `let error: unknown = e; if (coin()) error = new ${other}(); if (!(error instanceof ${name})) throw error;`,
  (name, other) => `throw e instanceof ${name} ? new ${other}() : e;`,
];
const ON_DISCRIMINANTS = [
  `if (!hasKind(e)) throw e; switch (e.kind) { case "a": break; default: throw e; }`,
  `if (!(e instanceof Coded)) throw e; switch (e.code) { case "busy": break; case "gone": throw e; }`,
  `switch ((e as { kind?: string }).kind) { case "a": case "plain": break; default: throw e; }`,
  `if (isAOrB(e)) switch (e.kind) { case "a": log(e); case "b": throw e; }`,
];
const helpers = fc.constantFrom(
  "rethrow",
  "logAndRethrow",
  "passOn",
  "unlessA",
  "unlessC",
  "unlessSomeA",
  "onlyB",
  "assertA",
);

const bodies = fc.oneof(
  { weight: 5, arbitrary: from(ON_CONDITIONS, conditions) },
  { weight: 2, arbitrary: from(ON_CLASSES, classes, classes) },
  { weight: 1, arbitrary: fc.constantFrom(...ON_DISCRIMINANTS) },
  { weight: 2, arbitrary: helpers.map((helper) => `${helper}(e);`) },
);
const variables = fc.constantFrom("e", "e", "e: unknown");

// A statement that always throws stays behind a coin, since TypeScript does not narrow in the code after it.
const OTHER_HANDLERS = [
  (x, name) => `ignoring(${name}, () => { ${x} });`,
  (x, _name, guard) => `tolerating(${guard}, () => { ${x} });`,
  (x) => `{ let last: unknown; try { ${x} } catch (e) { ${PROBE} last = e; } if (last) throw last; }`,
  (x, _name, guard) =>
    `{ let last: unknown; for (let i = 0; i < 2; i++) try { ${x} } catch (e) { if (!${guard}(e)) last ??= e; } if (last !== undefined) throw last; }`,
  (x, name) =>
    `{ let last: unknown = new ${name}(); try { ${x} } catch (e) { last = e; } const kept = last; if (coin()) throw kept; }`,
  (x) =>
    `{ let last: unknown; const keep = () => { try { ${x} } catch (e) { last = e; } }; keep(); if (last) rethrow(last); }`,
  (x) =>
    `{ const errors: Error[] = []; try { ${x} } catch (e) { if (e instanceof Error) errors.push(e); } if (errors.length > 0) throw errors[0]; }`,
  (x) => `try { failWithKind(); } catch (e) { ${PROBE} switch (e.kind) { case "b": ${x} break; default: throw e; } }`,
  (x, name) => `if (coin()) try { ${x} } finally { throw new ${name}(); }`,
  (x, name) => `try { ${x} } finally { if (coin()) throw new ${name}(); }`,
  (x) => `run(() => { try { ${x} } finally { return; } });`,
  (x) => `run(() => { try { ${x} } finally { if (coin()) return; } });`,
  (x) => `do try { ${x} } finally { break; } while (false);`,
  (x) => `try { ${x} } finally { do { break; } while (false); }`,
];

/** A statement that handles what a block throws. */
export function handled(block) {
  const caught = fc
    .tuple(block, variables, bodies)
    .map(([x, variable, body]) => `try { ${x} } catch (${variable}) { ${PROBE} ${body} }`);
  return fc.oneof(caught, caught, from(OTHER_HANDLERS, block, classes, guards));
}

const CHAINED_HANDLERS = [
  (p, handler) => `${p}.catch(${handler})`,
  (p, handler) => `${p}.then(() => {}, ${handler})`,
  (p, handler) => `retryKeepingLast(() => ${p}).catch(${handler})`,
];

/** A promise that handles what another rejects with. */
export function handledPromise(promise) {
  const inline = fc.tuple(variables, bodies).map(([variable, body]) => `(${variable}) => { ${PROBE} ${body} }`);
  return from(CHAINED_HANDLERS, promise, fc.oneof(inline, helpers));
}

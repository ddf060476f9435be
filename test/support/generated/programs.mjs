import fc from "fast-check";
import { from } from "./choices.mjs";
import { AROUND_ONE, AROUND_TWO, CHAINS, COLLECTIONS, PROBE, PROMISES } from "./control-flow.mjs";
import { CLASSES } from "./prelude.mjs";
import { handled, handledPromise } from "./rethrows.mjs";
import { wirings } from "./wiring.mjs";

/* Random programs. A function calls only earlier ones and itself, and each such call uses up fuel, so all of them end. */

const ERRORS = [...CLASSES.map((name) => `new ${name}()`), `new Coded(coin() ? "busy" : "gone")`];
const CLAUSES = [["never"], ["never"], ["A"], ["B", "C"]];
/** Holds the place of a wiring's call while the code around it is chosen. */
const CALL = "CALL";

const isAsync = (index) => index % 3 === 2;

function leaves(index, { throws, rethrows }) {
  const callable = Array.from({ length: index + 1 }, (_, each) => each).filter((each) => !isAsync(each));
  const calls = fc.constantFrom(...callable.slice(-6).map((each) => `if (hasFuel()) f${each}();`));
  if (!throws) return fc.oneof(fc.constant("coin();"), calls);
  const thrown = fc
    .constantFrom(...ERRORS, ...(rethrows ? [`{ kind: "plain" }`] : []))
    .map((value) => `if (coin()) throw ${value};`);
  // A test can only take the wrong error away where there are several.
  const several = fc.tuple(thrown, thrown).map((both) => both.join(" "));
  return fc.oneof(thrown, several, calls);
}

function blocks(leaf, depth, options) {
  if (depth === 0) return leaf;
  const inner = blocks(leaf, depth - 1, options);
  const plain = fc.oneof(leaf, from(AROUND_ONE, inner), from(AROUND_ONE, inner), from(AROUND_TWO, inner, inner));
  if (!options.rethrows) return plain;
  return fc.oneof(
    { weight: 4, arbitrary: plain },
    { weight: 4, arbitrary: handled(inner) },
    { weight: 1, arbitrary: from(COLLECTIONS, inner, leaf) },
  );
}

function chained(promise, leaf, options) {
  const once = from(CHAINS, promise, leaf);
  const plain = fc.oneof(promise, once, from(CHAINS, once, leaf));
  return options.rethrows ? fc.oneof(plain, handledPromise(promise)) : plain;
}

function functions(index, options) {
  const leaf = leaves(index, options);
  const { depth, wired } = options;
  const declare = (body) =>
    isAsync(index)
      ? `async function f${index}(): Promise<void> { await ${body}; }`
      : `function f${index}(): void { ${body} }`;
  if (!wired) {
    const body = isAsync(index)
      ? chained(from(PROMISES, blocks(leaf, depth - 1, options)), leaf, options)
      : blocks(leaf, depth, options);
    return body.map(declare);
  }
  const body = isAsync(index)
    ? chained(fc.constant(`(async () => ${CALL})()`), leaf, options)
    : blocks(fc.constant(`${CALL};`), depth, options);
  return fc
    .tuple(wirings(leaf, { isAsync: isAsync(index), suffix: index }), body)
    .map(([{ declarations, call }, text]) => `${declarations} ${declare(text.replaceAll(CALL, call))}`);
}

/** The checker names what a function lets escape by reporting it in this caller, less what `clause` covers. */
function entry(index, clause) {
  const types = clause.join(" | ");
  return isAsync(index)
    ? `export async function entry${index}(): Promise<void> rejects ${types} { await f${index}(); }`
    : `export function entry${index}(): void throws ${types} { f${index}(); }`;
}

/** The `satisfies` always fails, and its message has the number of the handler and the type of its variable. */
function withProbes(lines) {
  let site = 0;
  return lines.map((line) => line.replaceAll(PROBE, () => `caught(${site++}, e) satisfies 0;`));
}

/**
 * Programs of `size` functions, of which every third is async, nested `depth` deep. Each function has one line in
 * `functions`, and its caller one in `entries`.
 * - `throws`: without it, the program has no `throw` of its own.
 * - `rethrows`: adds guards, rethrow helpers, stored errors and collections.
 * - `wired`: each function reaches its code through an interface, an override or a stored callback.
 */
export function programs({ size, depth, throws = true, rethrows = false, wired = false }) {
  const options = { depth, throws, rethrows, wired };
  const each = (make) => fc.tuple(...Array.from({ length: size }, (_, index) => make(index)));
  const clause = wired ? fc.constantFrom(...CLAUSES) : fc.constant(["never"]);
  return fc
    .tuple(
      each((index) => functions(index, options)),
      each(() => clause),
    )
    .map(([lines, clauses]) => ({
      functions: withProbes(lines),
      entries: clauses.map((types, index) => entry(index, types)),
      clauses,
    }));
}

import { A, B, C, a, b, pa, flag } from "./prelude";

function fail(error: Error): never { throw error; }
if (flag) fail(new A()); //! 18063 A
function twice(e: unknown) { rethrow(e); }
function rethrow(e: unknown): never { throw e; }
function viaTwo() { try { a(); } catch (e) { twice(e); } }
viaTwo(); //! 18063 A
function ignoreA(e: unknown) { if (e instanceof A) return; throw e; }
function filtered() { try { a(); b(); } catch (e) { ignoreA(e); } }
filtered(); //! 18063 B
await pa().catch(ignoreA);
function byKind(e: A | B) { if (e.kind === "A") return; throw e; }
byKind(new A());
function typed() { try { a(); b(); } catch (e) { byKind(e); } }
typed(); //! 18063 B
function guarded(work: () => void, onError: (e: unknown) => void) { try { work(); } catch (e) { onError(e); } }
guarded(a, rethrow); //! 18063 A
guarded(a, ignoreA);
const failing = (e: unknown) => () => { throw e; };
failing(new C())(); //! 18063 C
function declares(e: unknown): never throws Error { throw e; } //! 18070

function retry(work: () => void) {
  let last: Error | null = null;
  for (let i = 0; i < 3; i++) try { return work(); } catch (e) { last = e as Error; }
  if (last) throw last;
}
retry(b); //! 18063 B
function all() {
  const errors: unknown[] = [];
  try { a(); } catch (e) { errors.push(e); }
  try { b(); } catch (e) { errors.push(e); }
  if (errors.length > 0) throw errors[0];
}
all(); //! 18063 A | B
function normalised() {
  try { a(); } catch (e) { const error = e instanceof Error ? e : new Error(String(e)); throw error; }
}
normalised(); //! 18063 A
async function later() {
  let failure: unknown;
  await pa().catch((e) => { failure = e; });
  if (failure) throw failure;
}
await later(); //! 18064 A
const rejecting = (e: unknown) => Promise.reject(e);
await pa().catch(rejecting); //! 18064 A

type Failure = { kind: "auth"; detail: { retry: false } };
function nested(): Promise<void> rejects Failure { return Promise.reject({ kind: "auth", detail: { retry: false } }); }
function other(): void throws Failure { throw { kind: "rate", detail: { retry: false } }; } //! 18068

const table = new Map([["a", a], ["b", b]]);
for (const [, step] of table) step(); //! 18063 A | B
for (const step of table.values()) step(); //! 18063 A | B
table.forEach((step) => step()); //! 18063 A | B
new Map(Object.entries({ a, b })).get("a")?.(); //! 18063 A | B
Object.fromEntries([["x", a], ["y", b]]).x(); //! 18063 A | B
const filled = new Map<string, () => number>();
filled.set("a", a);
for (const [, step] of filled) step(); //! 18063 A

// A method that is called `add` fills no collection.
const registry = { add(_: () => void) {}, size() {} };
registry.add(a);
registry.size();

const isAOrMore = (e: unknown): e is A => e instanceof A || flag;
function believed(e: unknown) { if (isAOrMore(e)) throw e; }
function viaBelieved() { try { b(); } catch (e) { believed(e); } }
viaBelieved(); //! 18063 B
function believedText() { try { if (flag) throw "text"; } catch (e) { believed(e); } }
believedText(); //! 18063 "text"

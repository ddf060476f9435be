import { A, B, C, a, b, pa, flag, type Same } from "./prelude";

type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };
function attempt<T, E>(f: () => T throws E): Result<T, E> {
  try { return { ok: true, value: f() }; } catch (error) { return { ok: false, error }; }
}
function unwrap<T, E>(result: Result<T, E>): T throws E {
  if (result.ok) return result.value;
  throw result.error;
}
const both = attempt(() => a() + b());
true satisfies Same<typeof both, Result<number, A | B>>;
unwrap(both); //! 18063 A | B
unwrap(attempt(() => 1));
unwrap(attempt(b)); //! 18063 B
if (!both.ok && both.error instanceof A) both.error.kind satisfies "A";
const wider: Result<number, A | C> = attempt(a);
const narrower: Result<number, B> = attempt(a); //! 2322
const twins = attempt(() => { throw flag ? new TypeError() : new RangeError(); });
if (flag) unwrap(twins); //! 18063 TypeError | RangeError

async function attemptAsync<T, E>(f: () => Promise<T> rejects E): Promise<Result<T, E>> {
  try { return { ok: true, value: await f() }; } catch (error) { return { ok: false, error }; }
}
const later = await attemptAsync(pa);
true satisfies Same<typeof later, Result<number, A>>;
const inline = await attemptAsync(async () => { await pa(); return b(); });
true satisfies Same<typeof inline, Result<number, A | B>>;

declare function either<E>(f: () => unknown throws E, g: () => unknown throws E): void throws E;
either(a, b); //! 18063 A | B
either<A | B | C>(a, b); //! 18063 A | B | C
either<A>(a, b); //! 18063 A ;; 18501
declare function without<E>(f: () => unknown throws E | A): void throws E;
without(() => a() + b()); //! 18063 B
declare function bounded<E extends Error>(f: () => void throws E): void throws E;
bounded(() => { throw "text"; }); //! 18501 ;; 18063
function forwards<E>(f: () => void throws E): void throws E { either(f, f); }
forwards(a); //! 18063 A
function hides<E>(f: () => void throws E): void throws A { f(); } //! 18063 E
function inferred<E>(error: E) { throw error; }
if (flag) inferred(new B()); //! 18063 B

class Task<T, E> {
  constructor(readonly body: () => T throws E) {}
  run(): T throws E { return this.body(); }
  map<U, F>(f: (value: T) => U throws F): Task<U, E | F> { return new Task<U, E | F>(() => f(this.run())); }
}
new Task(a).run(); //! 18063 A
new Task(a).map(b).run(); //! 18063 A | B
new Task(() => 1).map((n) => n + 1).run();
declare class Failing extends Task<number, C> {}
declare const failing: Failing;
failing.run(); //! 18063 C
type Parser<E> = (text: string) => number throws E;
declare const parser: Parser<B>;
parser(""); //! 18063 B
const mismatched: Parser<B> = a; //! 18501

class Http<Status> extends Error { constructor(readonly status: Status) { super(); } }
declare function request<S extends number>(status: S): void throws Http<S>;
request(404); //! 18063 Http<404>
function relays<Code extends number>(status: Code) { request(status); }
relays(500); //! 18063 Http<500>
try { relays(500); } catch (e) { e.status satisfies 500; }
function declares(): void throws Http<404> { request(404); }
function staysGeneric<Code extends number>(status: Code): void throws Http<Code> { request(status); }
class Schema<Input> { parse(input: Input) { throw new Http(input); } }
new Schema<string>().parse(""); //! 18063 Http<string>
declare function wraps<E>(f: () => void throws E): void throws Http<E>;
wraps(a); //! 18063 Http<A>
wraps(() => {}); //! 18063 Http<never>
declare function tags<T>(value: T): void throws { cause: T };
function tagged(): void throws { cause: unknown } { tags(1); }
function grows<T>(value: T): void throws Http<T> | Http<any> { grows([value]); }

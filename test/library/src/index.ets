import Default, { A, B, Http, Twin, hide } from "./errors.ets";
import { fromTypeScript } from "./plain.js";

export { A, B, Twin, fromTypeScript };
declare const flag: boolean;

/** Documented. */
export function declared(): number throws A | Twin { return 1; }
export function noReturnType() throws B {}
export function inferred() { declared(); fromTypeScript(); }
export function safe() { return 1; }
/** @throws {A} Prose, and not true. */
export function prose() { return 1; }
/** @throws {A} Prose, and not true. */
export const proseArrow = () => 1;
export async function rejects() { throw new A(); }
export async function resolves() { return 1; }
export function onlyThrows(): Promise<void> throws A { return Promise.resolve(); }
export function both(): Promise<void> throws A rejects B { return Promise.resolve(); }
export function unexported() { hide(); }
export function others() { throw flag ? new Default() : flag ? new Http(404) : flag ? "*/ @throws {B}" : { code: 1 }; }
export function builtIn(text: string) { return JSON.parse(text); }
export function anything(value: unknown) { throw value; }
export function local() { class Local extends B {} throw new Local(); }
export const arrow = (): number throws A => 1;
export const inferredArrow = async () => { throw new B(); };
export const alias = declared, second = inferredArrow;
export const bound = inferred.bind(null);
export const ready = rejects();
export const api = { get() { return declared(); }, nested: { load: rejects }, safe, get size() { return noReturnType(); } };
export const list = [declared, noReturnType];
export function factory() { return { close() { noReturnType(); } }; }
export function* numbers() { yield declared(); }
export function* promised(): Generator<number> throws B { yield 1; }
export async function* stream() { yield declared(); }
export function overloaded(x: string): void;
export function overloaded(x: number): void throws A | B;
export function overloaded(x: unknown) { noReturnType(); }
export default function () { noReturnType(); }
export namespace tools { export function sharpen() { noReturnType(); } }

export function run<T>(f: () => T) { return f(); }
export function swallow(f: () => void) { try { f(); } catch {} }
export function exceptA(f: () => void) { try { f(); } catch (e) { if (!(e instanceof A)) throw e; } }
export async function retry<T>(f: () => Promise<T>) { try { return await f(); } catch { return f(); } }
export const logged = <Args extends unknown[], R>(f: (...args: Args) => R) => (...args: Args) => f(...args);
export function all(...fs: (() => unknown)[]) { for (const f of fs) f(); }
export function options({ onDone }: { onDone(): void }) { onDone(); }
export function defer(f: () => void) { setTimeout(f); }
export function raise<E>(error: E) { throw error; }

export type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };
export function attempt<T, E>(f: () => T throws E): Result<T, E> {
  try { return { ok: true, value: f() }; } catch (error) { return { ok: false, error }; }
}
export function unwrap<T, E>(result: Result<T, E>): T throws E {
  if (result.ok) return result.value;
  throw result.error;
}
export function wants(f: () => void throws never) { f(); }
export type Handler = (text: string) => void throws A;
export interface Store<E> { get(): string throws E; put(): void throws B; (): void throws A; load: () => Promise<void> rejects A }

export abstract class Base { constructor() { noReturnType(); } abstract area(): number throws A; }
export class Client extends Base {
  field = declared();
  handler = () => noReturnType();
  area() { return 1; }
  get value() { return declared(); }
  set value(next) { noReturnType(); }
  static create() throws A {}
  private hidden() { declared(); }
  *[Symbol.iterator]() { yield this.hidden(); }
}
export class Checked { constructor(text: string) throws Twin {} }

import { A, B, C, a, b, pa, pb, flag } from "./prelude";

const stored = pa();
await stored; //! 18064 A
const holder = { promise: pb() };
await holder.promise; //! 18064 B
class Loader { ready = pa(); later: Promise<number>; constructor() { this.later = pb(); } }
await new Loader().ready; //! 18064 A
await new Loader().later; //! 18064 B
const annotated: Promise<number> = pa();
await annotated; //! 18064 A
await Promise.all([1].map(pa)); //! 18064 A
await Promise.all([1].map(async () => b())); //! 18064 B
await Promise.all([1].map(async () => { await pa(); })); //! 18064 A
await Promise.allSettled([1].map(pa));
const queue: Promise<number>[] = [];
queue.push(pb());
await Promise.race([...queue, stored]); //! 18064 A | B
await Promise.resolve(pa()); //! 18064 A
[1].map(pa); //! 18064 A

await new Promise((resolve, reject) => reject(new A())); //! 18064 A
await new Promise((resolve) => resolve(pb())); //! 18064 B
await new Promise(() => { a(); }); //! 18064 A
await new Promise((_, reject) => setTimeout(() => reject(new C()))); //! 18064 C
await new Promise((resolve, reject) => { pa().then(resolve, reject); }); //! 18064 A
await new Promise((resolve, reject) => { try { resolve(a()); } catch (e) { reject(e); } }); //! 18064 A
await new Promise((resolve) => setTimeout(resolve, 1));
const { promise, reject } = Promise.withResolvers<void>();
reject(new B());
await promise; //! 18064 B

pa().then(() => 1); //! 18064 A
pa().finally(() => {}); //! 18064 A
pa().finally(() => b()); //! 18064 A | B
pa().then(b, () => {}); //! 18064 B
pa().catch(pb); //! 18064 B
pa().catch(undefined); //! 18064 A
pa().then(null, null); //! 18064 A
pa().catch(console.error);
pa().then(pb).catch(() => {});
pa().catch(() => {}).then(b); //! 18064 B
await pa().then(async () => { await pb(); }); //! 18064 A | B

function unused() { const never = pa(); } //! 18064 A
function handledLater() { const p = pa(); p.catch(() => {}); }
function handedOn() { const p = pa(); return p; }
async function replaced() { let p = pa(); p = p.catch(() => 0); await p; }
async function settle<T>(p: Promise<T>) { try { return await p; } catch { return undefined; } }
await settle(pa());
async function relay<T>(p: Promise<T>) { return await p; }
await relay(pb()); //! 18064 B
function timeout<T>(p: Promise<T>) { return Promise.race([p, Promise.reject(new C())]); }
await timeout(pa()); //! 18064 A | C
let cache: Promise<number> | undefined;
function cached() { return (cache ??= pa()); }
await cached(); //! 18064 A
const byKey = new Map<string, Promise<number>>();
byKey.set("k", pb());
await byKey.get("k"); //! 18064 B

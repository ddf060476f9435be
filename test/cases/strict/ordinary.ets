// Ordinary code draws no warning of unknown code.
import { A, a, pa } from "./prelude";

interface User { name: string; tags: string[]; address: { city: string } }
declare const stored: User;
async function load() { return stored; }
async function city(user: User) { return user.address; }
export async function plain(ids: string[], user: User): Promise<User[]> rejects A {
  const jobs: Promise<number>[] = [];
  for (const id of ids) jobs.push(pa());
  await Promise.all(jobs);
  await city(user);
  await user;
  const byName = new Map<string, User>();
  byName.set(user.name.trim(), await load());
  console.log(new Date().toISOString(), Math.max(...ids.map(Number)));
  return Promise.all(ids.map(async () => byName.get("") ?? user));
}

declare function library(): void;
export function onlyA(): void throws A { try { library(); } catch (e) { if (e instanceof A) throw e; } }
export function rethrown(): void throws A { //! 18508
  try { library(); } catch (e) { if (!(e instanceof A)) throw e; }
}
export function callback(work: () => void): void throws never { //! 18508
  work();
}
declare const untyped: any;
export async function awaited(promise: Promise<void>): Promise<void> rejects never { //! 18508
  await promise;
}
export function onAny(): void throws never { untyped.run(); } //! 18508

declare function locked<T>(name: string, work: () => T): T;
locked("", a); //! 18063 A
declare function withDefault<T>(fallback: T, work: () => T): T;
withDefault(1, a);

interface Safe { run(): void throws never }
export class Unsure implements Safe { run() { library(); } } //! 18508
export const unsure: () => void throws never = () => library(); //! 18508

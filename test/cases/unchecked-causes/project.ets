import { existsSync } from "node:fs";
import { A, B, C, flag } from "./prelude";

const settings = { key: process.env.KEY };
function key() {
  if (!settings.key) throw new A();
}
function file(path: string) {
  if (!existsSync(path)) throw new A();
}
function wrapped() {
  try { key(); } catch { throw new B(); }
}
function valid(text: string) {
  if (!text.trim()) throw new A();
}
function quota() {
  if (flag) throw new C();
}

export function ofWorld(path: string): void throws never {
  key();
  file(path);
  wrapped();
}
export function ofOthers(text: string): void throws never {
  valid(text); //! 18063 A
  quota(); //! 18063 C
}

// A handler that can also be given what a caller causes has that cause too.
function both(text: string) {
  try { key(); valid(text); } catch { throw new B(); }
}
both(""); //! 18063 B

// They stay in catch types.
try { key(); } catch (e) { e.kind satisfies "A"; }

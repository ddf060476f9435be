import { A, B, a, flag } from "./prelude";

type Shape = { kind: "dot" } | { kind: "line" };
declare function fail(text: string): never throws A;
function spellings(side: "left", shape: Shape): void throws never {
  if (flag) switch (side) { case "left": break; default: side satisfies never; throw new A(); }
  if (flag) switch (side) { case "left": break; default: throw new A(`${side satisfies never}`); }
  if (flag) switch (side) { case "left": break; default: throw new A("Unknown: " + JSON.stringify(side)); }
  if (flag) switch (side) { case "left": break; default: { const _: never = side; fail("no"); } }
  if (shape.kind === "dot" || shape.kind === "line") return;
  throw new A((shape as Shape).kind);
}
function incomplete(side: "left" | "right") { if (side !== "left") throw new A(side); }
incomplete("left"); //! 18063 A
function setLater() {
  let problem: string | null = null;
  [1].forEach(() => { problem = "bad"; });
  if (problem) throw new A(problem);
}
setLater(); //! 18063 A

function swallowed(): number throws never { try { return a(); } finally { return 0; } }
function skipped(): void throws never { for (const _ of [1]) try { a(); } catch { throw new B(); } finally { continue; } }
function sometimes() { try { a(); } finally { if (flag) return; } }
sometimes(); //! 18063 A

import { a, A as Theirs, pa } from "./prelude";

class A extends Error { readonly own = true; }
declare const text: string;
declare function plugin(): void;

export function wrong() {
  try { a(); plugin(); } catch (e) { if (e instanceof A) return; throw e; } //! 18509
}
export function both() {
  try { a(); plugin(); } catch (e) { if (e instanceof A || e instanceof Theirs) return; throw e; }
}

export async function quiet() {
  try { a(); } catch {} //! 18509
  try { a(); } catch (e) {} //! 18509
  await pa().catch(() => {}); //! 18509
  try { a(); } catch { /* It is tried again later. */ }
  try { JSON.parse(text); } catch {}
  try { a(); } catch { console.warn("skipped"); }
  await pa().catch(() => 0);
}

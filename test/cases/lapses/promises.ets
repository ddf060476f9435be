import { a, pa } from "./prelude";

export function fire() {
  void pa(); //! 18509
  void pa().catch(console.error);
  void Promise.resolve(1);
  const held = pa();
  void held; //! 18509
  // @ts-expect-exception
  void pa();
}
// That is how a program starts.
void pa();

export async function early() {
  try {
    return pa(); //! 18509
  } catch {
    return 0;
  }
}
export async function awaited() {
  try { return await pa(); } catch { return 0; }
}
// This `catch` has other work, so the promise may be meant to leave.
export function mixed() {
  try { a(); return pa(); } catch { return undefined; }
}
export function inner() {
  try { return () => pa(); } catch { return undefined; }
}

import { pa, pb, flag } from "./prelude";

export async function lost(ids: string[]) {
  if (pa()) return; //! 18064 A ;; 2801
  if (flag && pa() !== undefined) return; //! 18064 A
  console.log(`${pa()}`); //! 18064 A
  const merged = { ...pa() }; //! 18064 A
  const body = { user: pa() }; //! 18064 A
  console.log(merged, JSON.stringify(body));
  await [pa(), pb()]; //! 18064 A ;; 18064 B
  const all = ids.map(pb); //! 18064 B
  await all;
  return ids.filter(pa); //! 18064 A
}
export async function kept(ids: string[], cache: Map<string, Promise<number>>) {
  const first = pa();
  console.log(first);
  await first;
  const all = await ids.map(pa);
  await Promise.all([...all, pb()]);
  cache.set("a", pa());
  if (cache.get("a")) return { later: pa() };
  void pa();
  return flag && pa();
}

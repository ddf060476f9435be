import { a } from "./prelude";

interface Store { get(): number }
export class Memory implements Store { get() { return 1; } }
class Disk { get() { return a(); } }

const wiring = { app: { data: { users: { store: new Disk() } } } };
export const seen: { app: { data: { users: { store: Store } } } } = wiring;

export function read(store: Store): number throws never { return store.get(); } //! 18063 A

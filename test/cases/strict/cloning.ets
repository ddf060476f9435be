// Cloning fails on functions, symbols and handles, so a type without them leaves only a check.
import type { Same } from "./prelude";

interface Tree { name: string; children: Tree[]; seen?: Date; pair: [number, string | null]; byId: Record<string, Map<string, Tree>> }
class Point { x = 0; move() {} }
interface Growing<T> { next: Growing<T[]>; value: T }
declare const tree: Tree, anything: any, empty: {}, growing: Growing<number>;
declare const withCallback: { items: { onDone?: () => void }[] }, withMethod: { run(): void };

structuredClone(tree);
structuredClone({ tree, count: 1n, bytes: new Uint8Array(1) });
structuredClone([new Point()]);
try { structuredClone(tree); } catch (e) { true satisfies Same<typeof e, DOMException>; }
export function known(): Tree throws never { return structuredClone(tree); }

export function ofAny(): void throws never { structuredClone({ anything }); } //! 18508
export function ofEmpty(): void throws never { structuredClone(empty); } //! 18508
export function ofGrowing(): void throws never { structuredClone(growing); } //! 18508
export function copy<T>(value: T): T throws never { return structuredClone(value); } //! 18508

structuredClone(withCallback); //! 18063 DOMException
structuredClone(withMethod); //! 18063 DOMException
structuredClone({ run() {} }); //! 18063 DOMException
structuredClone([Symbol()]); //! 18063 DOMException
structuredClone(new Map([["a", Promise.resolve()]])); //! 18063 DOMException
structuredClone(tree, { transfer: [] }); //! 18063 DOMException

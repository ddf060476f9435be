import { A } from "./prelude";

interface Typed<T> extends Response { json(): Promise<T> }
interface AsProperty extends Typed<string> { json: () => Promise<"a"> }
interface WithClause extends Response { json(): Promise<string> rejects A }
interface Unrelated { json(): Promise<string> }

export async function read(typed: Typed<string>, property: AsProperty, own: WithClause, other: Unrelated) rejects never {
  await typed.json(); //! 18064 SyntaxError | TypeError
  await property.json(); //! 18064 SyntaxError | TypeError
  await own.json(); //! 18064 A
  await other.json();
}

// A name alone makes no built-in.
declare function atob(text: string): string;
atob("%");

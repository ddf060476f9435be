import { a } from "./prelude";

// A call on `any` is unknown, also when a built-in gave the value.
export function each(text: string): void throws SyntaxError { JSON.parse(text).map(() => a()); } //! 18508

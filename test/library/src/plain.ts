import { B } from "./errors.js";

export function fromTypeScript(): void { throw new B(); }

import { B } from "./errors.js";
/**
 * @throws {B} (inferred)
 * @errorscript 1
 */
export declare function fromTypeScript(): void;
export {};

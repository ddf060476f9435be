/** @errorscript 1 */
export declare class A extends Error {
    readonly kind = "A";
}
/** @errorscript 1 */
export declare class B extends Error {
    readonly kind = "B";
}
/** @errorscript 1 */
export declare class Twin extends Error {
}
export declare class Http<Status extends number> extends Error {
    readonly status: Status;
    /** @errorscript 1 */
    constructor(status: Status);
}
/** @errorscript 1 */
export default class Default extends Error {
    readonly kind = "default";
}
/** @errorscript 1 */
declare class Hidden extends Error {
    readonly secret = 1;
}
/**
 * @throws {Hidden} (inferred)
 * @errorscript 1
 */
export declare function hide(): void;
export {};

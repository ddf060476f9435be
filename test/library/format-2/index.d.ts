/** @errorscript 1 */
export declare class Conflict extends Error {
}
export interface Users {
    find(): Promise<number>;
}
export interface Cache {
    get(): number;
}
/**
 * @effect unseen
 * @errorscript 2
 */
export interface Log {
    write(): void;
}
export interface Plugin {
    run(): void;
}
/** @errorscript 1 */
export declare class Memory implements Cache {
    /**
     * @throws {Conflict} (inferred)
     * @errorscript 1
     */
    get(): number;
}
/**
 * @throws {never} (inferred)
 * @effect ().write() {Conflict}
 * @errorscript 1
 */
export declare const log: () => Log;
export declare class Service {
    private users;
    private cache;
    private plugin;
    /** @errorscript 1 */
    constructor(users: Users, cache: Cache, plugin: Plugin);
    /**
     * @effect ():await via .find() {Users}
     * @effect ():await via .find():await {Users}
     * @errorscript 2
     */
    show(): Promise<number>;
    /**
     * @effect ():await via .find() {Users}
     * @unless {RangeError}
     * @effect ():await via .find():await {Users}
     * @unless {RangeError}
     * @errorscript 2
     */
    quiet(): Promise<void>;
    /**
     * @throws {Conflict} (inferred)
     * @effect () also .get() {Cache}
     * @errorscript 2
     */
    cached(): number;
    /**
     * @effect () via .run() {Plugin}
     * @errorscript 2
     */
    extend(): void;
}
/**
 * @effect () rethrows $0 {unknown}
 * @unless {RangeError}
 * @errorscript 2
 */
export declare function rethrow(e: unknown): void;
/**
 * @effect () checks {DOMException}
 * @errorscript 2
 */
export declare const copy: (value: {
    id: number;
}) => {
    id: number;
};

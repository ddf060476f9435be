/** @errorscript 1 */
export declare class Missing extends Error {
}
/** @errorscript 1 */
export declare class Offline extends Error {
}
export declare class ApiError extends Error {
    readonly status: number;
    /**
     * @effect () makes
     * @stores status not:undefined in $0
     * @stores status 500 when $0 undefined
     * @errorscript 3
     */
    constructor(status?: number);
}
/**
 * @effect () makes
 * @stores status not:undefined in $0
 * @stores status 500 when $0 undefined
 * @stores code "\u002a\u002f\u0020\u0040gone\u0020\u007b\u007d"
 * @errorscript 3
 */
export declare class Gone extends ApiError {
    readonly code = "*/ @gone {}";
}
/**
 * @throws {Missing} (inferred)
 * @when $1.required truthy
 * @cause input $1.required >$0 store.has()
 * @errorscript 3
 */
export declare function get(key: string, { required }?: {
    required?: boolean | undefined;
}): string | undefined;
/**
 * @rejects {Missing} (inferred)
 * @when $0 "write\u0020\u002a\u002f"
 * @cause input $0
 * @errorscript 3
 */
export declare function open(mode: "read" | "write */"): Promise<void>;
/**
 * @effect () from $0()
 * @when $1 truthy
 * @effect ():stray from $0():await
 * @errorscript 3
 */
export declare function run(task: () => void, isOn: boolean): void;
/**
 * @effect () open
 * @when $0 truthy
 * @errorscript 3
 */
export declare function trace(isOn: boolean): void;
/**
 * @throws {never} (inferred)
 * @effect ()() {Missing}
 * @when ()$0 falsy
 * @when $0 truthy
 * @cause input $0 ()$0
 * @errorscript 3
 */
export declare const checker: (strict: boolean) => (value?: object) => void;
/**
 * @throws {ApiError} (inferred)
 * @stores status number in $0
 * @errorscript 3
 */
export declare function fail(status: number): void;
/**
 * @throws {Offline} (inferred)
 * @cause world
 * @errorscript 3
 */
export declare function connect(): void;

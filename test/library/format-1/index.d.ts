import Default, { A, B, Http, Twin } from "./errors.js";
import { fromTypeScript } from "./plain.js";
export { A, B, Twin, fromTypeScript };
/**
 * @throws {A | Twin}
 * @errorscript 1
 */
/** Documented. */
export declare function declared(): number;
/**
 * @throws {B}
 * @errorscript 1
 */
export declare function noReturnType(): void;
/**
 * @throws {A | B | Twin} (inferred)
 * @errorscript 1
 */
export declare function inferred(): void;
/** @errorscript 1 */
export declare function safe(): number;
/** @errorscript 1 */
/** @throws {A} Prose, and not true. */
export declare function prose(): number;
/**
 * @throws {never} (inferred)
 * @errorscript 1
 */
/** @throws {A} Prose, and not true. */
export declare const proseArrow: () => number;
/**
 * @rejects {A} (inferred)
 * @errorscript 1
 */
export declare function rejects(): Promise<void>;
/**
 * @rejects {never} (inferred)
 * @errorscript 1
 */
export declare function resolves(): Promise<number>;
/**
 * @throws {A}
 * @rejects {never} (inferred)
 * @errorscript 1
 */
export declare function onlyThrows(): Promise<void>;
/**
 * @throws {A}
 * @rejects {B}
 * @errorscript 1
 */
export declare function both(): Promise<void>;
/**
 * @throws {import("./errors.js").Hidden} (inferred)
 * @errorscript 1
 */
export declare function unexported(): void;
/**
 * @throws {"*\u002f \u0040throws {B}" | Default | Http<404> | { code: number; }} (inferred)
 * @errorscript 1
 */
export declare function others(): void;
/**
 * @throws {SyntaxError} (inferred)
 * @errorscript 1
 */
export declare function builtIn(text: string): any;
/**
 * @throws {unknown} (inferred)
 * @errorscript 1
 */
export declare function anything(value: unknown): void;
/**
 * @throws {B} (inferred)
 * @errorscript 1
 */
export declare function local(): void;
export declare const arrow:
    /**
     * @throws {A}
     * @errorscript 1
     */
    () => number;
/**
 * @rejects {B} (inferred)
 * @errorscript 1
 */
export declare const inferredArrow: () => Promise<never>;
export declare const
    /**
     * @throws {A | Twin} (inferred)
     * @errorscript 1
     */
    alias: typeof declared,
    /**
     * @rejects {B} (inferred)
     * @errorscript 1
     */
    second: typeof inferredArrow;
/**
 * @throws {A | B | Twin} (inferred)
 * @errorscript 1
 */
export declare const bound: typeof inferred;
/**
 * @effect :await {A}
 * @errorscript 1
 */
export declare const ready: Promise<void>;
/**
 * @effect .get() {A | Twin}
 * @effect .nested.load():await {A}
 * @effect .size {B}
 * @errorscript 1
 */
export declare const api: {
    get(): number;
    nested: {
        load: typeof rejects;
    };
    safe: typeof safe;
    readonly size: void;
};
/**
 * @effect :iterate() {A | B | Twin}
 * @errorscript 1
 */
export declare const list: (typeof noReturnType)[];
/**
 * @effect ().close() {B}
 * @errorscript 1
 */
export declare function factory(): {
    close(): void;
};
/**
 * @throws {A | Twin} (inferred, when iterated)
 * @errorscript 1
 */
export declare function numbers(): Generator<number, void, unknown>;
/**
 * @throws {B} (when iterated)
 * @errorscript 1
 */
export declare function promised(): Generator<number>;
/**
 * @throws {A | Twin} (inferred, when iterated)
 * @errorscript 1
 */
export declare function stream(): AsyncGenerator<number, void, unknown>;
/**
 * @throws {B} (inferred)
 * @errorscript 1
 */
export declare function overloaded(x: string): void;
/**
 * @throws {A | B}
 * @errorscript 1
 */
export declare function overloaded(x: number): void;
/**
 * @throws {B} (inferred)
 * @errorscript 1
 */
export default function (): void;
export declare namespace tools {
    /**
     * @throws {B} (inferred)
     * @errorscript 1
     */
    function sharpen(): void;
}
/**
 * @effect () from $0()
 * @effect () is $0()
 * @errorscript 1
 */
export declare function run<T>(f: () => T): T;
/**
 * @effect ():stray from $0():await
 * @errorscript 1
 */
export declare function swallow(f: () => void): void;
/**
 * @effect () from $0()
 * @unless {A}
 * @effect ():stray from $0():await
 * @errorscript 1
 */
export declare function exceptA(f: () => void): void;
/**
 * @effect ():await from $0()
 * @effect ():await from $0():await
 * @effect ():await from $0():await:await
 * @effect ():await is $0():await
 * @errorscript 1
 */
export declare function retry<T>(f: () => Promise<T>): Promise<T>;
export declare const logged:
    /**
     * @effect ()() from $0()
     * @effect ()() from ()$...0:iterate
     * @effect ()() is $0()
     * @errorscript 1
     */
    <Args extends unknown[], R>(f: (...args: Args) => R) => (...args: Args) => R;
/**
 * @effect () from $...0:iterate
 * @effect () from $...0:iterate()
 * @effect ():stray from $...0:iterate():await
 * @errorscript 1
 */
export declare function all(...fs: (() => unknown)[]): void;
/**
 * @effect () from $0.onDone()
 * @effect ():stray from $0.onDone():await
 * @errorscript 1
 */
export declare function options({ onDone }: {
    onDone(): void;
}): void;
/**
 * @effect ():stray from $0()
 * @effect ():stray from $0():await
 * @errorscript 1
 */
export declare function defer(f: () => void): void;
/**
 * @throws {E} (inferred)
 * @errorscript 1
 */
export declare function raise<E>(error: E): void;
export type Result<T, E> = {
    ok: true;
    value: T;
} | {
    ok: false;
    error: E;
};
/** @errorscript 1 */
export declare function attempt<T, E>(f:
    /**
     * @throws {E}
     * @errorscript 1
     */
    () => T): Result<T, E>;
/**
 * @throws {E}
 * @effect () is $0.value
 * @errorscript 1
 */
export declare function unwrap<T, E>(result: Result<T, E>): T;
/** @errorscript 1 */
export declare function wants(f:
    /**
     * @throws {never}
     * @errorscript 1
     */
    () => void): void;
export type Handler =
    /**
     * @throws {A}
     * @errorscript 1
     */
    (text: string) => void;
export interface Store<E> {
    /**
     * @throws {E}
     * @errorscript 1
     */
    get(): string;
    /**
     * @throws {B}
     * @errorscript 1
     */
    put(): void;
    /**
     * @throws {A}
     * @errorscript 1
     */
    (): void;
    load:
        /**
         * @rejects {A}
         * @errorscript 1
         */
        () => Promise<void>;
}
export declare abstract class Base {
    /**
     * @throws {B} (inferred)
     * @errorscript 1
     */
    constructor();
    /**
     * @throws {A}
     * @errorscript 1
     */
    abstract area(): number;
}
/**
 * @throws {A | B | Twin} (inferred)
 * @errorscript 1
 */
export declare class Client extends Base {
    field: number;
    /**
     * @throws {B} (inferred)
     * @errorscript 1
     */
    handler: () => void;
    /** @errorscript 1 */
    area(): number;
    /**
     * @throws {A | Twin} (inferred)
     * @errorscript 1
     */
    get value(): number;
    /**
     * @throws {B} (inferred)
     * @errorscript 1
     */
    set value(next: number);
    /**
     * @throws {A}
     * @errorscript 1
     */
    static create(): void;
    private hidden;
    /**
     * @throws {A | Twin} (inferred, when iterated)
     * @errorscript 1
     */
    [Symbol.iterator](): Generator<void, void, unknown>;
}
export declare class Checked {
    /**
     * @throws {Twin}
     * @errorscript 1
     */
    constructor(text: string);
}

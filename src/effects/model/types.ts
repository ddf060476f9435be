/* The data that the checker computes. Effects and values are defined together because each holds the other. */

import type { Node } from "typescript/ast";
import type { ErrorType } from "./error-type.ts";
import type { Trace } from "./trace.ts";
import type { ValueSet } from "./value-set.ts";

/** What can go wrong in doing something, by the key of each term. */
export type Effect = ReadonlyMap<string, Term>;

export type Term = Thrown | EffectVariable | Open;

interface TermBase {
  readonly key: string;
  /** The key without the condition and the facts, which all variants of the term share. */
  readonly base: string;
  /** A call whose arguments cannot meet it leaves the term out. */
  readonly when: Condition;
}

export interface Thrown extends TermBase {
  readonly kind: "thrown";
  readonly error: ErrorType;
  readonly facts: Facts;
  readonly trace: Trace | undefined;
  /** Set if it is a parameter that is thrown. `error` then only bounds it, and each call knows better. */
  readonly source?: Rethrow;
}

export interface Rethrow {
  readonly input: Input;
  readonly guard: Guard;
  /** The whole type of the parameter. */
  readonly declared: readonly ErrorType[];
}

/** Whatever goes wrong in using a parameter. Each call site fills it in from its argument. */
export interface EffectVariable extends TermBase {
  readonly kind: "variable";
  readonly input: Input;
  readonly use: Operation;
  readonly guard: Guard;
  readonly trace: Trace | undefined;
}

/** A call whose effects are not known. It is never reported, but it stops us from claiming to know everything. */
export interface Open extends TermBase {
  readonly kind: "open";
  /** Only `strictErrors` shows the way to such a call, so only then is it kept. */
  readonly trace: Trace | undefined;
  /** The class that a handler tested for before it threw the error again. */
  readonly only?: ErrorType;
}

/** What a test is of: an argument, or one member of it. */
export interface Tested {
  readonly key: string;
  readonly member: string | undefined;
  /** Its place among the others, since a key may depend on the order in which nodes were seen. */
  readonly order: number;
}

export interface Slot extends Tested {
  readonly parameter: Parameter;
}

export interface Test<S extends Tested = Slot> {
  readonly key: string;
  readonly slot: S;
  /** The values that pass. */
  readonly values: ValueSet;
}

/** All of these tests pass. Each is of another slot. */
export interface Condition<S extends Tested = Slot> {
  readonly key: string;
  readonly tests: readonly Test<S>[];
}

/** One thing that an expression can be: under a condition, one of some values. With `slot`, the one that is in there. */
export interface Choice {
  readonly when: Condition;
  readonly values: ValueSet;
  readonly slot: Slot | undefined;
}

/** What leads to a `throw`: the content of a value, I/O and the environment, or anything else. */
export type Cause = "input" | "world" | "own";

export interface Facts {
  readonly key: string;
  readonly membersKey: string;
  readonly cause: Cause;
  /** Where the value came from that leads to the error. */
  readonly from: readonly Source[];
  /** What the constructor has stored. */
  readonly members: ReadonlyMap<string, readonly Choice[]>;
}

/** An access path that a value is, or is made from by text operations. It starts at a parameter or at a name. */
export interface Source {
  readonly key: string;
  /** It stays that of a callback, if the arguments that the callback is given are not known. */
  readonly parameter: Parameter | undefined;
  /** A global, an import from a package, or `this`. */
  readonly name: { readonly text: string; readonly node: Node } | undefined;
  /** Members and calls, each with the access or the call as `at`. `await` is no step. */
  readonly steps: readonly Operation[];
  /** The calls of code that is not followed, to which the path was only an argument: a query, or a validator. */
  readonly through: readonly Node[];
  /** The member that is read from what the first of those gives, however deep it lies in that. */
  readonly picked: Operation | undefined;
}

/** The `instanceof` tests that an error has passed on its way to being thrown again. */
export interface Guard {
  readonly only: ErrorType | undefined;
  readonly unless: readonly ErrorType[];
}

/** What is known of a value: only as much as can lead to an effect. Any of its parts may be the actual value. */
export interface Value {
  readonly shapes: ReadonlyMap<string, Shape>;
  readonly promise: Container | undefined;
  /** An array, an iterator, a generator, or an object that is used as a table. A map is a sequence of pairs. */
  readonly sequence: Container | undefined;
}

/** Awaiting or iterating it has the effect, and gives the content. */
export interface Container {
  readonly effect: Effect;
  readonly content: Value;
}

export type Shape = Closure | Instance | Input | Bound | Opaque;

interface ShapeBase {
  readonly key: string;
  /** An expression that has this value, for asking TypeScript about it. */
  readonly at: Node | undefined;
  /** Set if it is only what a member's declaration says, and the object may have something else there. */
  readonly member?: MemberRead;
}

export interface MemberRead {
  readonly declaration: Node;
  /** An expression or a pattern with the type of the object. */
  readonly receiver: Node;
}

/** A class, interface or object type, with the names of its type arguments as far as they are known. */
export interface NamedType {
  readonly declaration: Node;
  readonly typeArguments: readonly string[];
}

/** A member or a function type, standing for all that the project puts in its place. Equal ones are the same object. */
export interface Dispatch {
  readonly key: string;
  readonly declaration: Node;
  /** The types that the member is read from. Empty if only the signature is known. */
  readonly receivers: readonly NamedType[];
  readonly isInTest: boolean;
  readonly isNew: boolean;
}

/** A function, class, or object or array literal, with the calls that bound the parameters that it closes over. */
export interface Closure extends ShapeBase {
  readonly kind: "closure";
  readonly declaration: Node;
  /** For a declaration that tags describe, the part of it that this is: `()` is its result. */
  readonly path: string;
  readonly frames: readonly Frame[];
  /** Set if calling it calls the implementations of the declaration. */
  readonly dispatch?: Dispatch;
}

/** An object of exactly this class. */
export interface Instance extends ShapeBase {
  readonly kind: "instance";
  readonly declaration: Node;
}

/** A parameter, or something reached from it. */
export interface Input extends ShapeBase {
  readonly kind: "input";
  readonly parameter: Parameter;
  readonly steps: readonly Operation[];
}

export interface Parameter {
  readonly owner: Node;
  /** The `path` of the closure whose call takes the parameter. */
  readonly path: string;
  /** `THIS_INDEX` for the receiver. */
  readonly index: number;
  readonly isRest: boolean;
}

/** The result of `f.bind(...)`. */
export interface Bound extends ShapeBase {
  readonly kind: "bound";
  readonly args: Arguments;
}

/** A value that is not followed. Only its static type can say what calling it does. */
export interface Opaque extends ShapeBase {
  readonly kind: "opaque";
}

/** `at` is where the source does it: the callee, or the access. Its type stands in for a value that is not followed. */
export type Operation =
  | { readonly kind: "call"; readonly args: Arguments; readonly at?: Node }
  | { readonly kind: "await" | "iterate" }
  | { readonly kind: "member"; readonly name: string; readonly at?: Node };

/** The arguments of a call. Their values are computed only if the callee turns out to need them. */
export interface Arguments {
  readonly key: string;
  /** The call as written, unless a built-in makes it. */
  readonly site: Node | undefined;
  readonly isNew: boolean;
  /** `Infinity` after a spread. */
  readonly count: number;
  /** How many calls lie between these arguments and the written ones. */
  readonly depth: number;
  at(index: number): Value;
  /** All arguments from an index on. */
  from(index: number): Value;
  nodeAt(index: number): Node | undefined;
  /** What decides conditions on an argument, if that is known. */
  operandAt?(index: number): Operand | undefined;
  /** The list of which an argument is an element, where a built-in gives it to a callback. */
  listAt?(index: number): Node | undefined;
  /** What throwing an argument would throw, if that is known. */
  errorsAt(index: number): Effect | undefined;
  receiver(): Value;
}

/** An argument as it is written, or the parameter that stands in for it. With neither, it is left out. */
export interface Operand {
  readonly node?: Node;
  readonly standIn?: Parameter;
  /** The calls that bind the parameters in it. */
  readonly frames: readonly Frame[];
}

/** One call of one function. */
export interface Frame {
  readonly callee: Node;
  readonly path: string;
  readonly args: Arguments;
  /** The expression that gave the callee, whose type holds the type arguments of its class or alias. */
  readonly at: Node | undefined;
  /** Set if it is no call, but the condition under which an entry is taken from a table. */
  readonly gate?: readonly Condition[];
}

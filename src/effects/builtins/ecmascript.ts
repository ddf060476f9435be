/* What the functions of the language throw, and when they call back. */

import { each, type Builtin, type Table } from "./builtin.ts";

const visits: Builtin = { calls: { at: "$0", when: "now" }, over: "$this" };
const runs: Builtin = { runs: "$this" };
const lazily: Builtin = { calls: { at: "$0", when: "lazily" }, over: "$this" };
const compilesPattern: Builtin = {
  throws: ["SyntaxError"],
  tryConstants: (pattern, flags) => new RegExp(pattern, flags),
};

/** Promises, and `call`, `apply` and `bind`, need more than data can say: see `flow/platform`. */
export const ECMASCRIPT: Table = {
  "JSON.parse": {
    throws: ["SyntaxError"],
    accepts: ["JSON.stringify"],
    tryStored: (text) => JSON.parse(text) as unknown,
    calls: { at: "$1", when: "now" },
  },
  "JSON.stringify": { calls: { at: "$1", when: "now" } },
  ...each("", "decodeURI decodeURIComponent", {
    throws: ["URIError"],
    accepts: ["encodeURI", "encodeURIComponent"],
  }),
  BigInt: { throwsFor: { string: "SyntaxError", number: "RangeError" }, tryConstants: BigInt },
  RegExp: compilesPattern,
  "new RegExp": compilesPattern,
  "new Function": { throws: ["SyntaxError"] },

  ...each("Array.", "forEach some every findIndex findLastIndex", visits),
  ...each("Array.", "find findLast", { ...visits, gives: "element" }),
  ...each("Array.", "filter sort toSorted", { ...visits, gives: "elements" }),
  ...each("Array.", "reduce reduceRight", { ...visits, gives: "result" }),
  "Array.map": { ...visits, gives: "results" },
  "Array.flatMap": { ...visits, gives: "flatResults" },
  ...each("Array.", "at pop shift", { over: "$this", gives: "element" }),
  ...each("Array.", "slice splice reverse toReversed values", { over: "$this", gives: "elements" }),
  ...each("Array.", "concat flat", { over: "$this", gives: "combined" }),
  "Array.from": { calls: { at: "$1", when: "now" }, runs: "$0", gives: "results" },

  ...each("new ", "Set WeakSet", { runs: "$0", gives: "elements" }),
  "Object.fromEntries": { runs: "$0", isKeyed: true, gives: "elements" },
  ...each("new ", "Map WeakMap", { runs: "$0", isKeyed: true, gives: "elementPairs" }),
  ...each("", "Map.get WeakMap.get", { over: "$this", isKeyed: true, gives: "element" }),
  "Map.values": { over: "$this", isKeyed: true, gives: "elements" },
  "Map.entries": { over: "$this", gives: "elements" },
  "Map.forEach": { ...visits, isKeyed: true },
  "Set.values": { over: "$this", gives: "elements" },
  "Set.forEach": visits,
  ...each("", "Object.groupBy Map.groupBy", { calls: { at: "$1", when: "now" }, runs: "$0" }),
  ...each("Object.", "freeze seal assign", { returns: "$...0" }),
  "Object.values": { over: "$0", gives: "members" },
  "Object.entries": { over: "$0", gives: "memberPairs" },
  "Array.entries": { over: "$this", gives: "elementPairs" },
  ...each("String.", "replace replaceAll", { calls: { at: "$1", when: "now" } }),

  ...each("", "Generator.next Generator.throw Iterator.next", runs),
  "IteratorObject.toArray": { ...runs, gives: "elements" },
  ...each("IteratorObject.", "forEach some every", { ...visits, ...runs }),
  "IteratorObject.find": { ...visits, ...runs, gives: "element" },
  "IteratorObject.reduce": { ...visits, ...runs, gives: "result" },
  "IteratorObject.map": { ...lazily, gives: "results" },
  "IteratorObject.flatMap": { ...lazily, gives: "flatResults" },
  "IteratorObject.filter": { ...lazily, gives: "elements" },
  ...each("", "IteratorObject.take IteratorObject.drop Generator.@iterator", { returns: "$this" }),
  "Iterator.from": { returns: "$0" },

  "new FinalizationRegistry": { calls: { at: "$0", when: "later" } },
};

/* What the functions of the language throw, and when they call back. */

import { each, type Builtin, type Table } from "./builtin.ts";

const visits: Builtin = { callback: { at: 0, when: "now" }, over: "receiver" };
const drains: Builtin = { over: "receiver", drains: true };
const lazily: Builtin = { callback: { at: 0, when: "lazily" }, over: "receiver" };
const compilesPattern: Builtin = {
  throws: ["SyntaxError"],
  tryConstants: (pattern, flags) => new RegExp(pattern, flags),
};

/** Promises, and `call`, `apply` and `bind`, need more than data can say: see `flow/platform`. */
export const ECMASCRIPT: Table = {
  "JSON.parse": { throws: ["SyntaxError"], accepts: ["JSON.stringify"], callback: { at: 1, when: "now" } },
  "JSON.stringify": { callback: { at: 1, when: "now" } },
  ...each("", "decodeURI decodeURIComponent", {
    throws: ["URIError"],
    accepts: ["encodeURI", "encodeURIComponent"],
  }),
  BigInt: { throwsFor: { string: "SyntaxError", number: "RangeError" }, tryConstants: BigInt },
  RegExp: compilesPattern,
  "new RegExp": compilesPattern,
  "new Function": { throws: ["SyntaxError"] },

  ...each("Array.", "forEach some every findIndex findLastIndex", visits),
  ...each("Array.", "find findLast", { ...visits, returns: "element" }),
  ...each("Array.", "filter sort toSorted", { ...visits, returns: "elements" }),
  ...each("Array.", "reduce reduceRight", { ...visits, returns: "result" }),
  "Array.map": { ...visits, returns: "results" },
  "Array.flatMap": { ...visits, returns: "flatResults" },
  ...each("Array.", "at pop shift", { over: "receiver", returns: "element" }),
  ...each("Array.", "slice splice reverse toReversed values", { over: "receiver", returns: "elements" }),
  ...each("Array.", "concat flat", { over: "receiver", returns: "combined" }),
  "Array.from": { callback: { at: 1, when: "now" }, over: 0, drains: true, returns: "results" },

  ...each("new ", "Set WeakSet", { over: 0, drains: true, returns: "elements" }),
  "Object.fromEntries": { over: 0, drains: true, isKeyed: true, returns: "elements" },
  ...each("new ", "Map WeakMap", { over: 0, drains: true, isKeyed: true, returns: "elementPairs" }),
  ...each("", "Map.get WeakMap.get", { over: "receiver", isKeyed: true, returns: "element" }),
  "Map.values": { over: "receiver", isKeyed: true, returns: "elements" },
  "Map.entries": { over: "receiver", returns: "elements" },
  "Map.forEach": { ...visits, isKeyed: true },
  "Set.values": { over: "receiver", returns: "elements" },
  "Set.forEach": visits,
  ...each("", "Object.groupBy Map.groupBy", { callback: { at: 1, when: "now" }, over: 0, drains: true }),
  ...each("Object.", "freeze seal assign", { over: 0, returns: "same" }),
  "Object.values": { over: 0, returns: "members" },
  "Object.entries": { over: 0, returns: "memberPairs" },
  "Array.entries": { over: "receiver", returns: "elementPairs" },
  ...each("String.", "replace replaceAll", { callback: { at: 1, when: "now" } }),

  ...each("", "Generator.next Generator.throw Iterator.next", drains),
  "IteratorObject.toArray": { ...drains, returns: "elements" },
  ...each("IteratorObject.", "forEach some every", { ...visits, ...drains }),
  "IteratorObject.find": { ...visits, ...drains, returns: "element" },
  "IteratorObject.reduce": { ...visits, ...drains, returns: "result" },
  "IteratorObject.map": { ...lazily, returns: "results" },
  "IteratorObject.flatMap": { ...lazily, returns: "flatResults" },
  "IteratorObject.filter": { ...lazily, returns: "elements" },
  ...each("", "IteratorObject.take IteratorObject.drop Generator.@iterator", { over: "receiver", returns: "same" }),
  "Iterator.from": { over: 0, returns: "same" },

  "new FinalizationRegistry": { callback: { at: 0, when: "later" } },
};

/*
 * What `strictErrors` adds to the models of built-ins: the parsers, which are reported; the checks, which refuse only
 * unusual values; and the callbacks of functions that are otherwise safe. `safe.ts` says why the rest stays safe.
 */

import type { ErrorModel, Paths } from "../packs/pack.ts";
import { each, type Builtin, type Table } from "./builtin.ts";
import { URL_MAKERS } from "./web.ts";

const check = (type: string, from: Paths): ErrorModel => ({ type, from, check: true });
const refuses = (type: string, from: Paths): Builtin => ({ throws: [check(type, from)] });
/** It depends on where the code runs, or on what has happened to an object, and on no value that could be traced. */
const onState = (type: string): ErrorModel => ({ type, cause: "world", check: true });
/** The values that it refuses hardly ever come from a client, so no client is blamed. */
const seldomRefuses = (type: string, from: Paths): Builtin => ({ throws: [{ ...onState(type), from }] });
const callsBack: Builtin = { calls: { at: "$last", when: "later" } };

const DATES = "Instant PlainDate PlainDateTime PlainMonthDay PlainTime PlainYearMonth ZonedDateTime Duration";
const ofDates = (members: string): string => DATES.replace(/\w+/g, (owner) => members.replace(/\w+/g, `${owner}.$&`));

/** The engine that we run on may have no `Temporal`, and a result must not depend on that. */
function readsAsDate(text: string): void {
  if (
    !/^(?:[+-]?P[\dT][\d.YMWDTHS]+|[+-]?\d{2,6}[-:]\d\d(?:[-:T ][\d\-:T .]+)?(?:Z|[+-][\d:]+)?(?:\[.+\])?)$/.test(text)
  )
    throw new RangeError(text);
}

function readsAsHex(text: string): void {
  if (!/^(?:[\da-f]{2})*$/i.test(text)) throw new SyntaxError(text);
}

const parsesUrl: Builtin = { tryConstants: (url) => new URL(url), accepts: URL_MAKERS };
const decodes: Builtin = { throws: [{ type: "SyntaxError", from: "$0" }] };

const PARSERS: Table = {
  ...each("String.", "match search", {
    throwsFor: { string: "SyntaxError" },
    tryConstants: (pattern) => new RegExp(pattern),
  }),
  // All typed arrays have the keys of `Array`.
  ...each("Array.", "fromBase64 setFromBase64", {
    ...decodes,
    tryConstants: atob,
    accepts: ["Array.toBase64", "btoa"],
  }),
  ...each("Array.", "fromHex setFromHex", { ...decodes, tryConstants: readsAsHex, accepts: ["Array.toHex"] }),
  ...each("", ofDates("from"), {
    throwsFor: { string: "RangeError" },
    throws: [check("RangeError", "$0")],
    tryConstants: readsAsDate,
  }),
  "TextDecoder.decode": { throws: [{ type: "TypeError", from: "$0", with: "$this$1.fatal" }] },
  "new Request": {
    ...parsesUrl,
    throwsFor: { string: "TypeError" },
    throws: [check("TypeError", "$1.{headers,method}")],
  },
  "set URL.href": { ...parsesUrl, throws: ["TypeError"] },
};

const FORMATS = `Collator DateTimeFormat DisplayNames DurationFormat ListFormat Locale NumberFormat PluralRules
  RelativeTimeFormat Segmenter`;
const LOCALE_OPTIONS = "{timeZone,currency,unit,calendar,numberingSystem}";
const inLocale = refuses("RangeError", `$0, $1.${LOCALE_OPTIONS}`);

const LANGUAGE_CHECKS: Table = {
  "Date.toISOString": { ...refuses("RangeError", "$this"), trustsMembers: true },
  // A lone half of a surrogate pair has no UTF-8. No address or header can bring one.
  ...each("", "encodeURI encodeURIComponent", seldomRefuses("URIError", "$0")),
  ...each("Number.", "toFixed toPrecision toExponential toString", refuses("RangeError", "$0")),
  ...each("", "BigInt.toString String.repeat String.normalize Array.with", refuses("RangeError", "$0")),
  "String.fromCodePoint": refuses("RangeError", "$...0"),
  ...each("", "DataView.get* DataView.set*", refuses("RangeError", "$0")),
  "new DataView": refuses("RangeError", "$...1"),
  "new ArrayBuffer": refuses("RangeError", "$0"),

  ...each("new ", FORMATS, inLocale),
  ...each(
    "",
    "Collator DateTimeFormat NumberFormat *.toLocaleString Date.toLocaleDateString Date.toLocaleTimeString",
    inLocale,
  ),
  ...each("String.", "toLocaleLowerCase toLocaleUpperCase", refuses("RangeError", "$0")),
  "String.localeCompare": refuses("RangeError", "$1"),
  ...each("", "Intl.getCanonicalLocales *.supportedLocalesOf DisplayNames.of", refuses("RangeError", "$0")),
  ...each("DateTimeFormat.", "format formatToParts formatRange formatRangeToParts", refuses("RangeError", "$...0")),
  ...each("RelativeTimeFormat.", "format formatToParts", refuses("RangeError", "$...0")),
  ...each("", ofDates("compare add subtract with until since equals round"), refuses("RangeError", "$...0")),
  ...each("", "*.withTimeZone *.toZonedDateTime *.toZonedDateTimeISO Now.*ISO", refuses("RangeError", "$0")),
};

const selects: Builtin = {
  // A browser also refuses a selector that is newer than it is.
  throws: [check("DOMException", "$0"), onState("DOMException")],
};
const setsHeader: Builtin = { throws: [{ ...check("TypeError", "$...0"), format: "header" }] };
const answers: Builtin = { throws: [check("RangeError", "$1.status"), check("TypeError", "$1.{headers,statusText}")] };
const dependsOnState: Builtin = { throws: [onState("DOMException")] };

const WEB_CHECKS: Table = {
  ...each("Headers.", "append set", setsHeader),
  ...each("", "Headers.get Headers.has Headers.delete", refuses("TypeError", "$0")),
  "new Headers": refuses("TypeError", "$0"),
  "new Response": answers,
  "Response.static.json": answers,
  "Response.static.redirect": { throws: [check("TypeError", "$0"), check("RangeError", "$1")] },
  "new TextDecoder": refuses("RangeError", "$0"),
  // The stream is closed, or has a reader or a writer already.
  ...each("ReadableStreamDefaultController.", "enqueue close", { throws: [onState("TypeError")] }),
  ...each("", "TransformStreamDefaultController.enqueue WritableStream.getWriter", { throws: [onState("TypeError")] }),
  ...each("ReadableStream.", "getReader tee pipeThrough", { throws: [onState("TypeError")] }),
  ...each("", "Response.clone Request.clone", { throws: [onState("TypeError")] }),

  ...each("", "*.querySelector *.querySelectorAll Element.closest Element.matches", selects),
  ...each("Element.", "setAttribute toggleAttribute", refuses("DOMException", "$0")),
  "Document.createElement": refuses("DOMException", "$0"),
  ...each("DOMTokenList.", "add remove replace", refuses("DOMException", "$...0")),
  "DOMTokenList.toggle": refuses("DOMException", "$0"),
  // Other code, such as an extension, may have moved the nodes.
  ...each("Node.", "insertBefore removeChild replaceChild", dependsOnState),
  ...each("Range.", "setStart setEnd surroundContents", dependsOnState),
  ...each("Selection.", "getRangeAt collapseToEnd collapseToStart extend", dependsOnState),
  ...each("HTMLInputElement.", "setSelectionRange stepUp stepDown", dependsOnState),
  "CanvasGradient.addColorStop": refuses("DOMException", "$...0"),
  // An image that is empty or broken, or that comes from another origin.
  ...each("", "CanvasDrawImage.drawImage CanvasImageData.getImageData", dependsOnState),
  "CanvasPath.arc": refuses("DOMException", "$2"),
  "WebSocket.close": refuses("DOMException", "$...0"),
  "Performance.measure": dependsOnState,
  // In a sandbox, or where the visitor blocks cookies.
  ...each("Storage.", "getItem removeItem clear key", dependsOnState),
  ...each("get ", "localStorage sessionStorage *.localStorage *.sessionStorage Document.cookie", dependsOnState),
  "set Document.cookie": dependsOnState,
  ...each("set ", "HTMLMediaElement.volume HTMLMediaElement.playbackRate", refuses("DOMException", "$0")),
  "set HTMLMediaElement.currentTime": refuses("TypeError", "$0"),
  // Any text is a relative address, short of a malformed host.
  ...each("Location.", "assign replace", seldomRefuses("DOMException", "$0")),
  ...each("History.", "pushState replaceState", seldomRefuses("DOMException", "$0, $2")),
  open: seldomRefuses("DOMException", "$0"),
  "set Location.href": seldomRefuses("DOMException", "$0"),
};

const NODE_CHECKS: Table = {
  ...each("OutgoingMessage.", "setHeader appendHeader", setsHeader),
  "ServerResponse.writeHead": { throws: [check("RangeError", "$0"), check("TypeError", "$...1")] },
  // An address, a header, or a path with a space in it.
  ...each("", "http.request http.get https.request https.get", { ...refuses("TypeError", "$0"), ...callsBack }),
  // A null character.
  ...each("child_process.", "spawn spawnSync fork", refuses("TypeError", "$0, $1")),
  ...each("crypto.", "createHash hash", refuses("Error", "$0")),
  "crypto.createHmac": refuses("TypeError", "$0"),
  ...each("", "Buffer.alloc Buffer.allocUnsafe", refuses("RangeError", "$0")),
  ...each("Buffer.", "writeInt* writeUInt* writeUint* writeBig*", refuses("RangeError", "$...0")),
  ...each("crypto.", "randomBytes randomInt", { ...refuses("RangeError", "$0"), ...callsBack }),
  "Server.listen": refuses("RangeError", "$0"),
};

const CALLBACKS: Table = {
  ...each("crypto.", "randomFill pbkdf2 scrypt hkdf", callsBack),
  ...each("Writable.", "write end", callsBack),
  ...each("Socket.", "write end connect setTimeout", callsBack),
  ...each("", "WritableStream.write WritableStream.end net.connect net.createConnection Interface.question", callsBack),
  ...each("", "WriteStream.close ReadStream.close IncomingMessage.setTimeout ClientRequest.setTimeout", callsBack),
  ...each("", "OutgoingMessage.setTimeout Server.setTimeout Server.getConnections", callsBack),
  // Node makes an `error` event of what the other methods of a stream throw.
  ...each("new ", "Writable Duplex Transform", {
    calls: { at: "$0.{write,writev,transform}", when: "later" },
  }),
  ...each("", "MediaQueryList.addListener DataTransferItem.getAsString HTMLVideoElement.requestVideoFrameCallback", {
    calls: { at: "$0", when: "later" },
  }),
  ...each("", "Map.getOrInsertComputed WeakMap.getOrInsertComputed", { calls: { at: "$1", when: "now" } }),
  "Array.fromAsync": { rejects: [], runs: "$0", calls: { at: "$1", when: "awaited" } },
};

/** Each model is laid over the one that its key has without `strictErrors`. */
export const STRICT: Table = { ...PARSERS, ...LANGUAGE_CHECKS, ...WEB_CHECKS, ...NODE_CHECKS, ...CALLBACKS };

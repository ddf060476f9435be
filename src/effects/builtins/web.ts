/* What the functions of the web platform throw, and when they call back. */

import { each, type Builtin, type Table } from "./builtin.ts";

const later = (at: number): Builtin => ({ calls: { at: `$${at}`, when: "later" } });
const readsBody: Builtin = { runs: "$this" };
const failsWithStream: Builtin = { rejects: ["Error"] };
const answers: Builtin = { status: "$1.status|200", responds: "$1.status|200" };
const resolvesUrl = (url: string, base?: string): URL => new URL(url, base);

/** The built-ins whose value is always a whole URL. */
export const URL_MAKERS: readonly string[] = [
  "URL.href",
  "URL.toString",
  "Location.href",
  "Request.url",
  "new URL",
  "url.pathToFileURL",
];

export const WEB: Table = {
  "new URL": {
    throws: ["TypeError"],
    tryConstants: resolvesUrl,
    accepts: URL_MAKERS,
    checkedBy: "URL.static.canParse",
  },
  "new Request": { throws: ["TypeError"], tryConstants: resolvesUrl },
  atob: { throws: ["DOMException"], accepts: ["btoa"] },
  btoa: { throws: ["DOMException"], accepts: ["encodeURI", "encodeURIComponent", "atob"] },
  "AbortSignal.throwIfAborted": { throws: [{ type: "DOMException", cause: "world" }] },
  structuredClone: { throws: ["DOMException"], acceptsData: true },
  "new WebSocket": { throws: ["DOMException"], tryConstants: resolvesUrl },
  "Storage.setItem": { throws: [{ type: "DOMException", cause: "world" }] },

  fetch: { rejects: ["TypeError"], aborts: "DOMException", abortsBody: true },
  "Response.static.json": answers,
  "new Response": answers,
  // Reading a body fails with a TypeError when the connection breaks.
  "Body.json": { ...readsBody, rejects: [{ type: "SyntaxError", from: "$this" }, "TypeError"] },
  ...each("Body.", "text arrayBuffer blob bytes formData", { ...readsBody, rejects: ["TypeError"] }),
  ...each("", "Response.clone Request.clone", { returns: "$this" }),
  // A stream fails with whatever its source does.
  ...each("ReadableStream.", "@asyncIterator values", { iterates: ["Error"] }),
  ...each("", "ReadableStream.pipeTo ReadableStreamDefaultReader.read ReadableStreamBYOBReader.read", failsWithStream),
  ...each("WritableStreamDefaultWriter.", "write close", failsWithStream),
  ...each("Blob.", "text arrayBuffer bytes", { rejects: ["DOMException"], isStrict: true }),
  ...each("SubtleCrypto.", "decrypt importKey unwrapKey", { rejects: [{ type: "DOMException", from: "$...1" }] }),
  ...each("Clipboard.", "read readText write writeText", { rejects: ["DOMException"] }),
  ...each("", "MediaDevices.getUserMedia HTMLMediaElement.play", { rejects: ["DOMException"] }),

  ...each("", "setTimeout setInterval queueMicrotask requestAnimationFrame requestIdleCallback", later(0)),
  ...each("new ", "MutationObserver ResizeObserver IntersectionObserver PerformanceObserver", later(0)),
  addEventListener: later(1),
  "*.addEventListener": later(1),
  "*.forEach": { calls: { at: "$0", when: "now" } },

  // They fail on a state or on data that the caller may not control.
  ...each("HTMLCanvasElement.", "toDataURL toBlob captureStream transferControlToOffscreen", { unknown: true }),
  ...each("", "*.showPicker *.showModal *.showPopover *.attachShadow *.setPointerCapture", { unknown: true }),
  ...each("Document.", "evaluate startViewTransition write writeln", { unknown: true }),
};

/* What the functions of the web platform throw, and when they call back. */

import { each, type Builtin, type Table } from "./builtin.ts";

const later = (at: number): Builtin => ({ callback: { at, when: "later" } });
const readsBody: Builtin = { over: "receiver", drains: true };
const failsWithStream: Builtin = { rejects: ["Error"] };
const resolvesUrl = (url: string, base?: string): URL => new URL(url, base);

export const WEB: Table = {
  "new URL": {
    throws: ["TypeError"],
    tryConstants: resolvesUrl,
    accepts: ["URL.href", "URL.toString", "Location.href", "Request.url", "new URL", "url.pathToFileURL"],
    checkedBy: "URL.static.canParse",
  },
  "new Request": { throws: ["TypeError"], tryConstants: resolvesUrl },
  atob: { throws: ["DOMException"], accepts: ["btoa"] },
  ...each("", "btoa AbortSignal.throwIfAborted", { throws: ["DOMException"] }),
  structuredClone: { throws: ["DOMException"], acceptsData: true },
  "new WebSocket": { throws: ["DOMException"], tryConstants: resolvesUrl },
  "Storage.setItem": { throws: ["DOMException"] },

  fetch: { rejects: ["TypeError"], aborts: "DOMException", abortsBody: true },
  // Reading a body fails with a TypeError when the connection breaks.
  "Body.json": { ...readsBody, rejects: ["SyntaxError", "TypeError"] },
  ...each("Body.", "text arrayBuffer blob bytes formData", { ...readsBody, rejects: ["TypeError"] }),
  ...each("", "Response.clone Request.clone", { over: "receiver", returns: "same" }),
  // A stream fails with whatever its source does.
  ...each("ReadableStream.", "@asyncIterator values", { iterates: ["Error"] }),
  ...each("", "ReadableStream.pipeTo ReadableStreamDefaultReader.read ReadableStreamBYOBReader.read", failsWithStream),
  ...each("WritableStreamDefaultWriter.", "write close", failsWithStream),
  ...each("Blob.", "text arrayBuffer bytes", { rejects: ["DOMException"], isStrict: true }),
  ...each("SubtleCrypto.", "decrypt importKey unwrapKey", { rejects: ["DOMException"] }),
  ...each("Clipboard.", "read readText write writeText", { rejects: ["DOMException"] }),
  ...each("", "MediaDevices.getUserMedia HTMLMediaElement.play", { rejects: ["DOMException"] }),

  ...each("", "setTimeout setInterval queueMicrotask requestAnimationFrame requestIdleCallback", later(0)),
  ...each("new ", "MutationObserver ResizeObserver IntersectionObserver PerformanceObserver", later(0)),
  addEventListener: later(1),
  "*.addEventListener": later(1),
  "*.forEach": { callback: { at: 0, when: "now" } },

  // They fail on a state or on data that the caller may not control.
  ...each("HTMLCanvasElement.", "toDataURL toBlob captureStream transferControlToOffscreen", { isUnknown: true }),
  ...each("", "*.showPicker *.showModal *.showPopover *.attachShadow *.setPointerCapture", { isUnknown: true }),
  ...each("Document.", "evaluate startViewTransition write writeln", { isUnknown: true }),
};

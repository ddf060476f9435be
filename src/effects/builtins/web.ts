/* What the functions of the web platform throw, and when they call back. */

import { each, type Builtin, type Table } from "./builtin.ts";

const later = (at: number): Builtin => ({ callback: { at, when: "later" } });
const resolvesUrl = (url: string, base?: string): URL => new URL(url, base);

export const WEB: Table = {
  "new URL": { throws: ["TypeError"], tryConstants: resolvesUrl },
  "new Request": { throws: ["TypeError"], tryConstants: resolvesUrl },
  ...each("", "atob btoa structuredClone AbortSignal.throwIfAborted", { throws: ["DOMException"] }),
  "new WebSocket": { throws: ["DOMException"], tryConstants: resolvesUrl },
  "Storage.setItem": { throws: ["DOMException"] },

  fetch: { rejects: ["TypeError"], aborts: "DOMException" },
  // Reading a body fails with a TypeError when the connection breaks.
  "Body.json": { rejects: ["SyntaxError", "TypeError"] },
  ...each("Body.", "text arrayBuffer blob bytes formData", { rejects: ["TypeError"] }),
  ...each("SubtleCrypto.", "decrypt importKey unwrapKey", { rejects: ["DOMException"] }),
  ...each("Clipboard.", "read readText write writeText", { rejects: ["DOMException"] }),
  ...each("", "MediaDevices.getUserMedia HTMLMediaElement.play", { rejects: ["DOMException"] }),

  ...each("", "setTimeout setInterval queueMicrotask requestAnimationFrame requestIdleCallback", later(0)),
  ...each("new ", "MutationObserver ResizeObserver IntersectionObserver PerformanceObserver", later(0)),
  addEventListener: later(1),
  "*.addEventListener": later(1),
  "*.forEach": { callback: { at: 0, when: "now" } },
};

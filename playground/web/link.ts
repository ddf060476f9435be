/*
 * The source lives in the address, after `#code=`, which a browser never sends to a server. Its length in bytes comes first,
 * so that a link that was cut short is known for one. Older links lack it.
 */

export function saveInAddress(text: string): void {
  const bytes = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte));
  history.replaceState(null, "", `#code=${bytes.length}.${btoa(bytes.join(""))}`);
}

/** `undefined` if the address has no source. */
export function loadFromAddress(): { readonly text: string } | "damaged" | undefined {
  if (location.hash.length <= 1) return undefined;
  const [, length, code] = /^#code=(?:(\d+)\.)?(.*)/.exec(location.hash) ?? [];
  if (code === undefined) return "damaged";
  try {
    const bytes = Uint8Array.from(atob(decodeURIComponent(code)), (character) => character.charCodeAt(0));
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return length === undefined || Number(length) === bytes.length ? { text } : "damaged";
  } catch {
    return "damaged";
  }
}

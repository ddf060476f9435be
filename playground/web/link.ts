/* The source lives in the address, after `#code=`, which a browser never sends to a server. */

export function saveInAddress(text: string): void {
  const bytes = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte));
  history.replaceState(null, "", `#code=${btoa(bytes.join(""))}`);
}

/** `undefined` if the address has no source, or a damaged one. */
export function loadFromAddress(): string | undefined {
  try {
    const bytes = atob(decodeURIComponent(/^#code=(.*)/.exec(location.hash)![1]!));
    return new TextDecoder().decode(Uint8Array.from(bytes, (character) => character.charCodeAt(0)));
  } catch {
    return undefined;
  }
}

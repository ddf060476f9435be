import type { Same } from "./prelude";

declare const text: string;
declare const date: Date;
declare const pattern: RegExp;
declare const url: URL;
declare const link: HTMLAnchorElement;

text.match(pattern);
text.match(`^${RegExp.escape(text)}`);
Temporal.PlainDate.from("2024-02-29");
Temporal.PlainDate.from({ year: 2024, month: 2, day: 29 });
Uint8Array.fromBase64(new Uint8Array(1).toBase64());
new Request(url, { method: text });
new Request(text, { method: "POST" }); //! 18063 TypeError

url.href = text; //! 18063 TypeError
url.href = "https://example.test/";
url.pathname = url.href;
link.href = text;
location.href = text;

export class Reader {
  readonly #strict = new TextDecoder("utf-8", { fatal: true });
  readonly #lenient = new TextDecoder("utf-8", { fatal: false });
  read(bytes: Uint8Array, given: TextDecoder): void throws never {
    this.#strict.decode(bytes); //! 18063 TypeError
    this.#lenient.decode(bytes);
    given.decode(bytes);
  }
}

// A check is in the type of a catch variable, unless all that it looks at is written out.
try {
  JSON.parse(encodeURIComponent(text));
} catch (e) {
  true satisfies Same<typeof e, SyntaxError | URIError>;
}
try {
  JSON.parse(text);
  new Date().toISOString();
  date.toLocaleString("de", { timeZone: "UTC", hour12: text === "" });
  new Headers({ accept: "text/html" }).set("a", "b");
  document.body.classList.add(text ? "a" : "b");
} catch (e) {
  true satisfies Same<typeof e, SyntaxError>;
}

export function storage() {
  try {
    return localStorage;
  } catch (e) {
    if (e instanceof DOMException) return undefined;
  }
  try {
    return window.sessionStorage;
  } catch (e) {
    if (e instanceof DOMException) return undefined;
  }
}
export function own(localStorage: object) {
  try {
    return localStorage;
  } catch (e) {
    if (e instanceof DOMException) return undefined; //! 18505
  }
}

declare const text: string;
declare const base: string;
declare const request: Request;
declare const options: { link: string };

// What one built-in makes, its counterpart accepts.
JSON.parse(JSON.stringify({ text }));
const saved = JSON.stringify({ text });
JSON.parse(saved, (_, value) => value);
decodeURIComponent(encodeURIComponent(text));
new URL(request.url);
new URL(location.href);
new URL(request.url, base); //! 18063 TypeError
JSON.parse(JSON.stringify(text) + "}"); //! 18063 SyntaxError
declare const other: { url: string; stringify(value: unknown): string };
new URL(other.url); //! 18063 TypeError
JSON.parse(other.stringify(1)); //! 18063 SyntaxError

// A check counts where it is known to have passed, for the same arguments.
export const inArm = (link: string): unknown throws never => (URL.canParse(link) ? new URL(link) : undefined);
export const afterAnd = (link: string): unknown throws never => URL.canParse(link, base) && new URL(link, base);
export function afterReturn() throws never {
  if (!text || !URL.canParse(options.link)) return;
  new URL(options.link);
}
export function wrongly(link: string, changed: string) throws never {
  if (!URL.canParse(link)) new URL(link); //! 18063 TypeError
  if (URL.canParse(link) || text) new URL(link); //! 18063 TypeError
  if (URL.canParse(link, base)) new URL(link); //! 18063 TypeError
  if (URL.canParse(link)) [text].forEach((link) => new URL(link)); //! 18063 TypeError
  if (!URL.canParse(changed)) return;
  changed = text;
  new URL(changed); //! 18063 TypeError
}

// So is a variable that holds nothing else.
let copied = "{}";
let grown = "{}";
let taken = "{}";
export function copy() {
  copied = JSON.stringify({ text });
  grown += JSON.stringify({ text });
  [taken = JSON.stringify(1)] = [text];
}
JSON.parse(copied);
JSON.parse(grown); //! 18063 SyntaxError
JSON.parse(taken); //! 18063 SyntaxError

// A hole in a template is judged by its type.
declare const server: { port: number; scheme: "http" | "https"; mark: "a" | "("; digit: "1" | "x" };
new URL(`${server.scheme}://localhost:${server.port}`);
(["tag", "commit"] as const).map((key) => new RegExp(`\\{${key}\\}`, "g"));
new RegExp(`^${server.mark}`); //! 18063 SyntaxError
BigInt(`${server.digit}`); //! 18063 SyntaxError

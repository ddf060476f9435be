declare const input: string;
const BASE = "https://example.com";
const WORD = "\\w+";

new URL(input); //! 18063 TypeError
new URL("https://example.com");
new URL(`${BASE}/a`);
new URL("./a.js", import.meta.url);
new URL("no scheme"); //! 18063 TypeError
new RegExp(input); //! 18063 SyntaxError
new RegExp(`^${WORD}$`, "u");
new RegExp("^" + /a+/.source + String.raw`\d`);
new RegExp("("); //! 18063 SyntaxError
BigInt(input); //! 18063 SyntaxError
BigInt(1);
BigInt(true);
decodeURIComponent(input); //! 18063 URIError
atob(input); //! 18063 DOMException
structuredClone({ input }); //! 18063 DOMException
const response = await fetch(input); //! 18064 TypeError
await response.json(); //! 18064 SyntaxError | TypeError
Response.json({});
JSON.stringify({ input });
input.repeat(2).normalize();
function repeated(count: number, padding: "" | "==") { return new RegExp(`^a{${count}}${padding}$`); }
repeated(2, "");
const escapeRegExp = (text: string) => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
new RegExp(`^${escapeRegExp(input)}`);
new RegExp(`^${input}`); //! 18063 SyntaxError
BigInt(Date.now()) + BigInt(input.length) + BigInt(Math.round(Math.random()));
BigInt(Math.random()); //! 18063 RangeError

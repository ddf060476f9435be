import { expect, test } from "vitest";
import { expectedIn, foundIn } from "../support/marks.mjs";
import { linkDependencies } from "../support/packages.mjs";
import { sandbox, tsconfig } from "../support/sandbox.mjs";

/* The same code has the same effects, whoever declares the platform. */

/** With `openCatch`, the variable has a type only if all that the block calls is known. */
const known = (code) =>
  code
    .trim()
    .split("\n")
    .map((line) => `try { JSON.parse(text); ${line} } catch (e) { e satisfies SyntaxError; }`)
    .join("\n");

const WEB = `declare const text: string;
atob(text); //! 18063 DOMException
structuredClone(text); //! 18063 DOMException
new URL(text); //! 18063 TypeError
new Request(text); //! 18063 TypeError
const response = await fetch(text); //! 18064 TypeError
await fetch(text, { signal: AbortSignal.timeout(1) }); //! 18064 DOMException | TypeError
await response.json(); //! 18064 SyntaxError | TypeError
export async function read(request: Request) rejects never {
  new URL(request.url);
  await request.text(); //! 18064 TypeError
}
for await (const _ of new ReadableStream()); //! 18064 Error
await new ReadableStream().getReader().read(); //! 18064 Error
setTimeout(() => JSON.parse(text)); //! 18063 SyntaxError
new EventTarget().addEventListener("x", () => JSON.parse(text)); //! 18063 SyntaxError
${known(`
console.log(Math.max(1), [text].includes(text.trim()), new Map().get(1), new Date().toISOString());
new Intl.NumberFormat().format(performance.now());
clearTimeout(setTimeout(() => {}));
crypto.randomUUID(); crypto.getRandomValues(new Uint8Array(1));
new Headers().set("a", "b"); new URLSearchParams(text).get("a"); new FormData().append("a", "b");
new TextDecoder().decode(new TextEncoder().encode(text));
new AbortController().abort(); AbortSignal.timeout(1);
new Response(text); Response.json(1); new Blob([text]);
new EventTarget().dispatchEvent(new Event("x"));
`)}
`;

const DOM = known(`
document.querySelector("a")?.classList.add("b"); document.getElementById("a")?.focus();
document.body.append(document.createElement("a")); document.body.setAttribute("a", "b"); document.body.remove();
window.matchMedia("").removeEventListener("change", () => {}); window.scrollTo(0, 0); getComputedStyle(document.body);
localStorage.getItem("a"); document.body.style.setProperty("a", "b"); new MouseEvent("x").preventDefault();
new ResizeObserver(() => {}).observe(document.body); cancelAnimationFrame(requestAnimationFrame(() => {}));
`);

const NODE = `import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import * as nodeCrypto from "node:crypto";
import { EventEmitter } from "node:events";
import * as fs from "node:fs";
import os from "node:os";
import path, { join } from "node:path";
import util from "node:util";
fs.statSync(text); //! 18063 ErrnoException
for await (const _ of fs.createReadStream(text)); //! 18064 ErrnoException
try { execSync(text); } catch (e) { console.log(e.status); }
assert(text);
if (URL.canParse(text)) new URL(text);
${known(`
path.resolve(join(text)); process.cwd(); process.env.HOME?.trim(); process.stdout.write(text); process.hrtime.bigint();
os.tmpdir(); util.inspect(text); util.types.isDate(text); Buffer.from(text).toString("hex"); fs.existsSync(text);
nodeCrypto.createHash("sha1").update(text).digest("hex"); nodeCrypto.randomBytes(1); nodeCrypto.randomUUID();
new EventEmitter().on("x", () => {}).off("x", () => {}); process.on("exit", () => {}); process.memoryUsage();
`)}`;

const runtime = (name, version, lib, code) => ({ name, version, lib, code });

test.each([
  runtime("lib.dom", "", ["esnext", "dom"], WEB + DOM),
  runtime("@types/web", "0", ["esnext"], WEB + DOM),
  ...["20", "22", "24"].map((version) => runtime("@types/node", version, ["esnext"], WEB + NODE)),
  runtime("@types/node", "24", ["esnext", "dom"], WEB + NODE),
  runtime("@cloudflare/workers-types", "4", ["esnext"], WEB),
  runtime("bun-types", "1", ["esnext"], WEB + NODE),
  runtime("@types/deno", "2", ["esnext", "dom"], WEB),
])("$name $version with $lib", ({ name, version, lib, code }) => {
  const types = version ? [name.replace("@types/", "")] : [];
  const box = sandbox({
    "tsconfig.json": tsconfig({ lib, types }, { errorscript: { inference: "full", openCatch: true } }),
    "main.ets": code,
  });
  const diagnostics = linkDependencies(box, version ? { [name]: version } : {}).check();
  expect(foundIn(code, "main.ets", diagnostics)).toEqual(expectedIn(code));
});

test("a project's own declaration of a global is the built-in, unless it has a clause", () => {
  const code = `atob(""); //! 18063 Error\nbtoa(""); //! 18063 RangeError`;
  const box = sandbox({
    "tsconfig.json": tsconfig({ lib: ["esnext"], moduleDetection: "auto" }),
    "globals.d.ts": `declare function atob(text: string): string;
declare function btoa(text: string): string throws RangeError;`,
    "main.ets": code,
  });
  expect(foundIn(code, "main.ets", box.check())).toEqual(expectedIn(code));
});

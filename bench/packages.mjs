import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/*
 * `node bench/packages.mjs`: provokes a documented failure in each of eighteen packages that have no pack, and compares
 * it with what `etsc` says of the call.
 */

/** The packages to install, the import, and the call that fails. `text` is a string that the checker cannot see. */
const FAILURES = [
  ["jwt-decode@4", `{ jwtDecode }`, `jwtDecode(text)`],
  ["postcss@8", `postcss`, `postcss.parse("a {" + text)`],
  ["graphql@16", `{ parse }`, `parse(text)`],
  ["libphonenumber-js@1", `{ parsePhoneNumberWithError }`, `parsePhoneNumberWithError(text)`],
  ["big.js@7 @types/big.js@6", `Big`, `new Big(text)`],
  ["decimal.js@10", `{ Decimal }`, `new Decimal(text)`],
  ["path-to-regexp@8", `{ compile }`, `compile("/:" + text)`],
  ["cron-parser@5", `{ CronExpressionParser }`, `CronExpressionParser.parse(text)`],
  ["fast-xml-parser@5", `{ XMLParser }`, `new XMLParser().parse("<a><b></a>" + text, true)`],
  ["xml2js@0.6 @types/xml2js@0.4", `xml2js`, `await xml2js.parseStringPromise(text)`],
  ["mustache@4 @types/mustache@4", `Mustache`, `Mustache.render("{{#a}}" + text, {})`],
  ["handlebars@4", `Handlebars`, `Handlebars.precompile("{{#a}}" + text)`],
  ["pako@2 @types/pako@2", `pako`, `pako.inflate(new TextEncoder().encode(text))`],
  ["jszip@3", `JSZip`, `await JSZip.loadAsync(text)`],
  ["ipaddr.js@2", `ipaddr`, `ipaddr.parse(text)`],
  ["content-type@1 @types/content-type@1", `contentType`, `contentType.parse(text)`],
  [
    "async-mutex@0.5",
    `{ Mutex, tryAcquire }`,
    `const m = new Mutex(); await m.acquire(); await tryAcquire(m).acquire()`,
  ],
  ["@msgpack/msgpack@3", `{ decode }`, `decode(new Uint8Array([0xc1]))`],
];

const directory = join(tmpdir(), "errorscript-bench-packages");
const etsc = fileURLToPath(new URL("../dist/etsc.js", import.meta.url));
const run = (command, ...args) => spawnSync(command, args, { cwd: directory, encoding: "utf8" }).stdout;
const write = (name, text) => writeFileSync(join(directory, name), text);
const nameOf = (packages) => packages.split(" ")[0].replace(/(?<=.)@.*/, "");

mkdirSync(directory, { recursive: true });
write("package.json", JSON.stringify({ private: true, type: "module" }));
run("npm", "install", "--ignore-scripts", "@types/node@20", ...FAILURES.flatMap(([packages]) => packages.split(" ")));
const compilerOptions = { strict: true, module: "preserve", target: "es2022", skipLibCheck: true, types: ["node"] };
write("tsconfig.json", JSON.stringify({ compilerOptions, errorscript: { strictErrors: true }, include: ["*.ets"] }));

const thrown = FAILURES.map(([packages, names, call], index) => {
  const head = `import ${names} from "${nameOf(packages)}";\nconst text = String("?? no");\n`;
  const clause = `export async function f(): Promise<void> rejects never { ${call}; }`;
  write(`${index}.ets`, `${head}${clause}\ntry { ${call}; } catch (e) { const held: [never] = [e]; }`);
  const lineage = `for (let each = Object(e); (each = Object.getPrototypeOf(each)); ) console.log(each.constructor.name);`;
  write("provoke.mjs", `${head}try { ${call}; } catch (e) { console.log(e.name ?? ""); ${lineage} }`);
  return run(process.execPath, "provoke.mjs").split("\n").filter(Boolean);
});

const { diagnostics } = JSON.parse(run(process.execPath, etsc, "--noEmit", "--format", "json"));
const counts = { predicted: 0, unknown: 0, "wrongly safe": 0 };
FAILURES.forEach(([packages], index) => {
  if (thrown[index].length === 0) throw new Error(`${nameOf(packages)} did not fail.`);
  const own = diagnostics.filter(({ file }) => file === `${index}.ets`);
  const isOpen = own.some(({ code }) => code === 18508);
  const isReported = own.some(({ code }) => code === 18064 || code === 18063);
  const held = /^Type '(.*?)' is not/.exec(own.find(({ code }) => code === 2322)?.message ?? "")?.[1] ?? "";
  // Beside unknown code, `Error` stands for that code, and so predicts nothing.
  const isNamed = (name) => thrown[index].includes(name) && (name !== "Error" || !isOpen || isReported);
  const verdict = held.split(/\W+/).some(isNamed) ? "predicted" : isOpen ? "unknown" : "wrongly safe";
  counts[verdict]++;
  console.log(nameOf(packages).padEnd(20), verdict.padEnd(14), `threw ${thrown[index][0]}, held ${held}`);
});
console.log(counts);

/* Code that makes each built-in fail, or call its callback `ƒ`. It runs with `SET_UP` in scope. */

export const SET_UP = `
import assert from "node:assert";
import strict from "node:assert/strict";
import * as nodeCrypto from "node:crypto";
import * as readline from "node:readline";
import * as stream from "node:stream";
import * as consumers from "node:stream/consumers";
import * as child_process from "node:child_process";
import * as events from "node:events";
import { on, once } from "node:events";
import * as fs from "node:fs";
import * as fsp from "node:fs/promises";
import * as http from "node:http";
import * as net from "node:net";
import * as streams from "node:stream/promises";
import { parseArgs, promisify } from "node:util";
import * as timers from "node:timers/promises";
import * as url from "node:url";
import * as zlib from "node:zlib";
declare global { var never: boolean }
globalThis.never = false;
export const state = { hasReturned: false, calls: [] as number[] };
const mark = () => void (state.hasReturned = true);
const text = (value: string) => value;
const missing = import.meta.dirname + "/missing/file";
const closed = 2 ** 30;
const garbage = Buffer.from("not compressed, not at all");
const undo: (() => unknown)[] = [];
const until = <T>(resource: T, end: (resource: T) => unknown) => (undo.push(() => end(resource)), resource);
export const cleanUp = () => Promise.allSettled(undo.map((each) => each()));
const soon = (action: () => unknown) => void Promise.resolve().then(action).catch(() => {});
const emitting = (name: string) => { const emitter = new events.EventEmitter(); soon(() => emitter.emit(name, Object.assign(new Error(), { code: "EPIPE" }))); return emitter; };
const dispatching = () => { const target = new EventTarget(); soon(() => target.dispatchEvent(new Event("x"))); return target; };
const touched = (name: string) => {
  const path = import.meta.dirname + "/" + name;
  const touch = () => { try { fs.appendFileSync(path, "x"); } catch {} };
  touch();
  until(setInterval(touch, 20), clearInterval);
  return path;
};
const visited = (server: net.Server) => until(server, () => server.close()).listen(0, "127.0.0.1", () => {
  until(net.connect((server.address() as net.AddressInfo).port, "127.0.0.1"), (socket) => socket.destroy()).on("error", () => {}).write("GET / HTTP/1.1\\r\\nHost: x\\r\\n\\r\\n");
});
const brokenBody = () => new Response(new ReadableStream({ start: (controller) => controller.error(new TypeError("terminated")) }));
const brokenStream = () => new ReadableStream<Uint8Array<ArrayBuffer>>({ type: "bytes", start: (controller: ReadableByteStreamController) => controller.error(new Error()) } as never);
const brokenSink = () => new WritableStream({ start: (controller) => controller.error(new Error()) });
const unreadable = () => fs.createReadStream(missing);
const sink = () => new stream.PassThrough({ objectMode: true }).resume();
const drain = async (items: AsyncIterable<unknown>) => { for await (const _ of items); };
const changed = async () => {
  const path = import.meta.dirname + "/blob";
  try { fs.writeFileSync(path, "a"); return await fs.openAsBlob(path) as Blob; } catch { return new Blob(); } finally { try { fs.writeFileSync(path, "ab"); } catch {} }
};
const stale = await changed();
const wrongKey = () => { const decipher = nodeCrypto.createDecipheriv("aes-128-gcm", Buffer.alloc(16), Buffer.alloc(12)); decipher.setAuthTag(Buffer.alloc(16)); return decipher; };
let handle!: fsp.FileHandle;
let key!: CryptoKey;
try {
  handle = await fsp.open(import.meta.filename);
  await handle.close();
  key = await crypto.subtle.generateKey({ name: "AES-GCM", length: 128 }, false, ["decrypt", "unwrapKey"]);
} catch {}
const cipher = { name: "AES-GCM", iv: new Uint8Array(12) };
`;

const ON_PATHS = {
  ...Object.fromEntries(
    "access lstat mkdir mkdtemp opendir readdir readFile readlink realpath rm rmdir stat statfs unlink"
      .split(" ")
      .map((name) => [name, ""]),
  ),
  ...Object.fromEntries(
    "appendFile copyFile cp link rename symlink writeFile".split(" ").map((name) => [name, ", missing + 2"]),
  ),
  ...Object.fromEntries("chown lchown lutimes utimes".split(" ").map((name) => [name, ", 0, 0"])),
  chmod: ", 0",
  open: ", 'r'",
  truncate: ", 0",
};
const ON_DESCRIPTORS = {
  ...Object.fromEntries("close fdatasync fstat fsync".split(" ").map((name) => [name, ""])),
  fchmod: ", 0",
  ftruncate: ", 0",
  fchown: ", 0, 0",
  futimes: ", 0, 0",
  read: ", Buffer.alloc(1), 0, 1, 0",
  readv: ", [Buffer.alloc(1)]",
  write: ", 'x'",
  writev: ", [garbage]",
};
const ON_HANDLES = {
  ...Object.fromEntries("datasync read readFile stat sync truncate".split(" ").map((name) => [name, ""])),
  appendFile: "'x'",
  write: "'x'",
  writeFile: "'x'",
  chmod: "0",
  chown: "0, 0",
  utimes: "0, 0",
  readv: "[Buffer.alloc(1)]",
  writev: "[garbage]",
};
const DECOMPRESSORS = ["brotliDecompress", "gunzip", "inflate", "inflateRaw", "unzip"];

const table = (source, entry) =>
  Object.fromEntries(
    (Array.isArray(source) ? source.map((name) => [name]) : Object.entries(source)).map(([name, rest]) =>
      entry(name, rest),
    ),
  );
const words = (text) => text.split(" ");

export const FAILURES = {
  "JSON.parse": `JSON.parse("{")`,
  decodeURI: `decodeURI("%")`,
  decodeURIComponent: `decodeURIComponent("%")`,
  BigInt: [`BigInt(text("x"))`, `BigInt(Math.PI)`],
  RegExp: `RegExp(text("("))`,
  "new RegExp": `new RegExp(text("("))`,
  "new Function": `new Function("(")`,
  "new URL": `new URL(text(""))`,
  "new Request": `new Request(text("no scheme"))`,
  atob: `atob("%")`,
  btoa: `btoa("€")`,
  structuredClone: `structuredClone(text)`,
  "AbortSignal.throwIfAborted": `AbortSignal.abort().throwIfAborted()`,
  // Neither reaches the network.
  fetch: [`fetch("no scheme")`, `fetch("data:,", { signal: AbortSignal.abort() })`],
  "Body.json": [`new Response("{").json()`, `brokenBody().json()`],
  ...table(words("text arrayBuffer blob bytes"), (name) => [`Body.${name}`, `brokenBody().${name}()`]),
  "Body.formData": `new Response("").formData()`,
  "SubtleCrypto.decrypt": `crypto.subtle.decrypt(cipher, key, new Uint8Array(32))`,
  "SubtleCrypto.importKey": `crypto.subtle.importKey("raw", new Uint8Array(3), "AES-GCM", false, ["decrypt"])`,
  "SubtleCrypto.unwrapKey": `crypto.subtle.unwrapKey("raw", new Uint8Array(32), key, cipher, "AES-GCM", false, ["decrypt"])`,

  ...table(ON_PATHS, (name, rest) => [`fs.${name}Sync`, `fs.${name}Sync(missing${rest})`]),
  ...table(ON_PATHS, (name, rest) => [`fs/promises.${name}`, `fsp.${name}(missing${rest})`]),
  ...table(ON_DESCRIPTORS, (name, rest) => [`fs.${name}Sync`, `fs.${name}Sync(closed${rest})`]),
  ...table(ON_HANDLES, (name, rest) => [`FileHandle.${name}`, `handle.${name}(${rest})`]),
  ...table(DECOMPRESSORS, (name) => [`zlib.${name}Sync`, `zlib.${name}Sync(garbage)`]),
  ...table(
    Object.keys(ON_PATHS).filter((name) => name !== "cp"),
    (name) => [`fs.${name}.__promisify__`, `promisify(fs.${name})(missing${ON_PATHS[name]})`],
  ),
  ...table(ON_DESCRIPTORS, (name, rest) => [`fs.${name}.__promisify__`, `promisify(fs.${name})(closed${rest})`]),
  ...table(DECOMPRESSORS, (name) => [`zlib.${name}.__promisify__`, `promisify(zlib.${name})(garbage)`]),
  "child_process.exec.__promisify__": `promisify(child_process.exec)("exit 1")`,
  "child_process.execFile.__promisify__": `promisify(child_process.execFile)(missing)`,
  "stream/promises.pipeline": `streams.pipeline(fs.createReadStream(missing), zlib.createGzip())`,
  "stream/promises.finished": `streams.finished(fs.createReadStream(missing))`,
  "fs.realpathSync.native": `fs.realpathSync.native(missing)`,
  "fs.watch": `fs.watch(missing)`,
  "child_process.execSync": `child_process.execSync("exit 1")`,
  "child_process.execFileSync": `child_process.execFileSync(missing)`,
  "url.fileURLToPath": `url.fileURLToPath(text("data:,"))`,
  "Process.chdir": `process.chdir(missing)`,
  "timers/promises.setTimeout": `timers.setTimeout(1, 0, { signal: AbortSignal.abort() })`,
  "timers/promises.setImmediate": `timers.setImmediate(0, { signal: AbortSignal.abort() })`,
  "EventEmitter.static.once": `events.EventEmitter.once(emitting("error"), "x")`,
  "events.once": `once(emitting("error"), "x")`,
  "events.on": `drain(on(emitting("error"), "x"))`,
  "EventEmitter.static.on": `drain(events.EventEmitter.on(emitting("error"), "x"))`,

  "ReadableStream.@asyncIterator": `(async () => { for await (const _ of brokenStream()); })()`,
  "ReadableStream.values": `drain(brokenStream().values())`,
  "ReadableStream.pipeTo": `brokenStream().pipeTo(new WritableStream())`,
  "ReadableStreamDefaultReader.read": `brokenStream().getReader().read()`,
  "ReadableStreamBYOBReader.read": `brokenStream().getReader({ mode: "byob" }).read(new Uint8Array(1))`,
  "WritableStreamDefaultWriter.write": `brokenSink().getWriter().write("")`,
  "WritableStreamDefaultWriter.close": `new WritableStream({ close: () => Promise.reject(new Error()) }).getWriter().close()`,
  ...table(words("text arrayBuffer bytes"), (name) => [`Blob.${name}`, `stale.${name}()`]),

  "stream.pipeline.__promisify__": `promisify(stream.pipeline)(unreadable(), sink())`,
  "stream.finished.__promisify__": `promisify(stream.finished)(unreadable())`,
  ...table(words("arrayBuffer blob buffer text"), (name) => [
    `stream/consumers.${name}`,
    `consumers.${name}(unreadable())`,
  ]),
  "stream/consumers.json": [`consumers.json(unreadable())`, `consumers.json(stream.Readable.from("{"))`],
  "Readable.@asyncIterator": `(async () => { for await (const _ of unreadable()); })()`,
  "Readable.iterator": `drain(unreadable().iterator())`,
  "Interface.@asyncIterator": `(async () => { for await (const _ of readline.createInterface(unreadable())); })()`,
  "Readable.toArray": `unreadable().toArray()`,
  ...table(words("forEach some every find reduce"), (name) => [
    `Readable.${name}`,
    `unreadable().${name}((): any => 1)`,
  ]),

  // No process has this number, and signal 0 only asks.
  "Process.kill": `process.kill(closed, 0)`,
  "crypto.timingSafeEqual": `nodeCrypto.timingSafeEqual(garbage, Buffer.alloc(1))`,
  "Decipher.final": `wrongKey().final()`,
  "util.parseArgs": `parseArgs({ args: ["--unknown"] })`,
  "assert.assert": `assert(never)`,
  strict: `strict(never)`,
  ...table(
    {
      ok: "never",
      fail: "",
      ifError: "1",
      match: `"a", /b/`,
      doesNotMatch: `"a", /a/`,
      throws: "() => {}",
      doesNotThrow: "() => { throw new Error(); }, Error",
      rejects: "async () => {}",
      doesNotReject: "async () => { throw new Error(); }, Error",
      ...table(words("equal strictEqual deepEqual deepStrictEqual"), (name) => [name, "1, 2"]),
      ...table(words("notEqual notStrictEqual notDeepEqual notDeepStrictEqual"), (name) => [name, "1, 1"]),
    },
    (name, args) => [`assert.${name}`, `assert.${name}(${args})`],
  ),
};

export const TIMINGS = {
  "JSON.parse": `JSON.parse("1", ƒ)`,
  "JSON.stringify": `JSON.stringify(1, ƒ)`,
  ...table(
    words(
      "forEach some every find findIndex findLast findLastIndex filter sort toSorted reduce reduceRight map flatMap",
    ),
    (name) => [`Array.${name}`, `[1, 2].${name}(ƒ)`],
  ),
  ...table(words("forEach some every find reduce"), (name) => [`IteratorObject.${name}`, `[1, 2].values().${name}(ƒ)`]),
  ...table(words("map flatMap filter"), (name) => [`IteratorObject.${name}`, `[1].values().${name}(ƒ).toArray()`]),
  ...table(words("replace replaceAll"), (name) => [`String.${name}`, `"a".${name}("a", ƒ)`]),
  ...table(words("Object Map"), (name) => [`${name}.groupBy`, `${name}.groupBy([1], ƒ)`]),
  "Array.from": `Array.from([1], ƒ)`,
  "Map.forEach": `new Map([[1, 1]]).forEach(ƒ)`,
  "Set.forEach": `new Set([1]).forEach(ƒ)`,
  "*.forEach": `new URLSearchParams("a=1").forEach(ƒ)`,

  ...table(words("setTimeout setImmediate queueMicrotask"), (name) => [name, `${name}(ƒ)`]),
  setInterval: `until(setInterval(ƒ, 20), clearInterval)`,
  "Process.nextTick": `process.nextTick(ƒ)`,
  "new PerformanceObserver": `until(new PerformanceObserver(ƒ), (each) => each.disconnect()).observe({ type: "mark" }), performance.mark("x")`,
  "*.addEventListener": `dispatching().addEventListener("x", ƒ)`,
  ...table(words("on once addListener prependListener prependOnceListener"), (name) => [
    `*.${name}`,
    `emitting("x").${name}("x", ƒ)`,
  ]),
  ...table(ON_PATHS, (name, rest) => [`fs.${name}`, `fs.${name}(missing${rest}, ƒ)`]),
  ...table(ON_DESCRIPTORS, (name, rest) => [`fs.${name}`, `fs.${name}(closed${rest}, ƒ)`]),
  ...table([...DECOMPRESSORS, ...words("brotliCompress deflate deflateRaw gzip")], (name) => [
    `zlib.${name}`,
    `zlib.${name}(garbage, ƒ)`,
  ]),
  "fs.exists": `fs.exists(missing, ƒ)`,
  "fs.watch": `until(fs.watch(touched("watched"), ƒ), (watcher) => watcher.close())`,
  "fs.watchFile": `fs.watchFile(until(touched("polled"), fs.unwatchFile), { interval: 10 }, ƒ)`,
  "child_process.exec": `child_process.exec("exit 0", ƒ)`,
  "child_process.execFile": `child_process.execFile(missing, ƒ)`,
  "http.createServer": `visited(http.createServer(ƒ))`,
  "net.createServer": `visited(net.createServer(ƒ))`,
  "Server.listen": `until(net.createServer(), (server) => server.close()).listen(0, "127.0.0.1", ƒ)`,
  "Server.close": `net.createServer().close(ƒ)`,
  "stream.pipeline": `stream.pipeline(unreadable(), sink(), ƒ)`,
  "stream.finished": `stream.finished(unreadable(), ƒ)`,
};

/** Promises that reject with what `ƒ` throws. */
export const AWAITED = {
  "stream/promises.pipeline": `streams.pipeline(stream.Readable.from([1]), ƒ, sink())`,
  "stream.pipeline.__promisify__": `promisify(stream.pipeline)(stream.Readable.from([1]), ƒ, sink())`,
  ...table(words("forEach some every find reduce"), (name) => [
    `Readable.${name}`,
    `stream.Readable.from([1, 2]).${name}(ƒ)`,
  ]),
  ...table(words("map flatMap filter"), (name) => [
    `Readable.${name}`,
    `stream.Readable.from([1]).${name}(ƒ).toArray()`,
  ]),
};

/** Entries that are other entries under the names that later types of Node give them. */
export const RENAMED = { "Decipheriv.final": "Decipher.final", "assert/strict.strict": "strict" };

/** Entries that Node cannot run, or not on demand: a finalizer needs the collector, and HTTPS a certificate. */
export const NOT_IN_NODE = [
  ...words(
    "Storage.setItem MediaDevices.getUserMedia HTMLMediaElement.play requestAnimationFrame requestIdleCallback addEventListener https.createServer",
  ),
  ...words("read readText write writeText").map((name) => `Clipboard.${name}`),
  ...words("WebSocket MutationObserver ResizeObserver IntersectionObserver FinalizationRegistry").map(
    (name) => `new ${name}`,
  ),
];

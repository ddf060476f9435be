/* What the functions of Node throw, and when they call back. */

import { fileURLToPath } from "node:url";
import { marker } from "../../program/markers.ts";
import { each, type Builtin, type Table } from "./builtin.ts";

/** Node's system errors are plain `Error`s with a `code`. */
export const SYSTEM_ERROR = "NodeJS.ErrnoException";

/** What `execSync` throws is also the result of `spawnSync`. No library has a name for that, so the prelude does. */
export const FAILED_COMMAND: string = marker.failedCommand;

export const ASSERTION_ERROR = "@types/node:AssertionError";

const failsWithStream: Builtin = { rejects: [SYSTEM_ERROR], runs: "$this" };
const consumes: Builtin = { ...failsWithStream, runs: "$0" };
const pipes: Builtin = { ...consumes, calls: { at: "$...0", when: "awaited" } };
const runsTest: Builtin = {
  rejects: [],
  calls: { at: "$...0", when: "caught" },
  registers: { as: "test", name: "{$0}" },
  isStrict: true,
};
const callsBackLast: Builtin = { calls: { at: "$last", when: "later" } };
const suffixed = (names: string, suffix: string): string => names.replace(/\S+/g, `$&${suffix}`);

const PROMISIFIED = ".__promisify__";
const ON_PATHS = `access appendFile chmod chown copyFile cp lchown link lstat lutimes mkdir mkdtemp open opendir
  readdir readFile readlink realpath rename rm rmdir stat statfs symlink truncate unlink utimes writeFile`;
const ON_DESCRIPTORS = "close fchmod fchown fdatasync fstat fsync ftruncate futimes read readv write writev";
const ON_HANDLES =
  "appendFile chmod chown datasync read readFile readv stat sync truncate utimes write writeFile writev";
const ASSERTIONS = `ok fail equal notEqual strictEqual notStrictEqual deepEqual notDeepEqual deepStrictEqual
  notDeepStrictEqual match doesNotMatch ifError throws doesNotThrow`;
const DECOMPRESSORS = "brotliDecompress gunzip inflate inflateRaw unzip";

export const NODE: Table = {
  ...each("fs.", suffixed(`${ON_PATHS} ${ON_DESCRIPTORS}`, "Sync"), { throws: [SYSTEM_ERROR] }),
  ...each("fs.", `${ON_PATHS} ${ON_DESCRIPTORS} exists watchFile`, callsBackLast),
  "fs.watch": { ...callsBackLast, throws: [SYSTEM_ERROR] },
  "fs.existsSync": {},
  "fs.realpathSync.native": { throws: [SYSTEM_ERROR] },
  ...each("fs.", suffixed(`${ON_PATHS.replace(" cp ", " ")} ${ON_DESCRIPTORS}`, PROMISIFIED), {
    rejects: [SYSTEM_ERROR],
  }),
  ...each("fs/promises.", ON_PATHS, { rejects: [SYSTEM_ERROR] }),
  ...each("FileHandle.", ON_HANDLES, { rejects: [SYSTEM_ERROR] }),

  ...each("child_process.", "execSync execFileSync", { throws: [FAILED_COMMAND] }),
  ...each("child_process.", "exec execFile", callsBackLast),
  "child_process.exec.__promisify__": { rejects: ["@types/node:ExecException"] },
  "child_process.execFile.__promisify__": { rejects: ["@types/node:ExecFileException"] },
  ...each("child_process.", "spawn spawnSync fork", {}),

  "url.fileURLToPath": { throws: ["TypeError"], tryConstants: (url) => fileURLToPath(url) },
  "url.pathToFileURL": {},

  ...each("zlib.", suffixed(DECOMPRESSORS, "Sync"), { throws: [{ type: SYSTEM_ERROR, from: "$0" }] }),
  ...each("zlib.", suffixed(DECOMPRESSORS, PROMISIFIED), { rejects: [{ type: SYSTEM_ERROR, from: "$0" }] }),
  ...each("zlib.", `${DECOMPRESSORS} brotliCompress deflate deflateRaw gzip`, callsBackLast),

  ...each("", "setImmediate Process.nextTick", { calls: { at: "$0", when: "later" } }),
  ...each("timers/promises.", "setTimeout setImmediate", { aborts: SYSTEM_ERROR }),
  "Process.kill": { throws: [SYSTEM_ERROR], isStrict: true },
  "Process.chdir": { throws: [SYSTEM_ERROR] },
  ...each("", "EventEmitter.static.once events.once", { rejects: [SYSTEM_ERROR] }),
  ...each("", "EventEmitter.static.on events.on", { iterates: [SYSTEM_ERROR] }),
  // It runs the listeners, and throws an `error` that has none.
  "*.emit": { unknown: true },
  ...each("*.", "on once addListener prependListener prependOnceListener", { calls: { at: "$1", when: "later" } }),
  ...each("", "http.createServer https.createServer net.createServer", callsBackLast),
  ...each("ServerResponse.", "statusCode writeHead", { responds: "$0" }),
  ...each("Server.", "listen close", { calls: { at: "$...0", when: "later" } }),

  ...each("", "stream/promises.pipeline stream.pipeline.__promisify__", pipes),
  ...each("", "stream/promises.finished stream.finished.__promisify__", consumes),
  ...each("stream.", "pipeline finished", callsBackLast),
  ...each("stream/consumers.", "arrayBuffer blob buffer text", consumes),
  "stream/consumers.json": { ...consumes, rejects: [SYSTEM_ERROR, { type: "SyntaxError", from: "$0" }] },
  ...each("", "Readable.@asyncIterator Readable.iterator Interface.@asyncIterator", { iterates: [SYSTEM_ERROR] }),
  "Readable.static.from": { over: "$0", iterates: [] },
  "Readable.toArray": failsWithStream,
  ...each("Readable.", "forEach some every find reduce", { ...failsWithStream, calls: { at: "$0", when: "awaited" } }),
  ...each("Readable.", "map flatMap filter", { over: "$this", iterates: [], calls: { at: "$0", when: "awaited" } }),
  "FileHandle.close": { rejects: [] },
  "FileHandle.readLines": {},

  // What `node:assert/strict` exports is a constant in the types of Node 20, and a function in later ones.
  ...each("", "assert.assert strict assert/strict.strict", { throws: [ASSERTION_ERROR], isStrict: true }),
  ...each("assert.", ASSERTIONS, { throws: [ASSERTION_ERROR], isStrict: true }),
  ...each("assert.", "rejects doesNotReject", { rejects: [ASSERTION_ERROR], isStrict: true }),
  "crypto.timingSafeEqual": { throws: ["RangeError"], acceptsSameLength: true, isStrict: true },
  ...each("", "Decipher.final Decipheriv.final", { throws: ["Error"], isStrict: true }),
  ...each("test.", "test suite describe it skip only todo before after beforeEach afterEach", runsTest),
  "TestContext.test": runsTest,
  "util.parseArgs": { throws: ["TypeError"], isStrict: true },
  // They throw when the buffer is too short for what is read.
  "Buffer.read*": { unknown: true },
};

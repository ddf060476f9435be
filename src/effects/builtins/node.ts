/* What the functions of Node throw, and when they call back. */

import { fileURLToPath } from "node:url";
import { each, type Builtin, type Table } from "./builtin.ts";

/** Node's system errors are plain `Error`s with a `code`. */
export const SYSTEM_ERROR = "NodeJS.ErrnoException";

const callsBackLast: Builtin = { callback: { at: "last", when: "later" } };
const suffixed = (names: string, suffix: string): string => names.replace(/\S+/g, `$&${suffix}`);

const PROMISIFIED = ".__promisify__";
const ON_PATHS = `access appendFile chmod chown copyFile cp lchown link lstat lutimes mkdir mkdtemp open opendir
  readdir readFile readlink realpath rename rm rmdir stat statfs symlink truncate unlink utimes writeFile`;
const ON_DESCRIPTORS = "close fchmod fchown fdatasync fstat fsync ftruncate futimes read readv write writev";
const ON_HANDLES =
  "appendFile chmod chown datasync read readFile readv stat sync truncate utimes write writeFile writev";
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

  ...each("child_process.", "execSync execFileSync", { throws: ["Error"] }),
  ...each("child_process.", "exec execFile", callsBackLast),
  ...each("child_process.", suffixed("exec execFile", PROMISIFIED), { rejects: ["Error"] }),
  ...each("child_process.", "spawn spawnSync fork", {}),

  "url.fileURLToPath": { throws: ["TypeError"], tryConstants: (url) => fileURLToPath(url) },
  "url.pathToFileURL": {},

  ...each("zlib.", suffixed(DECOMPRESSORS, "Sync"), { throws: [SYSTEM_ERROR] }),
  ...each("zlib.", suffixed(DECOMPRESSORS, PROMISIFIED), { rejects: [SYSTEM_ERROR] }),
  ...each("zlib.", `${DECOMPRESSORS} brotliCompress deflate deflateRaw gzip`, callsBackLast),

  ...each("", "setImmediate Process.nextTick", { callback: { at: 0, when: "later" } }),
  ...each("timers/promises.", "setTimeout setImmediate", { aborts: "Error" }),
  ...each("stream/promises.", "pipeline finished", { rejects: ["Error"] }),
  "Process.chdir": { throws: [SYSTEM_ERROR] },
  ...each("", "EventEmitter.static.once events.once", { rejects: ["Error"] }),
  ...each("*.", "on once addListener prependListener prependOnceListener", { callback: { at: 1, when: "later" } }),
  ...each("", "http.createServer https.createServer net.createServer", callsBackLast),
};

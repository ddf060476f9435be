import { exec, execFile, execFileSync } from "node:child_process";
import { scrypt } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import { A, B, a } from "./prelude";

// Errors have the members that they have at run time, and are still of the class `Error`.
try { execFileSync("git"); } catch (e) { console.log(e.code, e.status, e.signal, e.stdout.toString()); }
try { execFileSync("git"); } catch (e) { console.log(e.exitCode); } //! 2339
try { await promisify(exec)("git"); } catch (e) { console.log(e.code, e.killed, e.stderr); }
try { await promisify(execFile)("git"); } catch (e) { console.log(e.code === "ENOENT", e.stderr); }
export async function wide() rejects Error { execFileSync("git"); await promisify(execFile)("git"); }
export async function narrow() rejects TypeError {
  execFileSync("git"); //! 18063
  await promisify(execFile)("git"); //! 18064 ExecFileException
}

function lookUp(key: string, done: (error: B | null, value: string) => void): void { done(null, key + a()); }
await promisify(lookUp)(""); //! 18064 A | B
const derive = promisify(scrypt);
await derive("", "", 1); //! 18064 ErrnoException

async function* numbers() { yield a(); }
await pipeline(createReadStream(""), createWriteStream("")); //! 18064 ErrnoException
await pipeline(numbers(), createWriteStream("")); //! 18064 A | ErrnoException
await pipeline(createReadStream(""), async function* () { yield a(); }, createWriteStream("")); //! 18064 A | ErrnoException
for await (const _ of Readable.from(numbers())); //! 18064 A | ErrnoException
export async function count(input: Readable) rejects A {
  for await (const _ of input); //! 18064 ErrnoException
}

import { readFileSync } from "node:fs";
import { A } from "./prelude";

export function read(path: string): unknown throws never {
  return JSON.parse(readFileSync(path, "utf8")); //! 18063 SyntaxError
}

// What cannot be parsed in a server's answer is no caller's doing, so the handler's error is the world's.
async function load(url: string) {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error();
    return await response.json();
  } catch {
    throw new A();
  }
}
await load("/");

// In a cycle too, where the handler is seen before its block is.
function retried(path: string, left: number): unknown {
  try {
    return opened(path);
  } catch {
    if (left > 0) return retried(path, left - 1);
    throw new A();
  }
}
const opened = (path: string) => readFileSync(path).toString();
retried("a", 1);

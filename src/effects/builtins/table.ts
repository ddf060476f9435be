/* The whole table of built-ins, and the look-up in it. */

import type { Builtin, Table } from "./builtin.ts";
import { ECMASCRIPT } from "./ecmascript.ts";
import { NODE } from "./node.ts";
import { WEB } from "./web.ts";

export const BUILTINS: Table = { ...ECMASCRIPT, ...WEB, ...NODE };

export function builtinEntry(name: string, isNew: boolean): Builtin | undefined {
  const key = isNew ? `new ${name}` : name;
  const wildcard = name.replace(/^[^.]+(?=\.[^.]+$)/, "*");
  return Object.hasOwn(BUILTINS, key) ? BUILTINS[key] : wildcard === name ? undefined : BUILTINS[wildcard];
}

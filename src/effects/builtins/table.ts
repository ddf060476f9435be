/* The whole table of built-ins. */

import type { Table } from "./builtin.ts";
import { ECMASCRIPT } from "./ecmascript.ts";
import { lookUpIn } from "./look-up.ts";
import { NODE } from "./node.ts";
import { SAFE } from "./safe.ts";
import { STRICT } from "./strict.ts";
import { WEB } from "./web.ts";

export const BUILTINS: Table = { ...SAFE, ...ECMASCRIPT, ...WEB, ...NODE };

/** The table with `strictErrors`. */
export const STRICT_BUILTINS: Table = {
  ...BUILTINS,
  ...Object.fromEntries(
    Object.entries(STRICT).map(([key, model]) => [key, { ...lookUpIn(BUILTINS, key)?.model, ...model }]),
  ),
};

/* The whole table of built-ins. */

import type { Table } from "./builtin.ts";
import { ECMASCRIPT } from "./ecmascript.ts";
import { NODE } from "./node.ts";
import { SAFE } from "./safe.ts";
import { WEB } from "./web.ts";

export const BUILTINS: Table = { ...SAFE, ...ECMASCRIPT, ...WEB, ...NODE };

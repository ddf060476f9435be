/* zod. A schema keeps the functions that refine and transform, and parsing runs them. */

import { each, type Builtin } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";

const onSchema: Builtin = { over: "receiver", drains: true };
const onArgument: Builtin = { over: 0, drains: true };
const INVALID = ["zod:ZodError"];
/** What `zod/mini` and the core throw. */
const INVALID_IN_CORE = ["zod:$ZodError"];

export const ZOD: Pack = {
  package: "zod",
  versions: ["3", "4"],
  functions: {
    "*": { callback: { at: "all", when: "kept" } },
    ...each("", "*Error.* *RefinementCtx.* new*", {}),
    ...each("ZodType.", "parse decode encode", { ...onSchema, throws: INVALID }),
    ...each("ZodType.", "parseAsync decodeAsync encodeAsync", { ...onSchema, rejects: INVALID }),
    ...each("", "parse decode encode", { ...onArgument, throws: INVALID }),
    ...each("", "parseAsync decodeAsync encodeAsync", { ...onArgument, rejects: INVALID }),
    "ZodMiniType.parse": { ...onSchema, throws: INVALID_IN_CORE },
    "ZodMiniType.parseAsync": { ...onSchema, rejects: INVALID_IN_CORE },
    ...each("$", "Parse Decode Encode", { ...onArgument, throws: INVALID_IN_CORE }),
    ...each("$", "ParseAsync DecodeAsync EncodeAsync", { ...onArgument, rejects: INVALID_IN_CORE }),
    ...each("*Type.", "safeParse safeDecode safeEncode validate", onSchema),
    ...each("*Type.", "safe*Async validateAsync spa", { ...onSchema, rejects: [] }),
    ...each("", "safeParse safeDecode safeEncode validate $Safe* $Validate*", onArgument),
    ...each("", "safe*Async validateAsync $Safe*Async $Validate*Async", { ...onArgument, rejects: [] }),
    // What they make checks its arguments when it is called, and JSON Schema cannot say all that zod can.
    ...each("", "*Function* *JSONSchema* compile* _*arse* *.assert* assert*", { isUnknown: true }),
  },
};

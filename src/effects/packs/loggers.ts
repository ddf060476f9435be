/* pino and winston. A line that cannot be written is an event of the stream, and never an error of the call. */

import { each } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";

export const LOGGERS: readonly Pack[] = [
  { package: "pino", versions: ["9", "10"], functions: each("", "pino LogFn *.child *.isLevelEnabled *.bindings", {}) },
  { package: "pino-pretty", versions: ["12", "13"], functions: { PinoPretty: { unless: "destination" } } },
  {
    package: "winston",
    versions: ["3"],
    functions: each("", "LogMethod LeveledLogMethod Logger.child Logger.is*", {}),
  },
];

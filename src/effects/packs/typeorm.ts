/* TypeORM. It wraps the failures of queries, and passes on those of connecting. */

import { each } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";

const FAILURES = ["typeorm:QueryFailedError", "Error"];

export const TYPEORM: Pack = {
  package: "typeorm",
  versions: ["0.2", "0.3", "1"],
  functions: {
    "*": { rejects: FAILURES, callback: { at: "all", when: "now" } },
    ...each("", "*OrFail", { rejects: [...FAILURES, "typeorm:EntityNotFoundError"] }),
    "*.transaction": { rejects: FAILURES, callback: { at: "last", when: "awaited" } },
  },
};

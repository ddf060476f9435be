/* Kysely. It passes on the errors of the driver, whichever that is. */

import { each } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";
import { DATABASE_ERROR } from "./pg.ts";

const FAILURES = [DATABASE_ERROR, "Error"];

export const KYSELY: Pack = {
  package: "kysely",
  versions: ["0.28", "0.29"],
  functions: {
    "*": { rejects: FAILURES, callback: { at: "all", when: "now" } },
    "*.executeTakeFirstOrThrow": { rejects: [...FAILURES, "kysely:NoResultError"], failsMoreWith: 0 },
    ...each("", "TransactionBuilder.execute ConnectionBuilder.execute", {
      rejects: FAILURES,
      callback: { at: 0, when: "awaited" },
    }),
    ExpressionBuilder: {},
    "*.stream": { iterates: FAILURES },
    "Migrator.*": { isUnknown: true },
  },
};

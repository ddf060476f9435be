/* Drizzle. A query is a builder that runs when it is awaited, or at once with a synchronous driver of SQLite. */

import { each, type Builtin } from "../builtins/builtin.ts";
import { thenables, type Pack } from "./pack.ts";

const FAILED_QUERY = ["drizzle-orm:DrizzleQueryError"];
/** What the driver throws outside a query, as in connecting for a transaction, is not wrapped. */
const FAILURES = [...FAILED_QUERY, "Error"];
const builds: Builtin = { rejects: FAILED_QUERY, isLazy: true, callback: { at: "all", when: "now" } };

export const DRIZZLE: Pack = {
  package: "drizzle-orm",
  versions: ["0.44", "0.45"],
  functions: {
    "*": builds,
    "*.execute": { rejects: FAILED_QUERY },
    ...each("*SQLite*.", "run all get sync", { rejects: FAILURES, orThrows: FAILURES }),
    ...each("", "BaseSQLiteDatabase.values SQLitePreparedQuery.values", { rejects: FAILURES, orThrows: FAILURES }),
    "*.transaction": { rejects: FAILURES, orThrows: FAILURES, callback: { at: 0, when: "awaited" } },
    "*.rollback": { throws: ["drizzle-orm:TransactionRollbackError"] },
    ...thenables("QueryPromise", "*CountBuilder"),
    // They keep a function for later queries.
    "*ColumnBuilder.*": {},
    BinaryOperator: {},
    ...each("", "migrate readMigrationFiles *.batch *.iterator", { isUnknown: true }),
  },
};

/* Slonik. It wraps the server's refusals that it knows, and passes on the rest, and those of the connection, from pg. */

import { each, type Builtin } from "../builtins/builtin.ts";
import { SYSTEM_ERROR } from "../builtins/node.ts";
import type { Pack } from "./pack.ts";
import { DATABASE_ERROR } from "./pg.ts";

function slonik(oldest: number, newest: number, errorsPackage: string): Pack {
  const runs: Builtin = { rejects: [`${errorsPackage}:SlonikError`, DATABASE_ERROR, SYSTEM_ERROR] };
  return {
    package: "slonik",
    versions: Array.from({ length: newest - oldest + 1 }, (_, index) => String(oldest + index)),
    declaredIn: ["slonik", "@slonik/sql-tag"],
    functions: {
      ...each("", "Query*Function createPool", runs),
      ...each("", "CommonQueryMethods.transaction DatabasePool.connect", {
        ...runs,
        callback: { at: 0, when: "awaited" },
      }),
      "DatabasePool.end": { rejects: [] },
      ...each("", "SqlTag* createSqlTag", {}),
    },
  };
}

export const SLONIK: readonly Pack[] = [slonik(31, 40, "slonik"), slonik(43, 49, "@slonik/errors")];

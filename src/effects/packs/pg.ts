/* pg. The server's refusals are DatabaseErrors, and the rest are those of the connection. */

import { each } from "../builtins/builtin.ts";
import { SYSTEM_ERROR } from "../builtins/node.ts";
import { LISTENERS, type Pack } from "./pack.ts";

export const DATABASE_ERROR = "pg-protocol:DatabaseError";

export const PG: Pack = {
  package: "pg",
  versions: ["8"],
  functions: {
    ...each("", "Pool.query Pool.connect ClientBase.query ClientBase.connect Client.connect", {
      rejects: [DATABASE_ERROR, SYSTEM_ERROR],
      callback: { at: "last", when: "later" },
    }),
    ...each("", "Pool.end Client.end", { rejects: [] }),
    ...each("", "PoolClient.release *escapeIdentifier *escapeLiteral", {}),
    "new Pool": {},
    ...LISTENERS,
  },
};

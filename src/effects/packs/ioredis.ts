/* ioredis. Its types declare no class for the errors of replies or of the connection. */

import { each } from "../builtins/builtin.ts";
import { LISTENERS, type Pack } from "./pack.ts";

export const IOREDIS: Pack = {
  package: "ioredis",
  versions: ["5", "6"],
  functions: {
    // In a pipeline or a transaction, a command returns no promise, and `exec` answers for it.
    ...each("", "RedisCommander.* Redis.connect Cluster.connect", { rejects: ["Error"] }),
    ...each("", "Transaction.* Commander.defineCommand *.disconnect *.duplicate *Stream", {}),
    ...LISTENERS,
  },
};

/* execa. With `reject: false`, a failure is a result. */

import { each, type Builtin } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";

const FAILURE = ["execa:ExecaError extends Error"];
const runs: Builtin = { rejects: FAILURE, iterates: FAILURE, unless: "reject" };
const runsAtOnce: Builtin = { throws: ["execa:ExecaSyncError extends Error"], unless: "reject" };

export const EXECA: Pack = {
  package: "execa",
  versions: ["9", "10"],
  functions: {
    ...each("", "Execa*Template Execa*ArrayLong Execa*ArrayShort PipableSubprocess.pipe", runs),
    ...each("", "Execa*SyncTemplate Execa*SyncArrayLong Execa*SyncArrayShort", runsAtOnce),
    ...each("", "Execa*Bind ExecaCustomSubprocess.kill", {}),
  },
};

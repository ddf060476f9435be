/* ky. */

import { each, type Builtin, type Table } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";

function functionsFor(failures: readonly string[]): Table {
  // The address is parsed at once.
  const requests: Builtin = {
    throws: ["TypeError"],
    tryConstants: (url) => new URL(url, "http://localhost"),
    rejects: failures,
    aborts: "DOMException",
  };
  const reads: Builtin = { rejects: failures, over: "receiver", drains: true };
  return {
    KyInstance: requests,
    ...each("KyInstance.", "get post put patch head delete", requests),
    ...each("ResponsePromise.", "text arrayBuffer blob bytes formData", reads),
    "ResponsePromise.json": { ...reads, rejects: [...failures, "SyntaxError"], failsMoreWith: 0 },
    "KyResponse.json": { sameAs: "Body.json" },
    ...each("", "KyInstance.create KyInstance.extend is*Error", {}),
  };
}

const FAILURES = ["ky:HTTPError", "ky:TimeoutError", "TypeError"];

export const KY: readonly Pack[] = [
  { package: "ky", versions: ["2"], functions: functionsFor([...FAILURES, "ky:NetworkError"]) },
  { package: "ky", versions: ["1"], functions: functionsFor(FAILURES) },
];

/* yaml. */

import { each, type Table } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";

/** A document lists its errors instead of throwing them. */
const SAFE: Table = each("", "parseDocument parseAllDocuments stringify is*", {});

export const YAML: readonly Pack[] = [
  {
    package: "yaml",
    versions: ["2"],
    // An alias without an anchor, and too many aliases, are a ReferenceError.
    functions: {
      ...SAFE,
      parse: { throws: ["yaml:YAMLParseError", "ReferenceError"], callback: { at: "all", when: "now" } },
    },
  },
  { package: "yaml", versions: ["1"], functions: { ...SAFE, parse: { throws: ["yaml:YAMLError"] } } },
];

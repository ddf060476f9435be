/* jsonwebtoken. A token whose header says JWT and whose payload is not JSON gives a SyntaxError. */

import type { Pack } from "./pack.ts";

const REFUSALS = ["JsonWebTokenError", "TokenExpiredError", "NotBeforeError"].map((name) => `jsonwebtoken:${name}`);

export const JSONWEBTOKEN: Pack = {
  package: "jsonwebtoken",
  versions: ["8", "9"],
  functions: {
    verify: { throws: [...REFUSALS, "SyntaxError"], callback: { at: "last", when: "now", getsErrors: true } },
    decode: { throws: ["SyntaxError"] },
    // The key may be missing or malformed.
    sign: { throws: ["Error"], callback: { at: "last", when: "later", getsErrors: true } },
    "new *Error": {},
  },
};

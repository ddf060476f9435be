/* Express. Version 4 catches what a handler throws, and not what it rejects with. */

import { each, type Callback } from "../builtins/builtin.ts";
import { LISTENERS, type Pack } from "./pack.ts";

function pack(version: string, when: Callback["when"]): Pack {
  return {
    package: "express",
    versions: [version],
    declaredIn: ["@types/express", "@types/express-serve-static-core"],
    functions: {
      ...each("", "IRouterMatcher IRouterHandler ApplicationRequestHandler", {
        callback: { at: "all", when, entry: "route" },
      }),
      ...each("", "IRouter.param Application.param", { callback: { at: "last", when, entry: "middleware" } }),
      ...each("", "Application.listen Response.sendFile Response.download", {
        callback: { at: "last", when: "later" },
      }),
      // `e` is what the types call `express` itself.
      ...each("", "e Router IRouter.route Application.* Request.* Response.* Send NextFunction", {}),
      ...LISTENERS,
    },
  };
}

export const EXPRESS: readonly Pack[] = [
  pack("5", "caught"),
  { ...pack("4", "caught"), requires: "express-async-errors" },
  pack("4", "caughtUnlessAsync"),
  {
    package: "express",
    versions: ["4", "5"],
    declaredIn: ["@types/body-parser", "@types/serve-static"],
    functions: each("", "BodyParser.* RequestHandler", {}),
  },
];

/* Hono, and its routes with OpenAPI. */

import { each, type Builtin } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";

const routes: Builtin = { callback: { at: "all", when: "caught", entry: "route" } };
const MIDDLEWARE = "cors csrf etag logger compress prettyJSON requestId secureHeaders bodyLimit timeout";

export const HONO: readonly Pack[] = [
  {
    package: "hono",
    versions: ["4", "5"],
    functions: {
      ...each("", "HandlerInterface OnHandlerInterface MiddlewareHandlerInterface", routes),
      ...each("", "Hono.onError Hono.notFound validator CreateHandlersInterface", {
        callback: { at: "all", when: "caught", entry: "middleware" },
      }),
      ...each("", "createMiddleware Factory.createMiddleware", { over: 0, returns: "argument" }),
      "HonoRequest.json": { rejects: ["SyntaxError", "TypeError"] },
      ...each("HonoRequest.", "text arrayBuffer blob bytes formData parseBody", { rejects: ["TypeError"] }),
      // The errors of later handlers go to `onError`, and not to the middleware that waits for them.
      Next: { rejects: [] },
      ...each("", "HonoRequest.* Context.* *Respond NewResponse Get Set SetHeaders HTTPException.*", {}),
      ...each("", `Hono.route Hono.basePath createFactory GetCookie deleteCookie ${MIDDLEWARE}`, {}),
      ...each("new ", "Hono HTTPException", {}),
    },
  },
  {
    package: "@hono/zod-openapi",
    versions: ["1"],
    functions: {
      "OpenAPIHono.openapi": routes,
      createRoute: { over: 0, returns: "argument" },
      ...each("OpenAPIHono.", "doc doc31 route basePath", {}),
      "new OpenAPIHono": {},
    },
  },
];

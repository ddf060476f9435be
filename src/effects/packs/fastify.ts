/* Fastify. What a plugin fails with comes out of `ready` and `listen`. */

import { each } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";

const HANDLERS = "handler onRequest preParsing preValidation preHandler preSerialization onSend errorHandler";

export const FASTIFY: Pack = {
  package: "fastify",
  versions: ["4", "5"],
  functions: {
    ...each("", "RouteShorthandMethod FastifyInstance.route", {
      callback: { at: "all", members: HANDLERS, when: "caught", entry: "route" },
    }),
    ...each("FastifyInstance.", "addHook setErrorHandler setNotFoundHandler", {
      callback: { at: "last", when: "caught", entry: "middleware" },
    }),
    FastifyRegister: { rejects: ["Error"], isLazy: true, callback: { at: 0, when: "caughtIfAsync", entry: "plugin" } },
    ...each("FastifyInstance.", "listen ready close", { rejects: ["Error"], callback: { at: "last", when: "later" } }),
    "FastifyReply.*": { rejects: [] },
    ...each("", "fastify FastifyInstance.* DecorationMethod HookHandlerDoneFunction FastifyBaseLogger.child", {}),
  },
};

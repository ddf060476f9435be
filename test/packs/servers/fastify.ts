import fastify, { type FastifyInstance } from "fastify";
import { fail, Missing, OverQuota, Refused } from "./errors.ts";

async function shop(scope: FastifyInstance) {
  scope.get("/missing", () => fail(new Missing())); //> GET /shop/missing?user=1 Missing 404
  scope.get("/quota", () => fail(new OverQuota())); //> GET /shop/quota?user=1 OverQuota 500 untested
  scope.get("/any", () => ""); //> GET /shop/any Refused 401
  scope.addHook("onRequest", async (request) => request.url.includes("user") || fail(new Refused(401)));
  scope.setErrorHandler((error, _, reply) => {
    if (error instanceof Missing) return reply.code(404).send({});
    throw error;
  });
}

const app = fastify();
app.register(shop, { prefix: "/shop" });
app.get("/plain", () => fail(new Missing())); //> GET /plain Missing 500 untested
app.route({ method: "PUT", url: "/carried", preHandler: async () => fail(new Refused(409)), handler: () => "" }); //> PUT /carried Refused 409
app.get("/checked", { schema: { querystring: { type: "object", required: ["a"] } } }, () => ""); //> GET /checked FastifyError 400
await app.ready();
export default app.routing;

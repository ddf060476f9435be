export default () => ({
  setUp: `import Fastify, { type FastifyReply } from "fastify";
let reply!: FastifyReply;
await Fastify().get("/", async (_, given) => ((reply = given), "")).inject("/");`,
  fails: [
    [`Fastify().listen({ host: "127.0.0.1", port: Number(SERVER.split(":")[2]) })`, "Error"],
    [`Fastify().register(boomLater)`, "Error"],
    [`Fastify().register(boomLater).ready()`, "Error"],
  ],
  checks: [[`reply.code(Number(text("999")))`, "FastifyError"]],
  safe: `
    const app = Fastify(); app.register(async () => {}); app.decorate("a", 1); app.log.info("a"); app.addHook("onRequest", (_, __, done): void throws never => done());
    Fastify().get("/", async (request, reply): Promise<void> rejects never => { request.log.info("a"); await reply.code(200).header("a", "b").send({}); });`,
  calls: [
    `Fastify().get("/", ƒ).inject("/")`,
    `Fastify().get("/", { preHandler: [ƒ] }, async () => 1).inject("/")`,
    `Fastify().route({ method: "GET", url: "/", handler: ƒ }).inject("/")`,
    `Fastify().addHook("onRequest", ƒ).inject("/")`,
    `Fastify().setNotFoundHandler(ƒ).inject("/")`,
    `Fastify().setErrorHandler(ƒ).get("/", async () => { throw new Error(); }).inject("/")`,
  ]
    .map((code) => [code, "caught", "caught"])
    .concat([[`Fastify().register(ƒ).ready(() => {})`, "nobody", "caught"]]),
});

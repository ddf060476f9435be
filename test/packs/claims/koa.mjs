export default (isCurrent) => ({
  setUp: `import Koa from "koa";
import Router from "${isCurrent ? "@koa/router" : "koa-router"}";
import { IncomingMessage, ServerResponse } from "node:http";
import { Socket } from "node:net";
console.error = () => {};
const incoming = new IncomingMessage(new Socket());
const answer = () => new Koa().createContext(incoming, new ServerResponse(incoming));
const serve = (app: Koa<any, any>, path?: string) => { const server = app.listen(0, "127.0.0.1", () => visit(server, path)); };`,
  checks: ["set", "append"].map((name) => [`answer().${name}("a", text("1\\n2"))`, "TypeError"]),
  safe: `new Koa().use(new Router({ prefix: "/a" }).get("/", (context) => context.set("a", context.get("b"))).routes());`,
  calls: [
    `serve(new Koa().use(ƒ))`,
    `serve(new Koa().use(new Router().get("/", ƒ).routes()))`,
    `serve(new Koa().use(new Router().use(ƒ).get("/", () => {}).routes()))`,
  ].map((code) => [code, "caught", "caught"]),
});

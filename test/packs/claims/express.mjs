export default (isCurrent) => ({
  setUp: `import express from "express";
import { IncomingMessage, ServerResponse } from "node:http";
import { Socket } from "node:net";
console.error = () => {};
const answer = (): express.Response throws never => { try {
  const app = express();
  return Object.setPrototypeOf(new ServerResponse(Object.setPrototypeOf(new IncomingMessage(new Socket()), app.request)), app.response);
} catch { return undefined!; } };
const serve = (app: express.Express, path?: string) => { const server = app.listen(0, "127.0.0.1", () => visit(server, path)); };
const handle: express.RequestHandler = (request, response, next): void throws never => {
  try { response.status(200).set("a", request.get("b")).json({}); } catch { next(); }
  next(new Boom());
};`,
  checks: [
    ...["set", "header", "append"].map((name) => [`answer().${name}("a", text("1\\n2"))`, "TypeError"]),
    [`answer().cookie(text("a;"), "")`, "TypeError"],
    [`answer().clearCookie(text("a;"))`, "TypeError"],
    ...(isCurrent ? [[`answer().status(Number(text("1")))`, "RangeError"]] : []),
  ],
  safe: `answer().redirect(text("/a\\nb\\ud800")); answer().cookie("a", text("\\n;"));
    express().set("a", 1).use(express.json(), express.urlencoded({ extended: true }), express.static("."), express.Router().get("/", handle));`,
  calls: [
    `serve(express().get("/", ƒ))`,
    `serve(express().use(ƒ))`,
    `serve(express().use("/", express.Router().all("/", [express.json(), ƒ])))`,
    `((app) => (app.route("/").get(ƒ), serve(app)))(express())`,
    `serve(express().param("id", ƒ).get("/:id", handle), "/1")`,
  ]
    .map((code) => [code, "caught", isCurrent ? "caught" : "nobody"])
    .concat([[`express().listen(0, "127.0.0.1", ƒ)`, "nobody", "nobody"]]),
});

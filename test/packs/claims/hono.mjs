export default (isCurrent) => ({
  setUp: `import { Hono, type Context } from "hono";
import { getCookie, getSignedCookie, setCookie, setSignedCookie } from "hono/cookie";
import { cors } from "hono/cors";
import { createMiddleware } from "hono/factory";
import { HTTPException } from "hono/http-exception";
import { HonoRequest as Incoming } from "hono/request";
import { validator } from "hono/validator";
${isCurrent ? 'import { createRoute, OpenAPIHono } from "@hono/zod-openapi";' : ""}
console.error = () => {};
let context!: Context;
await new Hono().get("/", (c) => (context = c).text("")).request("/");
let signed!: Context;
await new Hono().get("/", (c) => (signed = c).text("")).request("/", { headers: { cookie: "a=b" } });
const incoming = (body: string) => { try { return new Incoming(new Request(SERVER, { method: "POST", body })); } catch { return undefined!; } };`,
  fails: [
    [`incoming("{").json()`, "SyntaxError"],
    [`incoming("").formData()`, "TypeError"],
  ],
  checks: [
    [`setCookie(context, "a", "b", { maxAge: Number(text("1e9")) })`, "Error"],
    [`await setSignedCookie(context, "a", "b", text(""))`, "DOMException"],
    [`await getSignedCookie(signed, text(""))`, "DOMException"],
    [`context.header("a", text("\\n1\\n2"))`, "TypeError"],
    [`context.redirect(text("/a\\nb"))`, "TypeError"],
  ],
  safe: `
    new Hono().use(cors(), createMiddleware(async (c, next): Promise<void> rejects never => { await next(); c.header("a", getCookie(c, "b")); })).route("/", new Hono());
    new Hono().get("/:id", (c): Response throws never => (c.status(200), c.req.query("a") ? c.json(c.req.param("id")) : c.text(""))); new HTTPException(400).getResponse();`,
  calls: [
    `new Hono().get("/", ƒ).request("/")`,
    `new Hono().on("GET", "/", ƒ).request("/")`,
    `new Hono().use(async (_, next) => { await next(); }, createMiddleware(ƒ)).request("/")`,
    `new Hono().get("/", validator("query", ƒ)).request("/")`,
    `new Hono().notFound(ƒ).request("/")`,
    ...(isCurrent
      ? [`new OpenAPIHono().openapi(createRoute({ method: "get", path: "/", responses: {} }), ƒ).request("/")`]
      : []),
  ]
    .map((code) => [code, "caught", "caught"])
    .concat([
      [
        `(async () => { const app = new Hono(); app.get("/", async () => { throw new Error(); }); app.onError(ƒ); await app.request("/"); })()`,
        "caller",
        "caller",
      ],
    ]),
});

import Router from "@koa/router";
import Koa from "koa";
import { fail, Missing, OverQuota, Refused } from "./errors.ts";

const inner = new Router({ prefix: "/shop" });
inner.use(async (_, next) => {
  try {
    await next();
  } catch (error) {
    let replaced = error;
    if (error instanceof OverQuota) replaced = new Refused(429);
    throw replaced;
  }
});
inner.get("/quota", () => fail(new OverQuota())); //> GET /api/shop/quota OverQuota 429
inner.get("/missing", () => fail(new Missing())); //> GET /api/shop/missing Missing 404
const outer = new Router();
outer.use("/api", inner.routes());
outer.get("named", "/plain", () => fail(new OverQuota())); //> GET /plain OverQuota 500 untested
outer.get("/carried", () => fail(new Refused(409))); //> GET /carried Refused 409
outer.get("/thrown", (context) => context.throw(403)); //> GET /thrown HttpError 403
outer.get("/guarded", (context, next) => (context.query.user ? next() : context.throw(401)), () => {}); //> GET /guarded HttpError 401
outer.get("/parse", (context) => JSON.parse(String(context.query.text))); //> GET /parse SyntaxError 500 untested client

const app = new Koa();
app.use((context, next) =>
  next().catch((error) => {
    if (!(error instanceof Missing)) throw error;
    context.status = 404;
  }),
);
app.use(outer.routes());
export default app.callback();

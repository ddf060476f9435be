import cookieParser from "cookie-parser";
import cors from "cors";
import { expressjwt } from "express-jwt";
import helmet from "helmet";
import express, { type ErrorRequestHandler, type RequestHandler } from "express";
import { fail, Missing, OverQuota, Refused } from "./errors.ts";

const signedIn: RequestHandler = (request, _, proceed) => proceed(request.query.user ? undefined : new Refused(401));
const catching = (handler: RequestHandler): RequestHandler => (request, response, next) => Promise.resolve(handler(request, response, next)).catch(next);

function statusOf(error: unknown): number {
  if (error instanceof Missing) return 404;
  return error instanceof Refused ? error.status : 503;
}
const answer: ErrorRequestHandler = (error, _request, response, next) => {
  if (response.headersSent || error instanceof SyntaxError) return next(error);
  response.status(statusOf(error)).json({});
};

const shop = express.Router();
shop.get("/early", () => fail(new Missing())); //> GET /shop/early Missing 404
shop.use(signedIn);
shop.get("/late", (_, response) => void response.end()); //> GET /shop/late Refused 401
shop.route("/quota").post(catching(async () => fail(new OverQuota()))); //> POST /shop/quota?user=1 OverQuota 503 untested
shop.get("/parse", (request) => JSON.parse(String(request.query.text))); //> GET /shop/parse?user=1 SyntaxError 500 client
shop.use(answer);

const app = express();
app.use("/shop", shop);
app.get("/plain", () => fail(new Missing())); //> GET /plain Missing 500 untested
app.get("/carried", () => fail(new Refused(409))); //> GET /carried Refused 409
app.get("/chosen", (request) => fail(new Refused(410 + request.path.length))); //> GET /chosen Refused unknown
app.post("/body", express.json(), () => {}); //> POST /body SyntaxError 400
app.get("/token", helmet(), cors(), cookieParser(), expressjwt({ secret: "s", algorithms: ["HS256"] }), () => {}); //> GET /token UnauthorizedError 401
app.get("/caught", (request, response) => { //> GET /caught?text=%25 URIError 422 untested client
  try {
    response.send(decodeURIComponent(String(request.query.text)));
  } catch {
    response.sendStatus(422);
  }
});
export default app;

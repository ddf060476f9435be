import { createStaticHandler, data, redirect } from "react-router";
import { fail, Missing } from "./errors.ts";

const handler = createStaticHandler([
  {
    path: "/shop",
    children: [
      { path: "old", loader() { throw redirect("/shop"); } }, //> GET /shop/old Response 302
      { path: "gone", loader() { throw new Response("", { status: 410 }); } }, //> GET /shop/gone Response 410
      { path: "closed", loader() { throw data({}, { status: 403 }); } }, //> GET /shop/closed DataWithResponseInit 403
      { path: "missing", loader: () => fail(new Missing()) }, //> GET /shop/missing Missing 500 untested
      { path: "body", action: ({ request }) => request.json() }, //> POST /shop/body SyntaxError 500 untested client
    ],
  },
]);

export async function fetch(request: Request) {
  const result = await handler.query(request);
  return { status: result instanceof Response ? result.status : result.statusCode };
}

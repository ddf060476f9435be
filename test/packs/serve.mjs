/* Serves a module's listener, or its `fetch`, on loopback, and prints the port. */

import { createServer } from "node:http";

const { default: listener, fetch: answer } = await import(process.argv[2]);

async function adapted(request, response) {
  const { method, url } = request;
  const body = method === "GET" ? undefined : Buffer.concat(await request.toArray());
  const { status } = await answer(new Request(`http://127.0.0.1${url}`, { method, body }));
  response.writeHead(status).end();
}

const server = createServer(listener ?? adapted).listen(0, "127.0.0.1", () => console.log(server.address().port));

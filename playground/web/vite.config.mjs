import { json } from "node:stream/consumers";
import { Service } from "../../dist/playground.js";

const MAX_BYTES = 200_000;

/** Gives the status and the body for a request to `/api/<method>`. */
async function answer(service, request) {
  const method = request.url.slice(1);
  if (request.method !== "POST" || !["check", "hover"].includes(method))
    return [404, { error: "There is no such request." }];
  // Another site can post JSON only after a preflight, which is not granted.
  if (request.headers["content-type"] !== "application/json") return [415, { error: "The request must be JSON." }];
  if (!(Number(request.headers["content-length"]) <= MAX_BYTES))
    return [413, { error: "The text is too long for the playground." }];
  const { text, offset = 0 } = (await json(request).catch(() => null)) ?? {};
  if (typeof text !== "string" || !Number.isInteger(offset)) return [400, { error: "The request needs a text." }];
  try {
    return [200, service[method]({ text, offset })];
  } catch (error) {
    return [500, { error: `The checker failed: ${error.message}` }];
  }
}

function checker() {
  const service = new Service();
  return {
    name: "playground-checker",
    configureServer(server) {
      server.middlewares.use("/api", async (request, response) => {
        const [status, body] = await answer(service, request);
        response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
      });
    },
    closeBundle: () => service.close(),
  };
}

export default {
  server: { host: "127.0.0.1", cors: false, fs: { allow: [".", "../../node_modules"] } },
  plugins: [checker()],
};

/* What the programs of `claims` run against, and how they tell what happened. */

import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

export const POSTGRES = process.env.TEST_POSTGRES!;
export const REDIS = process.env.TEST_REDIS!;
export const MONGO = process.env.TEST_MONGO!;
/** A port on loopback where nothing listens. */
export const CLOSED = Number(process.env.TEST_CLOSED_PORT);
export const NO_POSTGRES = `postgres://test@127.0.0.1:${CLOSED}/postgres`;
export const NO_SERVER = `http://127.0.0.1:${CLOSED}`;

/** Hides a constant from the checker. */
export const text = (value: string): string => value;

export class Boom extends Error {
  readonly isBoom = true;
}

export const state = { hasReturned: false, onCall: (): void => {} };

export const boom = (..._: any[]): any => {
  state.onCall();
  throw new Boom();
};

export const boomLater = (..._: any[]): any => {
  state.onCall();
  return Promise.reject(new Boom());
};

/** Answers with the status that starts the path, and with the `body` of the query. `/never` gets no answer. */
const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url!, "http://127.0.0.1");
  if (pathname.startsWith("/never")) return;
  response.writeHead(parseInt(pathname.slice(1)), { "content-type": "application/json" });
  if (pathname.includes("/cut")) response.write("[", () => response.destroy());
  else if (pathname.includes("/xml")) response.end("<Error><Code>AccessDenied</Code></Error>");
  else
    response.end(searchParams.get("body") ?? (pathname.includes("graphql") ? '{"errors":[{"message":"no"}]}' : "{}"));
});
await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
export const SERVER = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

/** Sends a request to a server, without waiting for an answer that may never come. */
export function visit(target: { address(): unknown }, path = "/"): void {
  fetch(`http://127.0.0.1:${(target.address() as AddressInfo).port}${path}`).catch(() => {});
}

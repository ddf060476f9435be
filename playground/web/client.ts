import type { Api } from "./api.ts";

/** Rejects with a message that is fit to show. */
export async function ask<Method extends keyof Api>(
  method: Method,
  request: Parameters<Api[Method]>[0],
): Promise<ReturnType<Api[Method]>> {
  const options = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(request) };
  const response = await fetch(`/api/${method}`, options).catch(() => {
    throw new Error("The playground's server does not answer. Is `npm run playground` still running?");
  });
  const body: unknown = await response.json();
  if (!response.ok) throw new Error((body as { error: string }).error);
  return body as ReturnType<Api[Method]>;
}

import { ApiError, checker, connect, fail, get, Gone, open, run, trace } from "library";

get("a");
get("a", { required: true }); //! 18063 Missing
const need = (required: boolean) => get("a", { required });
need(false);
need(true); //! 18063 Missing
await open("read");
await open("write */"); //! 18064 Missing
run(() => need(true), false);
run(() => need(true), true); //! 18063 Missing
checker(false)();
checker(true)({});
checker(true)(); //! 18063 Missing
connect();

export function quiet(): void throws never { trace(false); }
export function loud(): void throws never { trace(true); } //! 18508
export function notFound(): void throws ApiError & { status: 404 } {
  fail(404);
  fail(403); //! 18063 ApiError & { status: 403; }
}
export function made(): void throws ApiError & { status: 410 | 500 } {
  if (Math.random()) throw new ApiError();
  throw new Gone(410);
}

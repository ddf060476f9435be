import { flag } from "./prelude";

enum Code { Gone = "GONE", Busy = "BUSY" }
class HttpError extends Error {
  status: number;
  code: Code | undefined;
  constructor(message: string, { status = 500, code }: { status?: number; code?: Code } = {}) {
    super(message);
    this.status = status;
    this.code = code;
  }
}
class Missing extends HttpError {
  constructor() {
    super("missing", { status: 404, code: Code.Gone });
  }
}
const denied = () => new HttpError("denied", { status: 403 });
function fail(status: number) {
  throw new HttpError("failed", { status });
}
function load() {
  if (flag) throw new Missing();
  if (flag) throw denied();
  if (flag) fail(409);
  throw new HttpError("broken");
}

export function all(): void throws HttpError & { status: 403 | 404 | 409 | 500 } {
  load();
}
export function ofServer(): void throws HttpError & { status: 500 } {
  try { load(); } catch (e) {
    if (e.status >= 500) throw e;
  }
}
export function byCode(): void throws Missing {
  try { load(); } catch (e) {
    if (e.code === Code.Gone) throw e;
  }
}
export function bySwitch(): void throws never {
  try { load(); } catch (e) {
    switch (e.status) {
      case 403: case 404: case 409: case 500: return;
      default: throw e;
    }
  }
}
export function either(): void throws (HttpError & { status: 400 }) | (HttpError & { status: 401 }) {
  fail(flag ? 400 : 401);
}
export function unknownStatus(status: number): void throws HttpError & { status: 400 } {
  fail(status); //! 18063 HttpError
}
export function otherStatus(): void throws HttpError & { status: 400 } {
  fail(418); //! 18063 HttpError & { status: 418; }
}

// A member that is assigned to is no longer known.
class Loose extends Error {
  constructor(public level: number) { super(); }
}
const raise = (error: { level: number }) => void error.level++;
function low() {
  throw new Loose(1);
}
function raised() {
  try { low(); } catch (e) {
    raise(e);
    throw e;
  }
}
export function keeps(): void throws Loose & { level: 1 } {
  low();
}
export function loses(): void throws Loose & { level: 1 } {
  raised(); //! 18063 Loose
}

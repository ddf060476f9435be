import { findSource, isPathLike } from "../../program/specifiers.ts";

interface Request {
  readonly basedir: string;
  defaultResolver(specifier: string, request: Request): string;
}

/** Lets `./a.js` stand for `a.ets` or `a.ts`. */
function resolve(specifier: string, request: Request): string {
  const mayBeSource = isPathLike(specifier) && /\.jsx?$/.test(specifier);
  const source = mayBeSource && findSource(specifier, request.basedir);
  return request.defaultResolver(source || specifier, request);
}

export { resolve as default, resolve as "module.exports" };

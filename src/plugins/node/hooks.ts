/* The hooks for `import` before Node 24.8, which run on a thread of their own. */

import type { LoadHook, ResolveHook } from "node:module";
import { compile, findUrl, isOurs, pathOf } from "./modules.ts";

export const resolve: ResolveHook = async (specifier, context, next) => {
  const found = findUrl(specifier, context.parentURL ?? "", context.conditions);
  if (!found || found.isCertain) return next(found?.path ?? specifier, context);
  try {
    return await next(specifier, context);
  } catch {
    return next(found.path, context);
  }
};

export const load: LoadHook = (url, context, next) => {
  if (!isOurs(pathOf(url))) return next(url, context);
  const { format, source } = compile(pathOf(url));
  // Without a source, the file goes to the real `require`.
  return { format, source: format === "module" ? source : undefined, shortCircuit: true };
};

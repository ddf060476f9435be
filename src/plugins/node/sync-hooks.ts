/* The hooks from Node 24.8 on, which run on the main thread and see `require` too. */

import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import { fileURLToPath } from "node:url";
import { compile, findUrl, isOurs, pathOf } from "./modules.ts";

type Hook<Context, Output> = (
  input: string,
  context: Context,
  next: (input: string, context: Context) => Output,
) => Output;

export const resolve: Hook<ResolveHookContext, ResolveFnOutput> = (specifier, context, next) => {
  const conditions = [...context.conditions];
  const found = findUrl(specifier, context.parentURL ?? "", conditions);
  if (!found) return next(specifier, context);
  const target = conditions.includes("require") ? fileURLToPath(found.path) : found.path;
  if (found.isCertain) return next(target, context);
  try {
    return next(specifier, context);
  } catch {
    return next(target, context);
  }
};

export const load: Hook<LoadHookContext, LoadFnOutput> = (url, context, next) =>
  isOurs(pathOf(url)) ? { ...compile(pathOf(url)), shortCircuit: true } : next(url, context);

/* Prisma, and the client that it generates. A query runs only when it is awaited. */

import { each, type Builtin } from "../builtins/builtin.ts";
import { thenables, type Pack } from "./pack.ts";

function pack(versions: readonly string[], home: string): Pack {
  // A driver adapter lets some errors of its driver through.
  const names = ["KnownRequest", "Validation", "Initialization", "UnknownRequest"];
  const rejects = [...names.map((name) => `${home}:PrismaClient${name}Error`), "Error"];
  const queries: Builtin = { rejects, isLazy: true };
  return {
    package: "@prisma/client",
    versions,
    declaredIn: ["@prisma/client", "@prisma/client-runtime-utils"],
    generated: /^import (?:type )?\* as runtime from ["'](?:@prisma\/client|\.)\/runtime\b/m,
    functions: {
      ...each(
        "",
        "*Delegate.* Prisma__*Client.* DynamicModelExtension* *.$query* *.$execute* *.$runCommandRaw",
        queries,
      ),
      ...each("*.", "$connect $disconnect", { rejects }),
      "*.$transaction": { rejects, callback: { at: 0, when: "awaited" } },
      ...thenables("Prisma__*Client", "PrismaPromise"),
      ...each("", "ExtendsHook $extends *.$on sql sqltag raw join", {}),
      ...each("new ", "PrismaClient PrismaClient*Error", {}),
    },
  };
}

export const PRISMA: readonly Pack[] = [
  pack(["7"], "@prisma/client-runtime-utils"),
  pack(["4", "5", "6"], "@prisma/client"),
];

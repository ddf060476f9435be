/* Which types do the names of errors in a table stand for? */

import type { Node } from "typescript/ast";
import { FAILED_COMMAND } from "../../builtins/node.ts";
import type { ErrorType } from "../../model/error-type.ts";
import { globalType } from "../../questions/errors.ts";
import { instancesOf, nameOfPackagedType } from "../../questions/known-functions.ts";
import type { Flow } from "../flow.ts";

/** As the function that `declaration` declares throws it. A type that the program lacks is `Error`. */
export function errorsNamed(flow: Flow, name: string, declaration: Node): readonly ErrorType[] {
  const [plain] = flow.ask(globalType("Error"), declaration.getSourceFile()) ?? [];
  const [own, base] = name.split(" extends ") as [string, string?];
  const errors = typesNamed(flow, own, declaration);
  if (!plain || !errors) return [];
  const known = errors.filter(({ kind }) => kind !== "unresolved" && kind !== "unknown");
  return known.length === 0
    ? [plain]
    : known.map((error) => (error.kind === "class" && !base ? error : asClass(error, plain)));
}

function typesNamed(flow: Flow, name: string, declaration: Node): readonly ErrorType[] | undefined {
  const near = declaration.getSourceFile();
  const [, owner = "", own] = /^(.*):(.*)$/.exec(name) ?? [];
  if (own === undefined) {
    const errors = flow.ask(globalType(name), near);
    return name === FAILED_COMMAND ? errors?.map(writtenInFull) : errors;
  }
  const found = flow.ask(nameOfPackagedType, { package: owner, name: own, near });
  return found && (found[0] ? flow.ask(instancesOf, found[0]) : []);
}

/** An interface such as `ErrnoException` describes instances of `Error`, which no `TypeError` covers. */
function asClass(error: ErrorType, plain: ErrorType): ErrorType {
  const isError = error.lineage.some(({ key }) => key === plain.key);
  const own = error.lineage.length > 0 ? error.lineage : [{ key: error.key, name: error.text }];
  return { ...error, kind: "class", lineage: isError ? own : [...own, ...plain.lineage] };
}

/** Any file can write it so, whereas TypeScript names its parts as the file that it is asked about does. */
function writtenInFull(error: ErrorType): ErrorType {
  const text = 'NodeJS.ErrnoException & import("child_process").SpawnSyncReturns<string | Buffer>';
  return { ...error, forms: [{ text }] };
}

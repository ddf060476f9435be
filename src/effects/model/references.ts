/* Reads the access paths that tags and the summaries of packages write as text. */

import type { Node } from "typescript/ast";
import { ANY_MEMBER } from "./keys.ts";
import type { Input, Operation } from "./types.ts";
import { CALL, input } from "./value.ts";

export function stepsIn(text: string): Operation[] {
  return [...text.matchAll(/\(\)|\[\]|:await|:iterate|\.[^.:([]+/g)].map(([step]): Operation => {
    if (step === "()") return CALL;
    if (step === ":await" || step === ":iterate") return { kind: step === ":await" ? "await" : "iterate" };
    return { kind: "member", name: step === "[]" ? ANY_MEMBER : step.slice(1) };
  });
}

/** `$0.onDone()`: steps from an argument. Before the `$` stands the path to the function, unless it is the declared one. */
export function readReference(owner: Node, text: string): Input | undefined {
  const match = /^(.*?)\$(\.\.\.)?(\d+)(.*)$/.exec(text);
  if (!match) return undefined;
  return input({ owner, path: match[1]!, index: Number(match[3]), isRest: match[2] !== undefined }, stepsIn(match[4]!));
}

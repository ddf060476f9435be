/*
 * To write an inline snapshot, Jest parses the test file with Babel, as JavaScript unless its name ends in `.ts`, and
 * prints the matcher's call again. It has no option for another parser, so ours takes the place of Babel's for our files.
 */

import { createRequire } from "node:module";
import type { CallExpression, File, Node } from "@babel/types";
import { parse } from "../../syntax/babel/tree.ts";
import { isErrorScript } from "../../text/paths.ts";
import { resolvePeer } from "../peers.ts";

interface Babel {
  readonly types: { traverseFast(node: Node, visit: (node: Node) => void): void };
  parseSync(text: string, options?: { filename?: string }): File | null;
}

export function parseOurFilesForSnapshots(): void {
  const require = createRequire(import.meta.url);
  const path = resolvePeer("jest", "@jest/core", "jest-snapshot", "@babel/core");
  const babel = require(path) as Babel;
  const parseSync: Babel["parseSync"] = (text, options) => {
    const fileName = options?.filename;
    if (!fileName || !isErrorScript(fileName)) return babel.parseSync(text, options);
    const file = parse(text, { fileName });
    babel.types.traverseFast(file, (node) => node.type === "CallExpression" && leaveSubject(node, text));
    return file;
  };
  // Its exports cannot be assigned to.
  require.cache[path]!.exports = Object.defineProperties(
    {},
    {
      ...Object.getOwnPropertyDescriptors(babel),
      parseSync: { value: parseSync, enumerable: true },
    },
  );
}

/** Jest's printer would drop the clauses in `expect(...)`, so the call that it prints starts at `.toMatchInlineSnapshot`. */
function leaveSubject(call: CallExpression, text: string): void {
  const { callee } = call;
  if (callee.type !== "MemberExpression" || callee.property.type !== "Identifier") return;
  const { name, start, loc } = callee.property;
  if (!name.endsWith("InlineSnapshot") || text[start! - 1] !== ".") return;
  callee.object = { type: "Identifier", name: "" };
  call.start = start! - 1;
  call.loc = callee.loc = { ...loc!, end: { ...loc!.end } };
}

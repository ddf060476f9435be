import { spawn, spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { directoryOf, ETSC, project, readTree } from "./corpus.mjs";

const EVERYTHING = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };

/**
 * A package with its inferred clauses written out. Where the language server shows a hint, a clause is put,
 * and `etsc --fix` completes it. Arrow functions without a return type, and functions that return one,
 * are left as they are.
 */
export async function withClauses(name) {
  const stamp = join(directoryOf(name, "clauses"), "done");
  if (existsSync(stamp)) return directoryOf(name, "clauses");
  const directory = project(name, "clauses");
  const server = spawn(process.execPath, [ETSC, "--lsp"], { cwd: directory });
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  const texts = new Map();
  for (const [file, text] of Object.entries(readTree(directory, (each) => each.endsWith(".ets")))) {
    const uri = pathToFileURL(join(directory, file)).href;
    const document = TextDocument.create(uri, "errorscript", 0, text);
    const hints = await connection.sendRequest("textDocument/inlayHint", { textDocument: { uri }, range: EVERYTHING });
    const isBareArrow = ({ position }) => {
      const offset = document.offsetAt(position);
      return (
        /^\s*=>/.test(text.slice(offset, offset + 20)) &&
        /(?:\)|(?:[=(,]|=>|return) \w+)$/.test(text.slice(offset - 40, offset))
      );
    };
    // The clause would belong to the function that is returned.
    const returnsFunction = ({ position }) =>
      /\)\s*:\s*(?:<[^\n]*>)?\([^\n]*=>[^\n]*$/.test(
        document.getText({ start: { ...position, character: 0 }, end: position }),
      );
    // Global classes can be written as the hint has them, which saves `--fix` a round for each level of calls.
    const clausesFor = (label) =>
      label.replace(
        /(?<=(?:throws|rejects) )(?:(?! rejects ).)+/g,
        (type) =>
          type
            .split(" | ")
            .filter((each) => each === "unknown" || each in globalThis)
            .join(" | ") || "never",
      );
    const edits = hints
      .filter((hint) => !isBareArrow(hint) && !returnsFunction(hint))
      .map(({ position, label }) => ({ range: { start: position, end: position }, newText: ` ${clausesFor(label)}` }));
    texts.set(file, TextDocument.applyEdits(document, edits));
  }
  connection.dispose();
  server.kill();
  for (const [file, text] of texts) writeFileSync(join(directory, file), text);
  spawnSync(process.execPath, [ETSC, "--fix", "--noEmit"], { cwd: directory });
  writeFileSync(stamp, "");
  return directory;
}

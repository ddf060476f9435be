import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { window, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

const LANGUAGES = ["errorscript", "errorscriptreact"];
let client;

/** The project's own `etsc`, so that the editor and the build agree. */
function findServer() {
  const documents = workspace.textDocuments.filter(({ languageId }) => LANGUAGES.includes(languageId));
  const places = [
    ...documents.map(({ fileName }) => fileName),
    ...(workspace.workspaceFolders ?? []).map(({ uri }) => join(uri.fsPath, "index.js")),
  ];
  for (const place of places) {
    try {
      return join(dirname(createRequire(place).resolve("errorscript/package.json")), "dist/etsc.js");
    } catch {
      continue;
    }
  }
  return undefined;
}

export async function activate() {
  const module = findServer();
  if (!module)
    return window.showWarningMessage(
      "For diagnostics in .ets files, install the package errorscript in this project, and reload the window.",
    );
  const documentSelector = LANGUAGES.map((language) => ({ scheme: "file", language }));
  client = new LanguageClient(
    "errorscript",
    "ErrorScript",
    { module, args: ["--lsp"], transport: TransportKind.stdio },
    { documentSelector },
  );
  return client.start();
}

export function deactivate() {
  return client?.stop();
}

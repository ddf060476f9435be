import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { languages, window, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { formatter } from "./formatting.mjs";

const OURS = ["errorscript", "errorscriptreact"];
/** The server adds effects to these under `checkTs`, and otherwise only reads their unsaved text. */
const TYPESCRIPT = ["typescript", "typescriptreact"];

let client;
let hasWarned = false;

const selectorFor = (ids) => ids.map((language) => ({ scheme: "file", language }));

/** The project's own `etsc`, so that the editor and the build agree. */
function findServer({ fileName }) {
  const folders = (workspace.workspaceFolders ?? []).map(({ uri }) => join(uri.fsPath, "index.js"));
  for (const place of [fileName, ...folders]) {
    try {
      return join(dirname(createRequire(place).resolve("errorscript/package.json")), "dist/etsc.js");
    } catch {
      continue;
    }
  }
  return undefined;
}

/** The first file from which the package can be found starts the server. */
function startFor(document) {
  if (client || !languages.match(selectorFor([...OURS, ...TYPESCRIPT]), document)) return;
  const module = findServer(document);
  if (module) {
    const documentSelector = selectorFor([...OURS, ...TYPESCRIPT]);
    const server = { module, args: ["--lsp"], transport: TransportKind.stdio };
    const initializationOptions = { besideTypeScript: true };
    client = new LanguageClient("errorscript", "ErrorScript", server, { documentSelector, initializationOptions });
    void client.start();
  } else if (OURS.includes(document.languageId) && !hasWarned) {
    hasWarned = true;
    void window.showWarningMessage(
      "For diagnostics in .ets files, install the package errorscript in this project, and reload the window.",
    );
  }
}

export function activate({ subscriptions }) {
  subscriptions.push(
    languages.registerDocumentFormattingEditProvider(selectorFor(OURS), formatter),
    workspace.onDidOpenTextDocument(startFor),
  );
  workspace.textDocuments.forEach(startFor);
}

export function deactivate() {
  return client?.stop();
}

import { spawn } from "node:child_process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ETSC } from "./sandbox.mjs";

/** An editor, as far as a language server can tell. A `‸` in a search text marks the position in it. */
export class LanguageClient {
  documents = new Map();
  diagnostics = new Map();
  messages = [];

  static async start(box, args = [ETSC, "--lsp"], initializationOptions, more) {
    const client = new LanguageClient(box, args);
    await client.connection.sendRequest("initialize", {
      processId: null,
      rootUri: client.uri(""),
      capabilities: {},
      initializationOptions,
      ...more,
    });
    await client.connection.sendNotification("initialized", {});
    return client;
  }

  constructor(box, args) {
    this.box = box;
    this.child = spawn(process.execPath, args, { cwd: box.root, stdio: ["pipe", "pipe", "inherit"] });
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    this.connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) =>
      this.diagnostics.set(this.name(uri), diagnostics),
    );
    this.connection.onNotification("window/showMessage", ({ message }) => this.messages.push(message));
    this.connection.onRequest((method, params) =>
      method === "workspace/configuration" ? params.items.map(() => null) : null,
    );
    this.connection.listen();
    onTestFinished(() => {
      this.connection.dispose();
      this.child.kill();
    });
  }

  uri(name) {
    return pathToFileURL(this.box.path(name)).href;
  }

  name(uri) {
    return fileURLToPath(uri).slice(this.box.root.length + 1);
  }

  document(name) {
    return this.documents.get(name) ?? TextDocument.create(this.uri(name), "errorscript", 0, this.box.read(name));
  }

  /** Opens a document, or changes its text. */
  async type(name, text = this.box.read(name)) {
    const version = (this.documents.get(name)?.version ?? 0) + 1;
    const uri = this.uri(name);
    const languageId = name.endsWith(".ts") ? "typescript" : "errorscript";
    this.documents.set(name, TextDocument.create(uri, languageId, version, text));
    this.diagnostics.delete(name);
    if (version === 1)
      await this.connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri, languageId, version, text },
      });
    else
      await this.connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version },
        contentChanges: [{ text }],
      });
  }

  /** `1:18063` for each diagnostic that was last published. */
  codes(name) {
    return this.diagnostics.get(name)?.map(({ range, code }) => `${range.start.line + 1}:${code}`);
  }

  position(name, marked) {
    const document = this.document(name);
    const start = document.getText().indexOf(marked.replace("‸", ""));
    if (start < 0) throw new Error(`${name} has no ${marked}`);
    return document.positionAt(start + Math.max(0, marked.indexOf("‸")));
  }

  request(method, name, marked, more) {
    const position = this.position(name, marked);
    const params = {
      textDocument: { uri: this.uri(name) },
      position,
      range: { start: position, end: position },
      context: { diagnostics: [] },
    };
    return this.connection.sendRequest(`textDocument/${method}`, { ...params, ...more });
  }

  /** The texts that a workspace edit would give. */
  edited({ changes }) {
    return Object.fromEntries(
      Object.entries(changes).map(([uri, edits]) => [
        this.name(uri),
        TextDocument.applyEdits(this.document(this.name(uri)), edits),
      ]),
    );
  }

  /** `a.ets:3 text` */
  describe({ uri, range }) {
    return `${this.name(uri)}:${range.start.line + 1} ${this.document(this.name(uri)).getText(range)}`;
  }
}

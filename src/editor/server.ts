import { statSync } from "node:fs";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ConfigError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { Configs } from "../project/configs.ts";
import { Watcher } from "../project/watcher.ts";
import { Workspace } from "../project/workspace.ts";
import { addTo, getOrCreate } from "../text/collections.ts";
import { reasonFor } from "../text/files.ts";
import { absolutePath, isInstalled, isPlainTypeScript, isScript } from "../text/paths.ts";
import { versionOf } from "../version.ts";
import { toDiagnostic, type Files } from "./protocol.ts";
import { FileRequests, type CompletionData } from "./requests.ts";
import { pathOf, uriOf } from "./uris.ts";

/** A pause in typing. */
const QUIET_MILLISECONDS = 80;

const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix, lsp.CodeActionKind.RefactorRewrite] },
  inlayHintProvider: true,
  completionProvider: { triggerCharacters: [".", '"', "'"], resolveProvider: true },
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
};

/** `etsc --lsp` */
export function serve(): undefined {
  new Server(lsp.createConnection(process.stdin, process.stdout)).listen();
}

class Server {
  #workspace = new Workspace({ root: absolutePath() });
  readonly #documents = new lsp.TextDocuments(TextDocument);
  /** The open documents by path, because clients spell URIs in their own ways. */
  readonly #open = new Map<string, TextDocument>();
  readonly #published = new Map<string, string>();
  #announced: readonly string[] = [];
  #client: lsp.ClientCapabilities = {};
  /** Set if the client has a server of TypeScript's for all `.ts` files. It reads configs without opening projects. */
  #besideTypeScript: Configs | undefined;
  readonly #watcher = new Watcher((paths) => this.#notice(paths));
  #timer: NodeJS.Timeout | undefined;

  constructor(readonly connection: lsp.Connection) {}

  listen(): void {
    const { connection } = this;
    connection.onInitialize(({ capabilities, workspaceFolders, rootUri, initializationOptions }) => {
      this.#client = capabilities ?? {};
      // Not every client starts its servers in the project.
      const root = pathOf(workspaceFolders?.[0]?.uri ?? rootUri ?? "");
      if (root && statSync(root, { throwIfNoEntry: false })?.isDirectory()) this.#workspace = new Workspace({ root });
      const { settings, disk } = this.#workspace;
      if (initializationOptions?.besideTypeScript) this.#besideTypeScript = new Configs(settings.root, disk);
      return { capabilities: CAPABILITIES, serverInfo: { name: "errorscript", version: versionOf("errorscript") } };
    });
    connection.onShutdown(async () => {
      clearTimeout(this.#timer);
      this.#watcher.close();
      await this.#workspace.close();
    });
    this.#documents.onDidChangeContent(({ document }) => this.#setDocument(document.uri, document));
    this.#documents.onDidClose(({ document }) => this.#setDocument(document.uri, undefined));
    connection.onDidChangeWatchedFiles(({ changes }) => this.#notice(changes.flatMap(({ uri }) => pathOf(uri) ?? [])));

    connection.onHover((params) => this.#answer(params, (file) => file.hover(params), true));
    connection.onCodeAction((params) => this.#answer(params, (file) => file.codeActions(params), true));
    connection.languages.inlayHint.on((params) => this.#answer(params, (file) => file.inlayHints(params)));
    connection.onCompletion((params) => this.#answer(params, (file) => file.completions(params)));
    connection.onCompletionResolve(
      (item) =>
        (item.data && this.#answer(item.data as CompletionData, (file) => file.resolveCompletion(item))) || item,
    );
    connection.onSignatureHelp((params) => this.#answer(params, (file) => file.signatureHelp(params)));
    connection.onDefinition((params) => this.#answer(params, (file) => file.definitions(params)));
    connection.onReferences((params) => this.#answer(params, (file) => file.references(params)));
    connection.onPrepareRename((params) => this.#answer(params, (file) => file.prepareRename(params)));
    connection.onRenameRequest((params) => this.#answer(params, (file) => file.rename(params)));
    this.#documents.listen(connection);
    connection.listen();
  }

  /** A request that fails gets an error, and the server goes on. Only effects are ours to add to TypeScript's answers. */
  #answer<T>(
    { textDocument }: { textDocument: lsp.TextDocumentIdentifier },
    ask: (file: FileRequests) => T | undefined,
    isAboutEffects = false,
  ): T | null {
    try {
      const path = pathOf(textDocument.uri);
      if (!path || !isScript(path) || !this.#workspace.disk.has(path) || this.#ignores(path)) return null;
      if (!isAboutEffects && this.#isTypeScripts(path)) return null;
      return (
        ask(new FileRequests(this.#workspace.projectFor(path), path, this.#files(), this.#client.textDocument)) ?? null
      );
    } catch (error) {
      throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, reasonFor(error));
    }
  }

  /** Under `checkTs`, TypeScript's own server has the `.ts` files too, and nothing must be shown twice. */
  #isTypeScripts(path: string): boolean {
    return isPlainTypeScript(path) && (this.#besideTypeScript !== undefined || this.#workspace.checksTs(path));
  }

  /** Beside TypeScript's server, a `.ts` file without `checkTs` is only text that `.ets` files may import. */
  #ignores(path: string): boolean {
    if (!this.#besideTypeScript || !isPlainTypeScript(path)) return false;
    try {
      return !this.#besideTypeScript.of(path)?.language.checkTs;
    } catch (error) {
      if (error instanceof ConfigError) return true;
      throw error;
    }
  }

  /** For one answer, which reads each file at most once. */
  #files(): Files {
    const texts = new Map<string, string>();
    return {
      uriOf: (path) => this.#open.get(path)?.uri ?? uriOf(path),
      read: (path) => getOrCreate(texts, path, () => this.#workspace.disk.read(path) ?? ""),
    };
  }

  #setDocument(uri: string, document: TextDocument | undefined): void {
    const path = pathOf(uri);
    if (!path) return;
    if (document) this.#open.set(path, document);
    else this.#open.delete(path);
    this.#workspace.disk.setUnsaved(path, document?.getText());
    this.#notice([path]);
  }

  #notice(paths: readonly string[]): void {
    for (const path of paths) this.#workspace.touch(path);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#check(), QUIET_MILLISECONDS);
  }

  #check(): void {
    try {
      const { diagnostics } = this.#workspace.check(
        [...this.#open.keys()].filter((path) => isScript(path) && !isInstalled(path) && !this.#ignores(path)),
      );
      this.#publish(
        diagnostics.filter(({ source, file }) => source === "errorscript" || !file || !this.#isTypeScripts(file)),
      );
      if (this.#client.workspace?.inlayHint?.refreshSupport)
        this.connection.languages.inlayHint.refresh().catch(() => {});
    } catch (error) {
      this.connection.console.error(reasonFor(error));
    }
    // Not every client watches files for its servers.
    this.#watcher.add(this.#workspace.lookups);
  }

  #publish(diagnostics: readonly Diagnostic[]): void {
    const byPath = new Map<string, Diagnostic[]>(
      [...this.#published.keys(), ...this.#open.keys()].map((path) => [path, []]),
    );
    for (const diagnostic of diagnostics) if (diagnostic.file !== null) addTo(byPath, diagnostic.file, diagnostic);
    const files = this.#files();
    for (const [path, own] of byPath) {
      const params = {
        uri: files.uriOf(path),
        version: this.#open.get(path)?.version,
        diagnostics: own.map((each) => toDiagnostic(each, files)),
      };
      const json = JSON.stringify(params);
      if (this.#published.get(path) !== json) void this.connection.sendDiagnostics(params);
      this.#published.set(path, json);
    }
    const placeless = diagnostics.filter(({ file }) => file === null).map(({ message }) => message);
    for (const message of placeless.filter((each) => !this.#announced.includes(each))) {
      void this.connection.sendNotification(lsp.ShowMessageNotification.type, {
        type: lsp.MessageType.Warning,
        message,
      });
    }
    this.#announced = placeless;
  }
}

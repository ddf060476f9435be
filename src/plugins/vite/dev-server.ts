import type { HotPayload, Plugin, ViteDevServer } from "vite";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { absolutePath, isErrorScript, isInside, isProjectFile, isScript } from "../../text/paths.ts";
import type { Host, Verdict } from "../shared/host.ts";
import { describe } from "../shared/messages.ts";
import { splitId } from "../../program/specifiers.ts";

const SHOW_AGAIN = "errorscript:show";
const CLIENT_ID = "/@errorscript/client";
const EMPTY_UPDATE: HotPayload = { type: "update", updates: [] };
/** An atomic save is several events. */
const QUIET_MILLISECONDS = 20;

/** Keeps the terminal and the overlays of a dev server in step with the checker, which never holds up a module. */
export class LiveDiagnostics {
  readonly #changed = new Set<string>();
  readonly #broken = new Set<string>();
  #verdict: Verdict = { errors: [], warnings: [], inputs: [] };
  #printed = "";
  #isBusy = false;
  #isOutdated = false;
  #isClosed = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    readonly host: Host,
    readonly server: ViteDevServer,
  ) {
    server.middlewares.use((request, _, next) => {
      // Vite compiles what has an extension that it knows, or what a `<script>` asks for.
      const isPage = request.headers.accept?.includes("text/html");
      if (isErrorScript(splitId(request.url ?? "")[0]) && !isPage) request.headers["sec-fetch-dest"] = "script";
      next();
    });
    server.watcher.on("all", (_, file) => {
      const path = absolutePath(file);
      if (!isProjectFile(path) && !this.#verdict.inputs.includes(path)) return;
      // Vite itself knows only the name `tsconfig.json`.
      if (!isScript(path) && this.#verdict.inputs.includes(path)) this.#recompileAll();
      this.#changed.add(path);
      // Vite sends no update for a module that it never managed to load.
      if (this.#broken.delete(path)) server.ws.send(EMPTY_UPDATE);
      this.#schedule();
    });
    // Vite does not replay an overlay for a new page, and clears it with every update.
    const showAgain = (_: unknown, client: { send(payload: HotPayload): void }): void => {
      if (!this.#isBusy && this.#verdict.errors.length > 0) client.send(this.#overlay());
    };
    server.ws.on("vite:client:connect", showAgain);
    server.ws.on(SHOW_AGAIN, showAgain);
    this.#schedule();
  }

  noteModule(path: string, hasErrors: boolean): void {
    if (hasErrors) this.#broken.add(path);
    if (this.host.meet(path) && !this.#verdict.inputs.includes(path)) this.#schedule();
  }

  close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    return this.host.close();
  }

  #recompileAll(): void {
    for (const { moduleGraph } of Object.values(this.server.environments)) {
      for (const path of this.host.modules) moduleGraph.onFileChange(path);
    }
  }

  #schedule(): void {
    if (this.#isClosed || this.host.options.diagnostics === "off") return;
    if (!this.#isBusy) this.#timer = setTimeout(() => void this.#checkUntilCurrent(), QUIET_MILLISECONDS);
    this.#isBusy = this.#isOutdated = true;
  }

  /** A result is shown only if nothing changed while it was worked out. News of a restart is kept. */
  async #checkUntilCurrent(): Promise<void> {
    const notices: Diagnostic[] = [];
    while (!this.#isClosed) {
      const changed = [...this.#changed];
      this.#changed.clear();
      this.#isOutdated = false;
      const verdict = await this.host.check(changed, true);
      if (!this.#isOutdated && !this.#isClosed)
        return this.#publish({ ...verdict, warnings: [...notices, ...verdict.warnings] });
      notices.push(...verdict.warnings.filter(({ file }) => file === null));
    }
  }

  #publish(verdict: Verdict): void {
    const { server, host } = this;
    const hadErrors = this.#verdict.errors.length > 0;
    this.#verdict = verdict;
    this.#isBusy = false;
    server.watcher.add(verdict.inputs.filter((path) => !isInside(host.root, path)));
    if (verdict.errors.length > 0) server.ws.send(this.#overlay());
    // A fix in a type-only file sends no update that would clear the overlay.
    else if (hadErrors) server.ws.send(EMPTY_UPDATE);
    this.#print(verdict);
  }

  #print({ errors, warnings }: Verdict): void {
    const { logger } = this.server.config;
    const text = describe([...errors, ...warnings], this.host.root, process.stderr.isTTY && !process.env.NO_COLOR);
    if (text === this.#printed) return;
    this.#printed = text;
    if (text) logger[errors.length > 0 ? "error" : "warn"](`[errorscript]\n${text}\n`, { timestamp: true });
    else logger.info("[errorscript] Found 0 errors.", { timestamp: true });
  }

  #overlay(): HotPayload {
    const { errors } = this.#verdict;
    const { file, line, column } = errors[0]!;
    const place = file === null ? {} : { id: file, loc: { file, line, column } };
    return {
      type: "error",
      err: { message: describe(errors, this.host.root), stack: "", plugin: "errorscript", ...place },
    };
  }
}

const CLIENT = `
let hasFailedToLoad = false;
addEventListener("error", ({ target }) => (hasFailedToLoad ||= target.type === "module"), true);
import.meta.hot.on("vite:beforeUpdate", () => {
  if (hasFailedToLoad) return location.reload();
  // With an overlay up, Vite would answer the first update with a reload, and the page would lose its state.
  for (const overlay of document.querySelectorAll("vite-error-overlay")) {
    if (overlay.shadowRoot.querySelector(".plugin").textContent.includes("errorscript")) overlay.close();
  }
});
import.meta.hot.on("vite:afterUpdate", () => import.meta.hot.send("${SHOW_AGAIN}"));
// Vite 6 does not tell the server of a new page.
import.meta.hot.send("${SHOW_AGAIN}");
`;

/** The page's side of `LiveDiagnostics`. */
export function overlayClient(): Plugin {
  return {
    name: "errorscript:overlay",
    apply: (config, { command }) => command === "serve" && config.server?.hmr !== false,
    resolveId: (id) => (id === CLIENT_ID ? id : null),
    load: (id) => (id === CLIENT_ID ? CLIENT : null),
    transformIndexHtml: (_, { server }) => [
      {
        tag: "script",
        attrs: { type: "module", src: server!.config.base + CLIENT_ID.slice(1) },
        injectTo: "head-prepend",
      },
    ],
  };
}

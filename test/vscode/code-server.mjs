import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { nodeBinary } from "../support/packages.mjs";
import { ROOT, Sandbox } from "../support/sandbox.mjs";

/* VS Code, served to a browser. It takes 600 MB in `.code-server/`, which is not committed. */

const HOME = join(ROOT, ".code-server");
const NODE = nodeBinary(24);
const ENTRY = join(HOME, "node_modules/code-server/out/node/entry.js");
const DEPENDENCIES = { "code-server": "4.139.1" };

/** Besides what the checks need, these keep the editor off the network. */
const SETTINGS = {
  "editor.formatOnSave": true,
  "editor.hover.above": false,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "extensions.autoCheckUpdates": false,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "telemetry.telemetryLevel": "off",
  "typescript.disableAutomaticTypeAcquisition": true,
  "workbench.enableExperiments": false,
};

/** Its install script would build native modules, which the editor can do without. */
function install() {
  const stamp = join(HOME, `installed-${DEPENDENCIES["code-server"]}`);
  if (existsSync(stamp)) return;
  mkdirSync(HOME, { recursive: true });
  writeFileSync(join(HOME, "package.json"), JSON.stringify({ private: true, dependencies: DEPENDENCIES }));
  const flags = ["--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  for (const folder of [".", "node_modules/code-server/lib/vscode", "node_modules/code-server/lib/vscode/extensions"])
    execFileSync("npm", ["install", ...flags], { cwd: join(HOME, folder), stdio: "inherit" });
  writeFileSync(stamp, "");
}

/** Starts an editor that has our extension, packed and installed as a user would. */
export async function startEditor() {
  install();
  const data = new Sandbox({ "User/settings.json": SETTINGS });
  const password = randomUUID();
  const env = { ...process.env, PASSWORD: password, EXTENSIONS_GALLERY: "{}" };
  const args = [ENTRY, "--config", data.path("config.yaml"), "--user-data-dir", data.root];
  args.push("--extensions-dir", data.path("extensions"), "--disable-telemetry", "--disable-update-check");
  execFileSync(process.execPath, [join(ROOT, "editors/vscode/pack.mjs"), data.path("errorscript.vsix")]);
  execFileSync(NODE, [...args, "--install-extension", data.path("errorscript.vsix")], { env, stdio: "pipe" });

  args.push("--bind-addr", "127.0.0.1:0", "--disable-workspace-trust", "--disable-proxy");
  // It complains at length about its logger, which is native too.
  const child = spawn(NODE, args, { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
  const exited = once(child, "exit");
  const url = await new Promise((resolve, reject) => {
    child.stdout.on("data", (text) => {
      const found = /listening on (http:\S+)/.exec(text);
      if (found) resolve(found[1]);
    });
    void exited.then(() => reject(new Error("code-server ended before it was ready.")));
  });
  async function stop() {
    // The extension host and the language servers are in its process group.
    process.kill(-child.pid, "SIGKILL");
    await exited;
    data.remove();
  }
  return { url, password, stop };
}

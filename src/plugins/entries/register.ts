import Module from "node:module";
import { patchLoading, patchResolution } from "../node/require.ts";
import { load, resolve } from "../node/sync-hooks.ts";

/* `node --import errorscript/register app.ets` */

const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };

process.setSourceMapsEnabled(true);
// Even with `registerHooks`, some releases resolve a `require` in a CommonJS file that was imported without asking them.
patchResolution();
// Earlier releases have `registerHooks`, and crash when a file that it gave them requires an ES module.
const hasSoundHooks = process.versions.node.localeCompare("24.8", "en", { numeric: true }) >= 0;
if (registerHooks && hasSoundHooks) registerHooks({ resolve, load });
else {
  Module.register("./node-hooks.js", import.meta.url);
  patchLoading();
}

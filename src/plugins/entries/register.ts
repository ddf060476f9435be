import Module from "node:module";
import { patchRequire } from "../node/require.ts";
import { load, resolve } from "../node/sync-hooks.ts";

/* `node --import errorscript/register app.ets` */

const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };

process.setSourceMapsEnabled(true);
// Only the later releases of Node 22 have `registerHooks`, and all of its releases should behave alike.
if (registerHooks && Number.parseInt(process.versions.node) >= 24) registerHooks({ resolve, load });
else {
  Module.register("./node-hooks.js", import.meta.url);
  patchRequire();
}

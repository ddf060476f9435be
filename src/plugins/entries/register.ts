import { register } from "node:module";

/* `node --import errorscript/register app.ets` */

process.setSourceMapsEnabled(true);
register("./node-hooks.js", import.meta.url);

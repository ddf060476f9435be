import type { Plugin } from "esbuild";
import { core, requirable } from "./core.ts";
import type { Options } from "./options.ts";

const errorscript = requirable(core.esbuild) as (options?: Options) => Plugin;

export { errorscript as default, errorscript as "module.exports", type Options };

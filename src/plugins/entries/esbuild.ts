import type { Plugin } from "esbuild";
import { core, requirable } from "../unplugin.ts";
import type { Options } from "../shared/options.ts";

const errorscript = requirable(core.esbuild) as (options?: Options) => Plugin;

export { errorscript as default, errorscript as "module.exports", type Options };

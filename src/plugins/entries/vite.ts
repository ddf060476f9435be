import type { Plugin } from "vite";
import { core, requirable } from "../unplugin.ts";
import type { Options } from "../shared/options.ts";

const errorscript = requirable(core.vite) as (options?: Options) => Plugin[];

export { errorscript as default, errorscript as "module.exports", type Options };

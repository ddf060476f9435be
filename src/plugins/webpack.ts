import type { WebpackPluginInstance } from "webpack";
import { core, requirable } from "./core.ts";
import type { Options } from "./options.ts";

const errorscript = requirable(core.webpack) as (options?: Options) => WebpackPluginInstance;

export { errorscript as default, errorscript as "module.exports", type Options };

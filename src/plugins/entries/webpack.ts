import type { WebpackPluginInstance } from "webpack";
import { core, requirable } from "../unplugin.ts";
import type { Options } from "../shared/options.ts";

const errorscript = requirable(core.webpack) as (options?: Options) => WebpackPluginInstance;

export { errorscript as default, errorscript as "module.exports", type Options };

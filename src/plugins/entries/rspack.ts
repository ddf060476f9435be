import type { RspackPluginInstance } from "@rspack/core";
import { core, requirable } from "../unplugin.ts";
import type { Options } from "../shared/options.ts";

const errorscript = requirable(core.rspack) as (options?: Options) => RspackPluginInstance;

export { errorscript as default, errorscript as "module.exports", type Options };

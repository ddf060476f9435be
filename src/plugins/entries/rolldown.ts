import type { Plugin } from "rolldown";
import { core, requirable } from "../unplugin.ts";
import type { Options } from "../shared/options.ts";

const errorscript = requirable(core.rolldown) as (options?: Options) => Plugin;

export { errorscript as default, errorscript as "module.exports", type Options };

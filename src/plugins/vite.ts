import type { Plugin } from "vite";
import { core, requirable } from "./core.ts";
import type { Options } from "./options.ts";

const errorscript = requirable(core.vite) as (options?: Options) => Plugin[];

export { errorscript as default, errorscript as "module.exports", type Options };

import type { Plugin } from "prettier";
import { AST_FORMAT, parser } from "./parser.ts";
import { printer } from "./printer.ts";

/* `errorscript/prettier` */

const plugin: Plugin = {
  languages: [
    {
      name: "ErrorScript",
      parsers: ["errorscript"],
      extensions: [".ets", ".etsx"],
      vscodeLanguageIds: ["errorscript", "errorscriptreact"],
    },
  ],
  parsers: { errorscript: parser },
  printers: { [AST_FORMAT]: printer },
};

export { plugin as default, plugin as "module.exports" };

import { versionOf } from "../../version.ts";
import { parseForESLint } from "./parser.ts";
import { postprocess, preprocess } from "./processor.ts";
import { ruleFor } from "./rules.ts";
import { typescriptEslint } from "./typescript-eslint.ts";

/* `errorscript/eslint` */

interface Config {
  readonly name: string;
  readonly files: string[];
}

interface Plugin {
  readonly meta: { readonly name: string; readonly version: string };
  readonly configs: { readonly recommended: Config[] };
}

const OURS = ["**/*.ets", "**/*.etsx"];
const TYPESCRIPT = ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"];

const meta = { name: "errorscript", version: versionOf("errorscript") };
const recommended: Config[] = [];
const errorscript = {
  meta,
  rules: { errors: ruleFor("error"), warnings: ruleFor("warning") },
  configs: { recommended },
};

const configs = [
  {
    name: "errorscript/parser",
    files: [...OURS, ...TYPESCRIPT],
    plugins: { errorscript },
    languageOptions: { parser: { meta, parseForESLint } },
    rules: { "errorscript/errors": "error", "errorscript/warnings": "warn" },
  },
  {
    name: "errorscript/processor",
    files: [...OURS, "**/*.d.ts"],
    processor: { meta, preprocess, postprocess, supportsAutofix: true },
  },
  // typescript-eslint's presets adjust the core rules only for the extensions that they know.
  { name: "errorscript/core-rules", files: OURS, rules: typescriptEslint.configs.eslintRecommended.rules },
];
recommended.push(...configs);

const plugin: Plugin = errorscript;

export { plugin as default, plugin as "module.exports" };

import { chmodSync, copyFileSync, rmSync } from "node:fs";
import { basename, isAbsolute } from "node:path";
import { build, transform } from "esbuild";
import { babelSeam } from "./scripts/babel-seam.mjs";

const bundlers = ["vite", "webpack", "rspack", "esbuild", "rollup", "rolldown"];
const tools = ["prettier", "eslint", "jest", "next", "bun", "tsserver"];

const input = {
  index: "src/index.ts",
  etsc: "src/cli/main.ts",
  command: "src/cli/command.ts",
  "checker-worker": "src/project/worker.ts",
  "package-worker": "src/effects/packages/worker.ts",
  "content-mapper": "src/editor/content-mapper.ts",
  "webpack-loader": "src/plugins/webpack/loader.ts",
  register: "src/plugins/entries/register.ts",
  playground: "playground/web/service.ts",
  "node-hooks": "src/plugins/node/hooks.ts",
  "next-loader": "src/tools/next/loader.ts",
  "errorscript-next-actions": "src/tools/next/actions-file.ts",
  "jest-preset": "src/tools/jest/preset.ts",
  "jest-prettier": "src/tools/jest/prettier.ts",
  "jest-resolver": "src/tools/jest/resolver.ts",
  ...Object.fromEntries(bundlers.map((name) => [name, `src/plugins/entries/${name}.ts`])),
  ...Object.fromEntries(tools.map((name) => [name, `src/tools/${name}/index.ts`])),
};

const typescript = {
  name: "typescript",
  async transform(text, id) {
    if (id.endsWith(".json")) return `export default JSON.parse(${JSON.stringify(JSON.stringify(JSON.parse(text)))});`;
    return id.endsWith(".ts") ? (await transform(text, { loader: "ts", target: "node20" })).code : null;
  },
};

// The report inlines these, so each must be one file with no imports.
const reportPage = {
  name: "report-page",
  async generateBundle() {
    const entryPoints = ["main.ts", "style.css"].map((name) => ({ in: `src/report/page/${name}`, out: "report-page" }));
    const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, outdir: "dist", write: false });
    for (const { path, text } of outputFiles) this.emitFile({ type: "asset", fileName: basename(path), source: text });
  },
};

const dist = {
  name: "dist",
  renderStart: () => rmSync("dist", { recursive: true, force: true }),
  writeBundle() {
    chmodSync("dist/etsc.js", 0o755);
    copyFileSync("src/program/pack.schema.json", "dist/pack.schema.json");
  },
};

export default {
  input,
  external: (id) => !id.startsWith(".") && !isAbsolute(id),
  plugins: [babelSeam(), typescript, reportPage, dist],
  // Chunks stay beside the entries, so that `new URL("./checker-worker.js", import.meta.url)` holds in any of them.
  output: { dir: "dist", chunkFileNames: "chunk-[name]-[hash].js", hoistTransitiveImports: false },
};

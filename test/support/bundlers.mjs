import { rspack } from "@rspack/core";
import * as esbuild from "esbuild";
import forEsbuild from "errorscript/esbuild";
import forRolldown from "errorscript/rolldown";
import forRollup from "errorscript/rollup";
import forRspack from "errorscript/rspack";
import forVite from "errorscript/vite";
import forWebpack from "errorscript/webpack";
import { rolldown } from "rolldown";
import { rollup } from "rollup";
import * as vite from "vite";
import webpack from "webpack";

/* Each builds `src/main.ets` to `out/main.mjs` with a source map, and gives the text of its errors and warnings. */

async function collecting(build) {
  const warnings = [];
  const errors = await build((warning) => warnings.push(warning.message ?? warning)).then(
    () => [],
    (error) => [error.message],
  );
  return { errors, warnings };
}

// Rolldown warns when a build takes over three seconds, which depends on the machine's load.
const UNTIMED = { checks: { bundlerTimings: false } };

const rollupLike = (bundle, plugin, more) => (box, options) =>
  collecting(async (onwarn) => {
    const result = await bundle({ input: box.path("src/main.ets"), plugins: [plugin(options)], onwarn, ...more });
    await result.write({ file: box.path("out/main.mjs"), sourcemap: true });
    await result.close();
  });

export function webpackConfig(box, plugin, more) {
  return {
    mode: "production",
    context: box.root,
    entry: "./src/main.ets",
    target: "node",
    devtool: "source-map",
    optimization: { minimize: false },
    output: { path: box.path("out"), filename: "main.mjs" },
    plugins: [plugin],
    ...more,
  };
}

export function textsOf(stats) {
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
  return { errors: errors.map(({ message }) => message), warnings: warnings.map(({ message }) => message) };
}

const webpackLike = (bundle, plugin) => (box, options, more) =>
  new Promise((resolve, reject) => {
    bundle(webpackConfig(box, plugin(options), more), (error, stats) =>
      error ? reject(error) : resolve(textsOf(stats)),
    );
  });

export function esbuildConfig(box, options) {
  const output = { outfile: "out/main.mjs", bundle: true, format: "esm", sourcemap: true };
  return {
    absWorkingDir: box.root,
    entryPoints: ["src/main.ets"],
    ...output,
    logLevel: "silent",
    plugins: [forEsbuild(options)],
  };
}

export const BUNDLERS = {
  vite: (box, options) =>
    collecting((onwarn) =>
      vite.build({
        root: box.root,
        configFile: false,
        logLevel: "silent",
        plugins: [forVite(options)],
        build: {
          outDir: "out",
          sourcemap: true,
          minify: false,
          lib: { entry: "src/main.ets", formats: ["es"], fileName: () => "main.mjs" },
          rolldownOptions: { onwarn, ...UNTIMED },
        },
      }),
    ),
  rollup: rollupLike(rollup, forRollup),
  rolldown: rollupLike(rolldown, forRolldown, UNTIMED),
  webpack: webpackLike(webpack, forWebpack),
  rspack: webpackLike(rspack, forRspack),
  async esbuild(box, options) {
    const { errors, warnings } = await esbuild.build(esbuildConfig(box, options)).catch((failure) => failure);
    const format = (messages) => esbuild.formatMessages(messages, { kind: "error" });
    return { errors: await format(errors), warnings: await format(warnings) };
  },
};

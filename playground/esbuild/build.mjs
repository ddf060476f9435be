import errorscript from "errorscript/esbuild";
import { context } from "esbuild";

const build = await context({
  entryPoints: ["main.ets"],
  bundle: true,
  format: "esm",
  sourcemap: true,
  outdir: "dist",
  logLevel: "info",
  plugins: [errorscript()],
});

if (process.argv.includes("--watch")) {
  await build.watch();
  await build.serve({ host: "127.0.0.1", servedir: "." });
} else {
  await build.rebuild().catch(() => (process.exitCode = 1));
  await build.dispose();
}

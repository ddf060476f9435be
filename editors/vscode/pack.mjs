import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

/* `npm run vsix [output]` */

const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const readJson = (path) => JSON.parse(readFileSync(inRepository(path), "utf8"));
const COPIED = [
  "LICENSE",
  "grammar/errorscript.tmLanguage.json",
  "grammar/errorscriptreact.tmLanguage.json",
  "editors/vscode/language-configuration.json",
];
/** TypeScript's server takes a plugin only as a package. */
const PLUGIN = { name: "errorscript-tsserver", version: "1.0.0", main: "index.js" };

const cwd = mkdtempSync(join(tmpdir(), "errorscript-vsix-"));
try {
  const manifest = {
    ...readJson("editors/vscode/manifest.json"),
    version: readJson("package.json").version,
    files: ["*", "node_modules/**"],
    dependencies: { [PLUGIN.name]: PLUGIN.version },
  };
  const pluginDirectory = join(cwd, "node_modules", PLUGIN.name);
  mkdirSync(pluginDirectory, { recursive: true });
  writeFileSync(join(pluginDirectory, "package.json"), JSON.stringify(PLUGIN));
  copyFileSync(inRepository("editors/vscode/tsserver-plugin.cjs"), join(pluginDirectory, PLUGIN.main));
  writeFileSync(join(cwd, "package.json"), JSON.stringify(manifest));
  for (const path of COPIED) copyFileSync(inRepository(path), join(cwd, basename(path)));
  const entryPoints = [inRepository("editors/vscode/extension.mjs")];
  await build({
    entryPoints,
    outfile: join(cwd, manifest.main),
    bundle: true,
    minify: true,
    platform: "node",
    external: ["vscode"],
  });
  await createVSIX({
    cwd,
    packagePath: resolve(process.argv[2] ?? "errorscript.vsix"),
    useYarn: false,
    allowMissingRepository: true,
  });
} finally {
  rmSync(cwd, { recursive: true });
}

import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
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

const cwd = mkdtempSync(join(tmpdir(), "errorscript-vsix-"));
try {
  const manifest = {
    ...readJson("editors/vscode/manifest.json"),
    version: readJson("package.json").version,
    files: ["*"],
  };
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
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  rmSync(cwd, { recursive: true });
}

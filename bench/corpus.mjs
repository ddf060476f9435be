import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/* The sources of real packages, fetched from npm into `.corpus/`, which is not committed. */

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const CORPUS = join(ROOT, ".corpus");
export const ETSC = join(ROOT, "dist/etsc.js");
export const TSC_7 = join(ROOT, "node_modules/typescript/bin/tsc");

export const PACKAGES = {
  zod: { version: "4.6.7" },
  rxjs: { version: "7.8.2", options: { module: "commonjs", target: "es2017" } },
  effect: { version: "3.22.6" },
  "@tanstack/react-router": { version: "1.171.0", options: { jsx: "react-jsx", verbatimModuleSyntax: true } },
  sprotty: {
    version: "1.4.0",
    options: {
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      jsx: "react",
      strictPropertyInitialization: false,
    },
  },
  "@tanstack/router-generator": { version: "1.169.1" },
};

const TOOLS = {
  "@types/node": "20",
  "@types/react": "19",
  "@types/react-dom": "19",
};
const NOT_SOURCE = /(?:^|\/)(?:tests?|__tests__|benchmarks)\/|\.(?:test|spec)\.tsx?$/;

export function install() {
  const dependencies = {
    ...TOOLS,
    ...Object.fromEntries(Object.entries(PACKAGES).map(([name, { version }]) => [name, version])),
  };
  const manifest = JSON.stringify({ private: true, dependencies });
  const stamp = join(CORPUS, "installed.json");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === manifest) return;
  writeTree(CORPUS, { "package.json": manifest });
  execFileSync("npm", ["install", "--ignore-scripts", "--legacy-peer-deps", "--no-audit", "--no-fund"], {
    cwd: CORPUS,
    stdio: ["ignore", 2, 2],
  });
  fs.writeFileSync(stamp, manifest);
}

/** Replaces a directory with these files. */
export function writeTree(directory, files) {
  fs.rmSync(directory, { recursive: true, force: true });
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(directory, name)), { recursive: true });
    fs.writeFileSync(join(directory, name), text);
  }
  return directory;
}

export function readTree(directory, accepts = () => true) {
  const names = fs
    .readdirSync(directory, { recursive: true })
    .filter((name) => accepts(name) && fs.statSync(join(directory, name)).isFile());
  return Object.fromEntries(names.sort().map((name) => [name, fs.readFileSync(join(directory, name), "utf8")]));
}

export function configFor(options) {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "preserve",
    lib: ["esnext", "dom"],
    types: ["node"],
    skipLibCheck: true,
  };
  return JSON.stringify({
    compilerOptions: { ...compilerOptions, rootDir: "src", outDir: "out", ...options },
    errorscript: { strictErrors: true },
    include: ["src"],
  });
}

function isRenamed(name) {
  return /(?<!\.d)\.tsx?$/.test(name);
}

/** Lays out a package's sources as a project. The variant `ts` keeps their names, and any other renames them. */
export function project(name, variant, rewrite = (text) => text) {
  const sources = readTree(
    join(CORPUS, "node_modules", name, "src"),
    (file) => /\.tsx?$/.test(file) && !NOT_SOURCE.test(file),
  );
  const files = Object.entries(sources).map(([file, text]) =>
    isRenamed(file)
      ? [`src/${variant.startsWith("ts") ? file : file.replace(/\.(tsx?)$/, ".e$1")}`, rewrite(text)]
      : [`src/${file}`, text],
  );
  return writeTree(directoryOf(name, variant), {
    ...Object.fromEntries(files),
    "tsconfig.json": configFor(PACKAGES[name].options),
  });
}

export function directoryOf(name, variant) {
  return join(CORPUS, "projects", name.split("/").at(-1), variant);
}

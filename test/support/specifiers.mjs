import { sandbox, tsconfig } from "./sandbox.mjs";

/** Each specifier that the checker accepts, and the file that it means. */
export const SPECIFIERS = {
  "./a": "src/a.ets",
  "./a.js": "src/a.ets",
  "./a.ts": "src/a.ets",
  "./a.ets": "src/a.ets",
  "./view": "src/view.etsx",
  "./view.js": "src/view.etsx",
  "./view.jsx": "src/view.etsx",
  "./view.tsx": "src/view.etsx",
  "./view.etsx": "src/view.etsx",
  "./folder": "src/folder/index.ets",
  "./folder/": "src/folder/index.ets",
  "./dotted.name": "src/dotted.name.ets",
  "./plain": "src/plain.ts",
  "./plain.js": "src/plain.ts",
  "./z.mjs": "src/z.mts",
  "./twin": "src/twin.ts",
  "./twin.ets": "src/twin.ets",
  "./a.ets?fresh": "src/a.ets",
  "./a.js?fresh": "src/a.ets",
  "@/a": "src/a.ets",
  "@/a.js": "src/a.ets",
  "@/a.ts": "src/a.ets",
  "@/a.ets": "src/a.ets",
  "@/a.ets?fresh": "src/a.ets",
  "@/view.tsx": "src/view.etsx",
  "@/folder": "src/folder/index.ets",
  "@/plain": "src/plain.ts",
  "@/special/index": "src/folder/index.ets",
  "@/second": "generated/second.ets",
  exact: "src/a.ets",
  shadowing: "src/a.ets",
  "#js": "src/a.ets",
  "#ts": "src/a.ets",
  "#ets": "src/a.ets",
  "#all/view": "src/view.etsx",
  "app/self": "src/a.ets",
  "@shop/exports": "packages/exports/index.ets",
  "@shop/exports/js": "packages/exports/index.ets",
  "@shop/exports/ets": "packages/exports/index.ets",
  "@shop/main": "packages/main/lib.ets",
  "@shop/main/lib.js": "packages/main/lib.ets",
};

/** An application whose `src/main.ets` prints, as JSON, the file that each specifier leads to. */
export function specifierApp() {
  const specifiers = Object.keys(SPECIFIERS);
  // The type of each export is its file's name, so the checker is held to the table too.
  const modules = [...new Set(Object.values(SPECIFIERS))].map((file) => [
    file,
    `export const file = ((): "${file}"${file.includes(".ets") ? " throws never" : ""} => "${file}")();`,
  ]);
  const paths = {
    "@/*": ["../src/*", "../generated/*"],
    "@/special/*": ["../src/folder/*"],
    exact: ["../src/a.ts"],
    shadowing: ["../src/a.ets"],
  };
  const importer = [
    ...specifiers.map((specifier, index) => `import { file as f${index} } from "${specifier}";`),
    `export const found = { ${specifiers.map((each, index) => `"${each}": f${index} satisfies "${SPECIFIERS[each]}"`)} };`,
  ].join("\n");
  const box = sandbox({
    ...Object.fromEntries(modules),
    "config/base.json": tsconfig({ paths, jsx: "react-jsx", allowImportingTsExtensions: true, noEmit: true }),
    "tsconfig.json": { extends: "./config/base.json", include: ["src"] },
    "package.json": {
      name: "app",
      type: "module",
      exports: { "./self": "./src/a.js" },
      imports: { "#js": "./src/a.js", "#ts": "./src/a.ts", "#ets": "./src/a.ets", "#all/*": "./src/*.js" },
    },
    "packages/exports/package.json": {
      exports: { ".": { require: "./absent.js", import: "./index.ts" }, "./js": "./index.js", "./ets": "./index.ets" },
    },
    "packages/main/package.json": { main: "lib.ts" },
    "node_modules/shadowing/index.js": `exports.file = "the package";`,
    "src/queries.d.ts": `declare module "*?fresh" { export const file: "src/a.ets"; }`,
    "src/from-ets.ets": importer,
    "src/from-ts.ts": importer,
    "src/main.ets": `import * as ets from "./from-ets"; import * as ts from "./from-ts";
      console.log(JSON.stringify({ ets: ets.found, ts: ts.found }));`,
  });
  for (const name of ["exports", "main"]) box.symlink(`node_modules/@shop/${name}`, box.path(`packages/${name}`));
  return box;
}

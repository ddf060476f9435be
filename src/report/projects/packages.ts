/* Finds the source files behind what the repository's own packages export. A manifest names their output. */

import { dirname } from "node:path";
import { parse } from "jsonc-parser";
import { readText } from "../../text/files.ts";
import { absolutePath, isInside, relativePath } from "../../text/paths.ts";
import type { Repository } from "./discover.ts";

export interface OwnPackage {
  readonly name: string;
  readonly directory: string;
  readonly entries: readonly { readonly specifier: string; readonly file: string }[];
}

const EXTENSIONS = [".ts", ".tsx", ".ets", ".etsx", ".mts", ".cts"];
const OUTPUT_FOLDERS = /^(?:(?:dist|lib|build|out|esm|cjs|es|types)\/)+/;

export function ownPackages({ manifests, projects }: Repository): OwnPackage[] {
  const sources = new Set(projects.flatMap(({ config }) => config.files));
  const outputs = projects.flatMap(({ config }) => (config.options.outDir ? config : []));

  function sourceOf(directory: string, target: string): string | undefined {
    const path = absolutePath(directory, target).replace(/(?:\.d)?\.(?:[cm]?[jt]s|[jt]sx|etsx?)$/, "");
    const configured = outputs.flatMap(({ options: { outDir, rootDir }, directory: home }) =>
      isInside(outDir!, path) ? absolutePath(rootDir ?? home, relativePath(outDir!, path)) : [],
    );
    const inner = relativePath(directory, path).replace(OUTPUT_FOLDERS, "");
    return [path, ...configured, absolutePath(directory, "src", inner), absolutePath(directory, inner)]
      .flatMap((stem) => [stem, `${stem}/index`])
      .flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))
      .find((file) => sources.has(file));
  }

  return manifests.flatMap((path) => {
    const manifest = (parse(readText(path) ?? "") ?? {}) as Readonly<Record<string, unknown>>;
    const { name } = manifest;
    if (typeof name !== "string") return [];
    const directory = dirname(path);
    const entries = subpathsOf(manifest).flatMap(([subpath, targets]) => {
      const file = stringsIn(targets)
        .map((target) => sourceOf(directory, target))
        .find((each) => each !== undefined);
      return file ? { specifier: name + subpath.slice(1), file } : [];
    });
    return { name, directory, entries };
  });
}

function subpathsOf({ exports, source, types, module, main }: Readonly<Record<string, unknown>>): [string, unknown][] {
  const subpaths = Object.entries(typeof exports === "object" ? (exports ?? {}) : {});
  return subpaths.some(([key]) => key.startsWith(".")) ? subpaths : [[".", [exports, source, types, module, main]]];
}

function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

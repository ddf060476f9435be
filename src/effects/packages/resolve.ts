/* Finds the JavaScript that a specifier loads, as Node or a bundler does. */

import { dirname } from "node:path";
import { resolveExports, resolveImports, type PathConditions, type PathConditionsMap } from "resolve-pkg-maps";
import { Files } from "./files.ts";
import { absolutePath, ancestorsOf } from "../../text/paths.ts";

export type Loader = "import" | "require";

/**
 * The conditions of `exports` that hold where a program runs, beside `import` or `require`. With `module` a bundler loads
 * it, and takes the field of that name before `main`. With `browser` it takes that field first.
 */
export type Conditions = readonly string[];

/** The directory of the package that has a file. A manifest without a name only sets the module format. */
export function packageAround(files: Files, file: string): string | undefined {
  for (const folder of ancestorsOf(dirname(file)))
    if (typeof files.manifestIn(folder)?.name === "string") return folder;
  return undefined;
}

export class Resolver {
  constructor(
    readonly files: Files,
    readonly conditions: Conditions,
    readonly loader: Loader,
  ) {}

  /** The real path of the file, if there is one. */
  resolve(specifier: string, importer: string): string | undefined {
    const found = this.#find(specifier, importer);
    const file = found && this.#forBrowser(found);
    return file && this.files.realPathOf(file);
  }

  #find(specifier: string, importer: string): string | undefined {
    if (/^\.\.?(?:\/|$)/.test(specifier)) return this.#fileAt(absolutePath(dirname(importer), specifier));
    const own = packageAround(this.files, importer);
    if (specifier.startsWith("#")) return own && this.#mapped(own, specifier);
    const [, name, subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
    const manifest = own === undefined ? undefined : this.files.manifestIn(own);
    if (manifest?.name === name && manifest?.exports) return this.#mapped(own!, subpath.slice(1));
    for (const folder of name ? ancestorsOf(dirname(importer)) : []) {
      const directory = absolutePath(folder, "node_modules", name!);
      if (this.files.manifestIn(directory)?.exports) return this.#mapped(directory, subpath.slice(1));
      const found = this.#fileAt(directory + subpath);
      if (found) return found;
    }
    return undefined;
  }

  #withEnding(stem: string, endings: readonly string[]): string | undefined {
    return endings.map((ending) => stem + ending).find((each) => this.files.exists(each));
  }

  /** A bundler also tries `.mjs` first, and Node never does. */
  #fileAt(path: string): string | undefined {
    const { conditions, loader } = this;
    const isBundled = conditions.includes("module");
    const endings =
      isBundled && loader === "import" ? ["", ".mjs", ".js", ".json", ".cjs"] : ["", ".js", ".json", ".node"];
    const found = this.#withEnding(path, endings);
    if (found) return found;
    const { main, module, browser } = this.files.manifestIn(path) ?? {};
    for (const entry of [
      conditions.includes("browser") && browser,
      isBundled && loader === "import" && module,
      main,
      ".",
    ]) {
      const stem = typeof entry === "string" && absolutePath(path, entry);
      const file =
        stem && ((stem !== path && this.#withEnding(stem, endings)) || this.#withEnding(`${stem}/index`, endings));
      if (file) return file;
    }
    return undefined;
  }

  #mapped(directory: string, specifier: string): string | undefined {
    const { exports, imports } = this.files.manifestIn(directory)!;
    // A build step may turn one way of loading into the other.
    for (const loader of [this.loader, this.loader === "import" ? "require" : "import"]) {
      try {
        const [target] = specifier.startsWith("#")
          ? resolveImports(imports as PathConditionsMap, specifier, [...this.conditions, loader])
          : resolveExports(exports as PathConditions, specifier, [...this.conditions, loader]);
        if (target) return this.#find(target, `${directory}/package.json`);
      } catch {
        // It has no entry for these conditions.
      }
    }
    return undefined;
  }

  /** `"browser": { "./node.js": "./web.js" }`. What is replaced with nothing cannot be read. */
  #forBrowser(file: string): string | undefined {
    const directory = this.conditions.includes("browser") ? packageAround(this.files, file) : undefined;
    const { browser } = (directory && this.files.manifestIn(directory)) || {};
    const replaced = Object.entries(typeof browser === "object" ? (browser ?? {}) : {}).find(([from]) =>
      [file, file.replace(/\.js$/, "")].includes(absolutePath(directory!, from)),
    );
    if (!replaced) return file;
    return typeof replaced[1] === "string" ? this.#fileAt(absolutePath(directory!, replaced[1])) : undefined;
  }
}

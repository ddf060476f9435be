/* Which builds of a package may run in a project? Its compiler options tell how it is loaded, and where. */

import { dirname } from "node:path";
import { ModuleKind, ModuleResolutionKind, type CompilerOptions } from "typescript/sync";
import { getOrCreate, uniqueBy } from "../../text/collections.ts";
import { ancestorsOf } from "../../text/paths.ts";
import type { Files } from "./files.ts";
import { Resolver, type Conditions, type Loader } from "./resolve.ts";
import type { Build } from "./summary.ts";

/** Only some of the versions of Node that are in use know `module-sync`. */
const IN_NODE: readonly Conditions[] = [["node"], ["node", "module-sync"]];

export class Builds {
  readonly #known = new Map<string, readonly Build[]>();
  readonly #places: readonly Conditions[];
  readonly #module: ModuleKind | undefined;

  constructor(
    readonly files: Files,
    { module, moduleResolution, customConditions = [], lib, types }: CompilerOptions,
  ) {
    this.#module = module;
    const isNode =
      this.#followsNode ||
      module === ModuleKind.CommonJS ||
      moduleResolution === ModuleResolutionKind.Node16 ||
      moduleResolution === ModuleResolutionKind.NodeNext;
    const hasDom = !lib || lib.some((name) => /\b(?:dom|webworker)\b/i.test(name));
    const hasNode = !hasDom || !types || types.some((name) => name === "node" || name === "*");
    // What is bundled for a server may as well leave its packages to Node.
    const places = isNode
      ? IN_NODE
      : [...(hasNode ? [["node", "module"], ...IN_NODE] : []), ...(hasDom ? [["browser", "module"]] : [])];
    this.#places = places.map((conditions) => [...conditions, ...customConditions]);
  }

  get #followsNode(): boolean {
    return this.#module !== undefined && this.#module >= ModuleKind.Node16 && this.#module <= ModuleKind.NodeNext;
  }

  /** What an `import` statement in a file is compiled to. */
  loaderIn(file: string): Loader {
    const [, format] = /\.([cm])e?[jt]sx?(?:\.tsx?)?$/.exec(file) ?? [];
    if (format) return format === "c" ? "require" : "import";
    if (!this.#followsNode) return this.#module === ModuleKind.CommonJS ? "require" : "import";
    const manifest = ancestorsOf(dirname(file))
      .map((folder) => this.files.manifestIn(folder))
      .find(Boolean);
    return manifest?.type === "module" ? "import" : "require";
  }

  /** The files that a package's name may stand for in a file of the project. */
  of(specifier: string, importer: string, loader: Loader = this.loaderIn(importer)): readonly Build[] {
    return getOrCreate(this.#known, `${specifier} ${loader} ${dirname(importer)}`, () => {
      const builds = this.#places.flatMap((conditions) => {
        const entry = new Resolver(this.files, conditions, loader).resolve(specifier, importer);
        return entry ? { entry, conditions } : [];
      });
      return uniqueBy(builds, ({ entry }) => entry);
    });
  }

  /** A file inside a package, as the first place loads it. */
  at(entry: string): Build {
    return { entry, conditions: this.#places[0]! };
  }
}

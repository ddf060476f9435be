/* Which packs speak of a declaration, given the versions that are installed, and what do they say? */

import { dirname } from "node:path";
import * as ts from "typescript/ast";
import type { Node, SourceFile } from "typescript/ast";
import type { Config } from "../../program/config.ts";
import { memoizeNode } from "../../program/node-memo.ts";
import { getOrCreate, memoize } from "../../text/collections.ts";
import { asTypeScript, isInside, isInstalled, isOfPackage, isPlatformFile, relativePath } from "../../text/paths.ts";
import { builtinName } from "../builtins/identify.ts";
import { lookUpIn, type Match } from "../builtins/look-up.ts";
import { isFunctionLiteral, wrapperOf } from "../tree/nodes.ts";
import { PACKS } from "./all.ts";
import { registrationsOf, type Model, type Pack, type Part } from "./pack.ts";
import { expanded, merged, partsOf, type Merged } from "./parts.ts";
import { installedVersion, isInRange, manifestOver, type Manifest } from "./versions.ts";

/** The parts of one pack that fit what is installed. */
export interface InstalledPack extends Merged {
  readonly pack: Pack;
  /** Such as `zod 4`. For the project's own functions, the file of the pack. */
  readonly label: string;
  /** For a user's pack, its path from the config. */
  readonly file: string | undefined;
  /** Whether it speaks of the project's own functions. */
  readonly isOfProject: boolean;
  readonly isTested: boolean;
}

export interface Packed extends Match<Model> {
  readonly installed: InstalledPack;
}

interface Loaded {
  readonly pack: Pack;
  readonly parts: readonly Part[];
  readonly file: string | undefined;
  readonly installed: Map<string, InstalledPack>;
}

/** A generator's imports come after its comments, and after what other generators have put before those. */
const TOP_OF_FILE = 20_000;
const NONE: readonly InstalledPack[] = [];

/** The key of a declaration in a pack. `const f = () => {}` is `f`. */
export const keyOfDeclared: (declaration: Node) => string = memoizeNode((declaration) => {
  const { parent } = isFunctionLiteral(declaration) ? wrapperOf(declaration) : { parent: undefined };
  const isNamed =
    parent && (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent));
  return builtinName(isNamed ? parent : declaration);
});

/** Whether a part speaks of what a file declares, whatever the version. */
export function speaksOf(part: Part, path: string, text: string): boolean {
  const holds = (place: string): boolean =>
    asTypeScript(place) === path || isInside(place, path) || isOfPackage(path, place);
  if (part.generated && new RegExp(part.generated, "m").test(text.slice(0, TOP_OF_FILE))) return true;
  if (part.declaredIn) return part.declaredIn.some(holds);
  return part.package ? isOfPackage(path, part.package) : !isInstalled(path) && !isPlatformFile(path);
}

/** A project's packs, and after them ours. */
export class Packs {
  /** Whether the project has packs. Only those can speak of code that can be read. */
  readonly hasOwn: boolean;
  /** The names of the attributes that some pack speaks of. Only those are worth a question. */
  readonly attributeNames: Readonly<Record<string, true>>;
  /** The same for the methods that send to a receiver. */
  readonly senderNames: ReadonlySet<string | undefined>;
  readonly #loaded: readonly Loaded[];
  readonly #versions = new Map<string, string | null>();
  readonly #manifests = new Map<string, Manifest | null>();
  readonly #packsWithFiles = new Map<string, readonly InstalledPack[]>();
  readonly #directory: string;
  readonly #choices = memoize((_declaring: SourceFile) => new WeakMap<SourceFile, readonly InstalledPack[]>());

  constructor({ packs, directory }: Config) {
    this.#directory = directory;
    this.hasOwn = packs.length > 0;
    this.#loaded = [...packs, ...PACKS.map((json) => ({ json, path: undefined }))].map(({ json, path }) => ({
      pack: json as Pack,
      parts: partsOf(json as Pack, path),
      file: path && relativePath(directory, path),
      installed: new Map(),
    }));
    const models = this.parts.flatMap((part) => Object.entries(expanded(part.functions ?? {})));
    const senders = models.filter(([, model]) => registrationsOf(model).some(({ as }) => as === "sender"));
    this.senderNames = new Set(senders.map(([key]) => key.split(".").at(-1)));
    const attributes = this.parts.flatMap((part) => Object.keys(expanded(part.attributes ?? {})));
    this.attributeNames = Object.fromEntries(attributes.map((key) => [key.split(".").at(-1), true]));
  }

  get parts(): Part[] {
    return this.#loaded.flatMap(({ parts }) => parts);
  }

  /** `use` is where the declaration is used. Types from `@types` describe whichever version is installed for that. */
  of(declaration: Node, use: Node = declaration): readonly InstalledPack[] {
    const declaring = declaration.getSourceFile();
    const candidates = this.#candidatesFor(declaring);
    if (candidates.length === 0) return NONE;
    return getOrCreate(this.#choices(declaring), use.getSourceFile(), ({ fileName: using }) => {
      const { fileName } = declaring;
      const files = isOfPackage(fileName, "@types/*") ? [using, fileName] : [fileName, using];
      return candidates.flatMap(([loaded, parts]) => this.#install(loaded, parts, files, using) ?? []);
    });
  }

  /** What the first pack that names a declaration says. `name` is its key. */
  modelOf(
    declaration: Node,
    name: string,
    use?: Node,
    table: "functions" | "attributes" = "functions",
  ): Packed | undefined {
    for (const installed of this.of(declaration, use)) {
      const match = lookUpIn(installed[table], name);
      if (match) return { ...match, installed };
    }
    return undefined;
  }

  /** The folder of a file's `package.json`, and the packs that say which files the packages named there call. */
  withFiles(file: string): { home: string; packs: readonly InstalledPack[] } {
    const { home, dependencies } = manifestOver(dirname(file), this.#manifests) ?? {
      home: this.#directory,
      dependencies: [],
    };
    const isUsed = (part: Part): boolean => part.package === undefined || dependencies.includes(part.package);
    const packs = getOrCreate(this.#packsWithFiles, home, () =>
      this.#loaded.flatMap((loaded) => {
        const parts = loaded.parts.filter(isUsed);
        return (parts.some(({ files }) => files) && this.#install(loaded, parts, [file], file)) || [];
      }),
    );
    return { home, packs };
  }

  readonly #candidatesFor = memoize(({ fileName, text }: SourceFile) =>
    this.#loaded.flatMap((loaded): [Loaded, Part[]][] => {
      const says = (part: Part): boolean => part.package !== undefined || !!(part.functions ?? part.attributes);
      const parts = loaded.parts.filter((part) => says(part) && speaksOf(part, fileName, text));
      return parts.length > 0 ? [[loaded, parts]] : [];
    }),
  );

  #install(loaded: Loaded, parts: readonly Part[], files: readonly string[], using: string): InstalledPack | undefined {
    const versionAt = (file: string, name: string): string | null =>
      installedVersion(name, dirname(file), this.#versions);
    // A project that only checks types may have nothing else.
    const versionOf = ({ package: name }: Part): string =>
      (name && [name, `@types/${name}`].flatMap((each) => files.flatMap((file) => versionAt(file, each) ?? []))[0]) ??
      "";
    const fitting = parts.filter(
      (part) =>
        (!part.requires || versionAt(using, part.requires) !== null) &&
        (!part.versions || isInRange(versionOf(part), part.versions)),
    );
    const [first] = fitting;
    if (!first) return undefined;
    const version = versionOf(first);
    const tested = first.tested?.find((start) => version.startsWith(`${start}.`));
    const shown = tested ?? /^(?:0\.)?\d+/.exec(version)?.[0];
    const { pack, file } = loaded;
    const label = first.package ? [first.package, shown].filter(Boolean).join(" ") : file!;
    const key = `${label} ${fitting.map((part) => loaded.parts.indexOf(part)).join()}`;
    const isTested = tested !== undefined || !first.tested;
    return getOrCreate(loaded.installed, key, () => ({
      ...merged(fitting),
      pack,
      label,
      file,
      isOfProject: !first.package,
      isTested,
    }));
  }
}

/** An install or an edit of a pack makes a new config, and so new packs. */
export const packsOf: (config: Config) => Packs = memoize((config) => new Packs(config));

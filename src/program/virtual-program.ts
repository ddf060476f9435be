import type { Node, SourceFile } from "typescript/ast";
import { createFileSystemLayer } from "typescript/fs";
import type { Checker, CompilerOptions, Program, Snapshot } from "typescript/sync";
import { findExtensions } from "../syntax/extensions.ts";
import { NO_EXTENSIONS } from "../syntax/model.ts";
import {
  absolutePath,
  isDefaultLibrary,
  isInstalled,
  isPlainTypeScript,
  isPlatformFile,
  isScript,
} from "../text/paths.ts";
import type { Range } from "../text/range.ts";
import type { Compiler } from "./compiler.ts";
import type { Config } from "./config.ts";
import { namesFor } from "./disk.ts";
import { PRELUDE, PRELUDE_NAME } from "./markers.ts";
import { Source } from "./source.ts";
import { fileNameOf } from "./node-memo.ts";

/** A TypeScript program over the lowered texts of a project, which moves from snapshot to snapshot as they change. */
export class VirtualProgram {
  /** Every script that TypeScript has asked for, by the name that it knows. */
  readonly #sources = new Map<string, Source>();
  readonly #trees = new Map<string, SourceFile | undefined>();
  readonly #roots: string[];
  #snapshot: Snapshot;
  #native: Program;
  #fileNames: readonly string[] | undefined;
  #members: Set<string> | undefined;
  #listed: readonly Source[] | undefined;

  constructor(
    readonly compiler: Compiler,
    readonly config: Config,
  ) {
    const { api, disk } = compiler;
    const prelude = absolutePath(config.directory, PRELUDE_NAME);
    // Inputs go over in one piece, which is much faster than letting TypeScript ask for each.
    const inputs = config.files.flatMap((path) => (isScript(path) && this.#load(path)) || []);
    compiler.readScript = (path) => {
      const source = this.#load(path);
      const isAsSaved = source?.virtualPath === path && source.lowered.text === source.text && !disk.isUnsaved(path);
      return isAsSaved && isInstalled(path) ? undefined : source?.lowered.text;
    };
    this.#roots = [...config.files.map((path) => disk.virtualPathOf(path)), prelude];
    const snapshot = api.createSnapshot({
      // TypeScript keeps no index of exports for a program that is made through the API, and fails if it needs one.
      userPreferences: { includeCompletionsForModuleExports: false, includeCompletionsForImportStatements: false },
      fileNotifications: { invalidateAll: true },
      fileSystem: createFileSystemLayer([...inputs.map(layerEntry), [prelude, PRELUDE]]),
      createPrograms: [this.#description(config.options)],
    });
    this.#snapshot = snapshot;
    this.#native = snapshot.operation.createdPrograms[0];
    if (compiler.readsDisk) this.#handOverLowered(new Set(inputs));
  }

  get native(): Program {
    return this.#native;
  }

  get checker(): Checker {
    return this.#native.getProject().checker;
  }

  /** The names of all files in the program, libraries included. */
  get fileNames(): readonly string[] {
    return (this.#fileNames ??= this.#native.getSourceFileNames());
  }

  /** The files in the program, without TypeScript's own libraries. */
  get sources(): readonly Source[] {
    return (this.#listed ??= this.fileNames.flatMap((name) => (!isDefaultLibrary(name) && this.sourceAt(name)) || []));
  }

  /** The file that TypeScript knows by this name, whatever its kind. */
  sourceAt(virtualPath: string): Source | undefined {
    const path = this.#sources.has(virtualPath) ? virtualPath : absolutePath(this.compiler.cwd, virtualPath);
    return this.#sources.get(path) ?? this.#load(this.compiler.disk.realPathOf(path));
  }

  /** The file of the program with this real path. */
  find(path: string): Source | undefined {
    const source = namesFor(path)
      .map((name) => this.#sources.get(name))
      .find((each) => each?.path === path);
    return source && this.#has(source.virtualPath) ? source : undefined;
  }

  sourceOf(node: Node): Source {
    return this.sourceAt(fileNameOf(node))!;
  }

  /** Where a node stands in the text that the user wrote. */
  rangeOf(node: Node): Range {
    return this.sourceOf(node).lowered.originalRange({ start: node.getStart(), end: node.end });
  }

  treeOf({ virtualPath }: Source): SourceFile | undefined {
    if (!this.#trees.has(virtualPath)) this.#trees.set(virtualPath, this.#native.getSourceFile(virtualPath));
    return this.#trees.get(virtualPath);
  }

  /** The tree of a file, if anything has needed it so far. */
  fetchedTreeOf(source: Source): SourceFile | undefined {
    return this.#trees.get(source.virtualPath);
  }

  parse(path: string, text: string): Source {
    const { disk } = this.compiler;
    const extensions = isScript(path) && !isPlatformFile(path) ? findExtensions(text, path) : NO_EXTENSIONS;
    const specifiers = extensions.specifiers.map(({ start, end }) =>
      disk.virtualSpecifier(text.slice(start, end), path),
    );
    const { checkedErrors: isChecked, checkTs } = this.config.language;
    const hasBindingTags = checkTs && isPlainTypeScript(path);
    return new Source({
      path,
      virtualPath: disk.virtualPathOf(path),
      text,
      extensions,
      specifiers,
      isChecked,
      hasBindingTags,
    });
  }

  /**
   * Moves on to a snapshot with new versions of some files. `compare` runs while both snapshots are alive, and is
   * given the checker of the old one.
   */
  replace<T>(sources: readonly Source[], compare: (before: Checker) => T): T {
    const [snapshot, checker] = [this.#snapshot, this.checker];
    this.#snapshot = this.#updated(sources);
    this.#native = this.#snapshot.getProgram(this.#native.id)!;
    this.#fileNames = this.#members = this.#listed = undefined;
    for (const source of sources) {
      this.#sources.set(source.virtualPath, source);
      this.#trees.delete(source.virtualPath);
    }
    try {
      return compare(checker);
    } finally {
      snapshot.dispose();
    }
  }

  /** Runs an action on a passing copy of the program, with other texts for some files and other options. */
  withVariant<T>(texts: ReadonlyMap<Source, string>, options: CompilerOptions, action: (program: Program) => T): T {
    const isSame = ([name, value]: [string, unknown]): boolean =>
      (this.config.options[name as keyof CompilerOptions] ?? false) === value;
    if (texts.size === 0 && Object.entries(options).every(isSame)) return action(this.#native);
    const snapshot = this.#snapshot.update({
      fileSystem: createFileSystemLayer([...texts].map(([source, text]) => [source.virtualPath, text])),
      createPrograms: [this.#description({ ...this.config.options, ...options })],
    });
    try {
      return action(snapshot.operation.createdPrograms[0]);
    } finally {
      snapshot.dispose();
    }
  }

  /** The same, and much cheaper, with other versions of some files. */
  withSources<T>(sources: readonly Source[], action: (program: Program) => T): T {
    const snapshot = this.#updated(sources);
    try {
      return action(snapshot.getProgram(this.#native.id)!);
    } finally {
      snapshot.dispose();
    }
  }

  dispose(): void {
    this.#snapshot.dispose();
  }

  /** TypeScript has read some files as they are saved. Their lowered texts may import more such files. */
  #handOverLowered(handed: Set<Source>): void {
    // Bytes that are not UTF-8 would have other offsets there.
    const differs = ({ lowered, text }: Source): boolean => lowered.text !== text || text.includes("\ufffd");
    const due = this.sources.filter((source) => !handed.has(source) && differs(source));
    if (due.length === 0) return;
    this.replace(due, () => {});
    this.#handOverLowered(new Set([...handed, ...due]));
  }

  #updated(sources: readonly Source[]): Snapshot {
    return this.#snapshot.update({ fileSystem: createFileSystemLayer(sources.map(layerEntry)), ensurePrograms: true });
  }

  #has(virtualPath: string): boolean {
    return (this.#members ??= new Set(this.fileNames)).has(virtualPath);
  }

  #description(compilerOptions: CompilerOptions) {
    return { rootFiles: this.#roots, compilerOptions, options: { projectReferences: this.config.references } };
  }

  #load(path: string): Source | undefined {
    const { disk } = this.compiler;
    const virtualPath = disk.virtualPathOf(path);
    const known = this.#sources.get(virtualPath);
    if (known) return known;
    const text = disk.read(path) ?? (isDefaultLibrary(path) ? this.#native.getSourceFile(path)?.text : undefined);
    if (text === undefined) return undefined;
    const source = this.parse(path, text);
    this.#sources.set(virtualPath, source);
    return source;
  }
}

function layerEntry({ virtualPath, lowered }: Source): [string, string] {
  return [virtualPath, lowered.text];
}

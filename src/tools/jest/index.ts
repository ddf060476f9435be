import { createHash } from "node:crypto";
import { ModuleKind, ScriptTarget } from "typescript/sync";
import { ConfigError } from "../../diagnostics/diagnostic.ts";
import { Transformer } from "../../emit/transform.ts";
import { inlineComment, MAP_COMMENT, type SourceMap } from "../../emit/source-map.ts";
import { describe, withoutStack } from "../../plugins/shared/messages.ts";
import { ModuleCompiler } from "../../plugins/shared/module-compiler.ts";
import { Disk } from "../../program/disk.ts";
import { checkOptions, STRING } from "../../program/options.ts";
import { Configs } from "../../project/configs.ts";
import { getOrCreate } from "../../text/collections.ts";
import { absolutePath } from "../../text/paths.ts";
import { versionOf } from "../../version.ts";
import { requirePeer } from "../peers.ts";
import { parseOurFilesForSnapshots } from "./inline-snapshots.ts";
import { chainMaps } from "./source-maps.ts";

/*
 * `errorscript/jest`. A file becomes an ES module, then Jest's own Babel hoists its mocks and adds the counters for
 * coverage, and then it becomes CommonJS if Jest asks for that. Mocks that are hoisted by then stay above the imports.
 */

export interface Options {
  /** A config file or its directory. Default: for each file the nearest `tsconfig.json`, or its reference that has it. */
  readonly tsconfig?: string;
}

interface Request {
  readonly config: { readonly rootDir: string };
  readonly instrument: boolean;
  readonly supportsStaticESM?: boolean;
}

interface Output {
  readonly code: string;
  readonly map: SourceMap;
}

interface JestTransformer {
  readonly canInstrument: boolean;
  getCacheKey(text: string, path: string, request: Request): string;
  process(text: string, path: string, request: Request): Output;
}

const babelJest = requirePeer<{ createTransformer(options: object): JestTransformer }>(
  "jest",
  "@jest/core",
  "jest-config",
  "babel-jest",
);
/** The project's Babel config is for its sources, and ours are compiled already. */
const babel = babelJest.createTransformer({ babelrc: false, configFile: false });
/** Jest 29's Babel adds counters only to the extensions that it knows. Jest then adds them to our output. */
const canInstrument = !requirePeer<{ version: string }>("jest/package.json").version.startsWith("29.");
const transformer = new Transformer();

parseOurFilesForSnapshots();

function toCommonJs({ code, map }: Output): Output {
  const options = { module: ModuleKind.CommonJS, target: ScriptTarget.ESNext };
  const text = code.slice(0, code.lastIndexOf(MAP_COMMENT));
  const result = transformer.transform(text, { fileName: "module.js", emit: "js", options });
  const chained = chainMaps(result.map, map);
  // Where Jest adds the counters, it reads the map from the comment.
  return { code: result.code + inlineComment(chained), map: chained };
}

/** An unusable config gives a key of its own, so that the file is compiled, and the problem reported then. */
function settingsOf(configs: Configs, path: string): unknown {
  try {
    return configs.of(absolutePath(path))?.options;
  } catch (error) {
    if (error instanceof ConfigError) return error.message;
    throw error;
  }
}

function createTransformer(options: Options = {}): JestTransformer {
  checkOptions({ tsconfig: STRING }, options);
  const roots = new Map<string, { compiler: ModuleCompiler; configs: Configs }>();
  const rootOf = ({ config }: Request): { compiler: ModuleCompiler; configs: Configs } =>
    getOrCreate(roots, absolutePath(config.rootDir), (root) => ({
      compiler: new ModuleCompiler(root, options.tsconfig),
      configs: new Configs(root, new Disk(), options.tsconfig),
    }));
  return {
    canInstrument,
    getCacheKey(text, path, request) {
      const versions = [versionOf("errorscript"), versionOf("typescript")];
      const settings = [settingsOf(rootOf(request).configs, path), request.supportsStaticESM];
      const parts = [babel.getCacheKey(text, path, request), versions, settings];
      return createHash("sha256").update(JSON.stringify(parts)).digest("hex");
    },
    process(text, path, request) {
      const { code, map, diagnostics } = rootOf(request).compiler.compile(text, path);
      if (diagnostics.length > 0) throw withoutStack(new SyntaxError(describe(diagnostics, request.config.rootDir)));
      const instrument = request.instrument && canInstrument;
      const hoisted = babel.process(code + inlineComment(map), path, { ...request, instrument });
      return request.supportsStaticESM ? hoisted : toCommonJs(hoisted);
    },
  };
}

const factory: { createTransformer(options?: Options): object } = { createTransformer };

export { factory as default, factory as "module.exports" };

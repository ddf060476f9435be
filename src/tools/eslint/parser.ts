import { absolutePath, asTypeScript, isDeclarationFile, isErrorScript } from "../../text/paths.ts";
import { graft } from "../estree/graft.ts";
import { layersOf } from "../estree/layers.ts";
import { findSignatures } from "../estree/signatures.ts";
import { noteCaughtValues } from "./caught-values.ts";
import { addClauses } from "./clauses.ts";
import { programFor, virtualPathOf } from "./programs.ts";
import { analyzeWithClauses } from "./scopes.ts";
import { typescriptEslint, type Parsed, type ParserOptions } from "./typescript-eslint.ts";

/* typescript-eslint's parser, with clauses, and with types that reach across `.ets` and `.ts` files. */

const WITHOUT_TYPES = { project: null, projectService: false, programs: null };

export function parseForESLint(text: string, options: ParserOptions): Parsed {
  const { parser } = typescriptEslint;
  const path = absolutePath(options.filePath);
  const isOurs = isErrorScript(path);
  const layers = layersOf(text, isOurs || isDeclarationFile(path) ? findSignatures(text, path) : []);
  const wantsTypes = Boolean(options.project || options.projectService) && !options.programs;
  const program = wantsTypes ? programFor(path, text, options) : undefined;
  if (wantsTypes && isOurs && !program)
    throw new Error(`No tsconfig.json has ${path}. Include the file in one, or lint it without types.`);

  const untyped = { ...options, ...WITHOUT_TYPES, filePath: asTypeScript(path) };
  const typed = program && { ...untyped, programs: [program], filePath: virtualPathOf(path) };
  // A `.ts` file that no config has is left to typescript-eslint, which may have a default project for it.
  let parsed = parser.parseForESLint(layers[0]!.text, typed ?? (isOurs ? untyped : options));
  if (layers.length > 1) {
    const trees = [parsed.ast, ...layers.slice(1).map((layer) => parser.parseForESLint(layer.text, untyped).ast)];
    const grafts = graft(layers, trees);
    addClauses(text, trees, grafts);
    parsed = {
      ...parsed,
      scopeManager: analyzeWithClauses(parsed.ast, grafts, options, program?.getCompilerOptions()),
    };
  }
  if (isOurs && program) noteCaughtValues(path, parsed);
  return parsed;
}

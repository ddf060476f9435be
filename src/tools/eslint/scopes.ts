import type { Graft } from "../estree/graft.ts";
import type { Node, Program } from "../estree/node.ts";
import type { CompilerOptions } from "../typescript/api.ts";
import { scopeManager, type ParserOptions, type ScopeManager } from "./typescript-eslint.ts";
import { ts } from "./typescript.ts";

/** What typescript-eslint's parser tells its analyser. */
function settingsFor(tree: Program, options: ParserOptions, compiler: CompilerOptions | undefined): object {
  const { lib, jsx, jsxFactory, jsxFragmentFactory } = compiler ?? {};
  const importsFactory = jsx === ts.JsxEmit.ReactJSX || jsx === ts.JsxEmit.ReactJSXDev;
  const pragma = jsxFactory?.split(".")[0] ?? (importsFactory ? null : undefined);
  const libraries = lib?.map((name) => name.toLowerCase().replace(/^lib\.|\.d\.ts$/g, ""));
  return {
    sourceType: tree.sourceType,
    globalReturn: options.ecmaFeatures?.globalReturn,
    lib: options.lib ?? libraries ?? (compiler && ["esnext.full"]),
    jsxPragma: options.jsxPragma === undefined ? pragma : options.jsxPragma,
    jsxFragmentName: options.jsxFragmentName ?? jsxFragmentFactory?.split(".")[0],
  };
}

/** Scopes in which a name in a clause is a reference. For the analyser, each clause is part of its return type. */
export function analyzeWithClauses(
  tree: Program,
  grafts: readonly Graft[],
  options: ParserOptions,
  compiler: CompilerOptions | undefined,
): ScopeManager {
  const returnTypes = grafts.map(({ owner }) => owner.returnType as Node | undefined);
  for (const [index, { owner, clauses }] of grafts.entries()) {
    const types = [returnTypes[index]?.typeAnnotation ?? [], ...clauses.map(({ node }) => node)].flat();
    owner.returnType = { type: "TSTypeAnnotation", typeAnnotation: { type: "TSUnionType", types } };
  }
  const manager = scopeManager.analyze(tree, settingsFor(tree, options, compiler));
  for (const [index, { owner }] of grafts.entries()) owner.returnType = returnTypes[index];

  // `no-unused-vars` excuses the parameters of a function type when it visits them, and it does not visit clauses.
  const clauses = grafts.flatMap((each) => each.clauses);
  for (const { block, variables } of manager.scopes) {
    if (!clauses.some(({ start, end }) => start <= block.range[0] && block.range[1] <= end)) continue;
    for (const variable of variables) variable.eslintUsed = true;
  }
  return manager;
}

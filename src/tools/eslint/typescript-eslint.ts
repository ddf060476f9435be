import type { Located, Node, Program } from "../estree/node.ts";
import { requirePeer } from "../peers.ts";

/* The project's typescript-eslint, as far as we use it. */

export interface ParserOptions {
  readonly filePath: string;
  readonly project?: boolean | string | readonly string[] | null;
  readonly projectService?: boolean | object;
  readonly programs?: readonly unknown[] | null;
  readonly tsconfigRootDir?: string;
  readonly ecmaFeatures?: { readonly globalReturn?: boolean };
  readonly lib?: readonly string[];
  readonly jsxPragma?: string | null;
  readonly jsxFragmentName?: string | null;
}

export interface Variable {
  readonly identifiers: readonly Node[];
  readonly references: readonly { readonly identifier: Node }[];
  eslintUsed?: boolean;
}

export interface ScopeManager {
  readonly scopes: readonly { readonly block: Node; readonly variables: readonly Variable[] }[];
  getDeclaredVariables(node: Node): readonly Variable[];
}

export interface Parsed {
  readonly ast: Program & { tokens: Located[] };
  readonly scopeManager: ScopeManager;
}

interface TypeScriptEslint {
  readonly parser: { parseForESLint(text: string, options: ParserOptions): Parsed };
  readonly configs: { readonly eslintRecommended: { readonly rules: Readonly<Record<string, "off" | "error">> } };
}

export const typescriptEslint: TypeScriptEslint = requirePeer("typescript-eslint");

export const scopeManager: { analyze(tree: Program, options: object): ScopeManager } = requirePeer(
  "typescript-eslint",
  "@typescript-eslint/parser",
  "@typescript-eslint/scope-manager",
);

import { createRequire } from "node:module";
import type { GeneratorOptions, GeneratorResult } from "@babel/generator";
import type { TraverseOptions } from "@babel/traverse";
import type { File, Node, TSType } from "@babel/types";
import { catalogue, createDiagnostic } from "../../diagnostics/catalogue.ts";
import { Lines } from "../../text/lines.ts";
import { CHANNELS } from "../model.ts";
import { parseStrictly } from "./parser.ts";

// Only codemods need the rest of Babel, so it is loaded on first use.
const require = createRequire(import.meta.url);

/** The properties that `parse` adds to every kind of signature. */
export interface Clauses {
  throwsType?: TSType | null;
  rejectsType?: TSType | null;
}

export interface ParseOptions {
  /** Names the file in errors. `.etsx` turns JSX on, and `.d.ts` ambient declarations. Default: `input.ets`. */
  readonly fileName?: string;
}

export interface GenerateOptions extends GeneratorOptions {
  /** `false` prints plain TypeScript. Default: `true`. */
  readonly clauses?: boolean;
}

const FUNCTIONS = [
  "FunctionDeclaration",
  "FunctionExpression",
  "ArrowFunctionExpression",
  "ObjectMethod",
  "ClassMethod",
  "ClassPrivateMethod",
  "TSDeclareFunction",
  "TSDeclareMethod",
];
const TYPES = [
  "TSFunctionType",
  "TSConstructorType",
  "TSMethodSignature",
  "TSCallSignatureDeclaration",
  "TSConstructSignatureDeclaration",
];

/** Tells `@babel/types`, and through it `@babel/traverse`, that signatures have two more children. */
function babelTypes(): any {
  const types = require("@babel/types");
  for (const kind of [...FUNCTIONS, ...TYPES]) {
    const keys: string[] = types.VISITOR_KEYS[kind];
    if (keys.includes("throwsType")) continue;
    const afterReturnType = keys.indexOf(TYPES.includes(kind) ? "typeAnnotation" : "returnType") + 1;
    keys.splice(afterReturnType, 0, "throwsType", "rejectsType");
    for (const channel of CHANNELS) {
      types.NODE_FIELDS[kind][`${channel}Type`] = { optional: true, validate: types.assertNodeType?.("TSType") };
    }
  }
  return types;
}

/**
 * Parses ErrorScript to a Babel AST whose signatures carry `throwsType` and `rejectsType`.
 * Throws a `SyntaxError` that names the file, line and column.
 */
export function parse(text: string, { fileName = "input.ets" }: ParseOptions = {}): File {
  babelTypes();
  const { ast, error, findings } = parseStrictly(text, { fileName, attachComment: true });
  const problem = [...findings.problems.values()].find(({ kind }) => kind !== catalogue.duplicateClause);
  if (!problem && !error) return ast as File;
  const { line, character } = new Lines(text).positionAt(problem?.start ?? error!.pos);
  const reason = problem
    ? createDiagnostic(problem.kind, problem.values).message
    : error!.message.replace(/ \(\d+:\d+\)$/, "");
  const loc = { line: line + 1, column: character };
  throw Object.assign(new SyntaxError(`${fileName}(${line + 1},${character + 1}): ${reason}`), { loc });
}

/** `@babel/traverse`, visiting the types in clauses too. */
export function traverse(ast: Node, visitor: TraverseOptions): void {
  babelTypes();
  require("@babel/traverse").default(ast, visitor);
}

/** Prints an AST with `@babel/generator`, clauses included. */
export function generate(
  ast: Node,
  { clauses = true, ...options }: GenerateOptions = {},
  text?: string,
): GeneratorResult {
  const print = (): GeneratorResult => require("@babel/generator").default(ast, options, text);
  return clauses ? withClausesPrinted(ast, print) : print();
}

/** The generator cannot be extended, so for the length of one call each return type also prints its clauses. */
function withClausesPrinted<T>(ast: Node, print: () => T): T {
  const printer = require("@babel/generator/lib/printer.js").default.prototype;
  const printNode = printer.print;
  const signatures = new Map<object, { node: any; key: string; written: unknown }>();
  babelTypes().traverseFast(ast, (node: any) => {
    if (!node.throwsType && !node.rejectsType) return;
    const key = TYPES.includes(node.type) ? "typeAnnotation" : "returnType";
    const written = node[key];
    signatures.set((node[key] ??= {}), { node, key, written });
  });
  printer.print = function (this: any, node: object, ...rest: unknown[]): void {
    const signature = signatures.get(node);
    if (!signature || signature.written) printNode.call(this, node, ...rest);
    for (const channel of signature ? CHANNELS : []) {
      const type = signature!.node[`${channel}Type`];
      if (!type) continue;
      this.space();
      this.word(channel);
      this.space();
      this.print(type);
    }
  };
  try {
    return print();
  } finally {
    printer.print = printNode;
    for (const { node, key, written } of signatures.values()) if (!written) delete node[key];
  }
}

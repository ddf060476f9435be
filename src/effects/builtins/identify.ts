/* Tells whether a declaration is a built-in, and under which key a table has it. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { isPlatformFile } from "../../text/paths.ts";
import { memoize } from "../../text/collections.ts";
import { findAncestor, hasModifier, isAmbient, nameOf } from "../tree/nodes.ts";
import { memoizeNode, fileNameOf } from "../../program/node-memo.ts";

/** Types that have the members of another. */
const OWNER_ALIASES: readonly (readonly [RegExp, string])[] = [
  [/Constructor$/, ""],
  [/^(?:Readonly|(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?)(Array|Map|Set)$/, "$1"],
  [/^(?:Callable|Newable)Function$/, "Function"],
  [/^(Readable|Writable)Base$/, "$1"],
  [/^PromiseLike$/, "Promise"],
  [/^BodyMixin$/, "Body"],
  [/^(?:Window|WindowOrWorkerGlobalScope|(?:Service)?WorkerGlobalScope|AnimationFrameProvider)$/, ""],
];

const isInPlatform = memoize((file: ts.SourceFile) => isPlatformFile(file.fileName));

/** Whether the language, the web's standard library or Node declares it. */
export function isBuiltin(declaration: Node): boolean {
  return isInPlatform(declaration.getSourceFile());
}

const OTHER_RUNTIMES =
  /\/node_modules\/(?:@cloudflare\/workers-types|bun-types|@types\/(?:bun|deno))\/|\/(?:worker-configuration|lib\.deno[\w.]*)\.d\.ts$/;

/** Whether Workers, Bun or Deno declares it. Their files have functions of their own too, whose tags count. */
export function isOfOtherRuntime(declaration: Node): boolean {
  return OTHER_RUNTIMES.test(fileNameOf(declaration));
}

/** Whether it declares a global that something else provides, or a member of one. */
export function isGlobal(declaration: Node): boolean {
  if (!isAmbient(declaration)) return false;
  const module = moduleAround(declaration);
  return module ? module === "global" : !ts.isExternalModule(declaration.getSourceFile());
}

/** Whether the language declares it. What the table leaves out of that fails only through bugs. */
export function isOfLanguage(declaration: Node): boolean {
  return /\/lib\.(?:es|decorators)[^/]*$/.test(fileNameOf(declaration));
}

/** The name in the nearest `declare module "name"`, or `global`. */
export function moduleAround({ parent }: Node): string | undefined {
  const module = findAncestor(
    parent,
    (node) => ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || nameOf(node) === "global"),
  );
  return module && nameOf(module)!.replace(/^node:/, "");
}

/** The declaration in whose type a type stands. */
function holderOf(type: Node): Node {
  return findAncestor(type.parent, (node) => !ts.isTypeNode(node) || ts.isFunctionTypeNode(node))!;
}

/** A type has the name of the variable, property or alias that it is written in. What `f` returns is `f()`. */
function nameOfType(type: Node): string {
  const holder = holderOf(type);
  if (ts.isParameterDeclaration(holder) || ts.isTypeParameterDeclaration(holder))
    return `${builtinName(holder.parent)}(${nameOf(holder) ?? ""})`;
  return ts.isFunctionLike(holder) && !ts.isAccessorDeclaration(holder)
    ? `${builtinName(holder)}()`
    : builtinName(holder);
}

function nameOfMember(member: Node): string {
  const { parent } = member;
  const name = nameOf(member);
  const isLiteral = ts.isTypeLiteralNode(parent);
  const written = isLiteral ? nameOfType(parent) : (nameOf(parent) ?? "");
  const owner = OWNER_ALIASES.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), written);
  // `Response.json` and `EventEmitter.once` are not the instance members of the same name.
  const isStatic = hasModifier(member, Kind.StaticKeyword) || (isLiteral && ts.isVariableDeclaration(holderOf(parent)));
  return [owner, name && isStatic && "static", name].filter(Boolean).join(".");
}

/** The key of a declaration in a table, without `new`. */
export const builtinName: (declaration: Node) => string = memoizeNode((declaration) => {
  const { parent } = declaration;
  if (!parent) return "";
  if (ts.isTypeNode(declaration)) return nameOfType(declaration);
  if (ts.isClassLikeDeclaration(parent) || ts.isInterfaceDeclaration(parent) || ts.isTypeLiteralNode(parent))
    return nameOfMember(declaration);
  const name = nameOf(declaration) ?? "";
  const namespace = ts.isModuleBlock(parent) ? parent.parent : undefined;
  // What `util.promisify(exec)` gives is declared as `exec.__promisify__`.
  if (namespace && (name === "__promisify__" || name === "native")) return `${builtinName(namespace)}.${name}`;
  // `statSync` is declared as a constant. A module's classes, such as `URL`, are the global ones.
  if (!ts.isFunctionDeclaration(declaration) && !ts.isModuleDeclaration(declaration) && !name.endsWith("Sync"))
    return name;
  // `Reflect.apply`, `CSS.escape`.
  const global = namespace && isGlobal(declaration) ? nameOf(namespace) : undefined;
  const prefix = global ?? moduleAround(declaration);
  return prefix && prefix !== "global" ? `${prefix}.${name}` : name;
});

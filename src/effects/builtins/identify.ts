/* Tells whether a declaration is a built-in, and under which key the table has it. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { isPlatformFile } from "../../text/paths.ts";
import { memoize } from "../../text/collections.ts";
import { findAncestor, hasModifier, nameOf } from "../tree/nodes.ts";

/** Types that have the members of another. */
const OWNER_ALIASES: readonly (readonly [RegExp, string])[] = [
  [/Constructor$/, ""],
  [/^(?:Readonly|(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?)(Array|Map|Set)$/, "$1"],
  [/^(?:Callable|Newable)Function$/, "Function"],
  [/^PromiseLike$/, "Promise"],
  [/^BodyMixin$/, "Body"],
  [/^(?:Window|WindowOrWorkerGlobalScope|AnimationFrameProvider)$/, ""],
];

const isInPlatform = memoize((file: ts.SourceFile) => isPlatformFile(file.fileName));

/** Whether the language or the platform declares it. Built-ins are known by their declaration, never by name alone. */
export function isBuiltin(declaration: Node): boolean {
  return isInPlatform(declaration.getSourceFile());
}

/** The key of a built-in in the table, without `new`. */
export const builtinName: (declaration: Node) => string = memoize((declaration) => {
  const name = nameOf(declaration);
  const { parent } = declaration;
  if (ts.isClassLikeDeclaration(parent) || ts.isInterfaceDeclaration(parent) || ts.isTypeLiteralNode(parent)) {
    const written = nameOf(ts.isTypeLiteralNode(parent) ? parent.parent : parent) ?? "";
    const owner = OWNER_ALIASES.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), written);
    // `Response.json` and `EventEmitter.once` are not the instance members of the same name.
    const isStatic = hasModifier(declaration, Kind.StaticKeyword) || ts.isTypeLiteralNode(parent);
    return [owner, name && isStatic && "static", name].filter(Boolean).join(".");
  }
  const namespace = ts.isModuleBlock(parent) ? parent.parent : undefined;
  if (namespace && nameOf(namespace) === "Reflect") return `Reflect.${name}`;
  // What `util.promisify(exec)` gives is declared as `exec.__promisify__`.
  if (namespace && (name === "__promisify__" || name === "native")) return `${builtinName(namespace)}.${name}`;
  const module = findAncestor(
    parent,
    (node) => ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || nameOf(node) === "global"),
  );
  const moduleName = module && nameOf(module)!.replace(/^node:/, "");
  // `statSync` is declared as a constant. A module's classes, such as `URL`, are the global ones.
  const isFunction =
    ts.isFunctionDeclaration(declaration) || ts.isModuleDeclaration(declaration) || name?.endsWith("Sync");
  const isGlobal = !moduleName || moduleName === "global" || !isFunction;
  return isGlobal ? (name ?? "") : `${moduleName}.${name}`;
});

/** Whether a built-in that the table leaves out fails only through bugs. For the rest of the platform, we cannot say. */
export function isKnownToBeSafe(declaration: Node): boolean {
  const isLanguage = /\/lib\.(?:es|decorators)[^/]*$/.test(declaration.getSourceFile().fileName);
  return (
    isLanguage ||
    /^(?:Console\.|PlatformPath\.|Performance\.|clear(?:Timeout|Interval|Immediate)$)/.test(builtinName(declaration))
  );
}

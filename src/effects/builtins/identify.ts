import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { isDefaultLibrary } from "../../program/compiler.ts";
import { memoize } from "../../text/collections.ts";
import { findAncestor, hasModifier, nameOf } from "../tree/nodes.ts";
import type { Builtin, Table } from "./builtin.ts";
import { ECMASCRIPT } from "./ecmascript.ts";
import { NODE } from "./node.ts";
import { WEB } from "./web.ts";

export const BUILTINS: Table = { ...ECMASCRIPT, ...WEB, ...NODE };

/** Types that have the members of another. */
const OWNER_ALIASES: readonly (readonly [RegExp, string])[] = [
  [/Constructor$/, ""],
  [/^(?:Readonly|(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?)(Array|Map|Set)$/, "$1"],
  [/^(?:Callable|Newable)Function$/, "Function"],
  [/^PromiseLike$/, "Promise"],
  [/^BodyMixin$/, "Body"],
  [/^(?:Window|WindowOrWorkerGlobalScope|AnimationFrameProvider)$/, ""],
];

export function isPlatformFile(path: string): boolean {
  return isDefaultLibrary(path) || /\/node_modules\/(?:@types\/node|undici-types)\//.test(path);
}

const isInPlatform = memoize((file: ts.SourceFile) => isPlatformFile(file.fileName));

/** Whether the language or the platform declares it. Built-ins are known by their declaration, never by spelling. */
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
  const module = findAncestor(
    parent,
    (node) => ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || nameOf(node) === "global"),
  );
  const moduleName = module && nameOf(module)!.replace(/^node:/, "");
  const isGlobal = !moduleName || moduleName === "global" || !ts.isFunctionDeclaration(declaration);
  return isGlobal ? (name ?? "") : `${moduleName}.${name}`;
});

export function builtinEntry(name: string, isNew: boolean): Builtin | undefined {
  const key = isNew ? `new ${name}` : name;
  const wildcard = name.replace(/^[^.]+(?=\.[^.]+$)/, "*");
  return Object.hasOwn(BUILTINS, key) ? BUILTINS[key] : wildcard === name ? undefined : BUILTINS[wildcard];
}

/** Whether a built-in that the table leaves out fails only through bugs. For the rest of the platform, we cannot say. */
export function isKnownToBeSafe(declaration: Node): boolean {
  const isLanguage = /\/lib\.(?:es|decorators)[^/]*$/.test(declaration.getSourceFile().fileName);
  return (
    isLanguage ||
    /^(?:Console\.|PlatformPath\.|Performance\.|clear(?:Timeout|Interval|Immediate)$)/.test(builtinName(declaration))
  );
}

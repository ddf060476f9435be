import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { SymbolFlags, type Symbol } from "typescript/sync";
import { nodesOf } from "../effects/questions/question.ts";
import { textOf, type SignatureNode } from "../effects/tree/nodes.ts";
import { isImport, referencesTo } from "../effects/tree/scopes.ts";
import type { Source } from "../program/source.ts";
import { uniqueBy } from "../text/collections.ts";
import { replace, type TextEdit } from "../text/edits.ts";
import { isDefaultLibrary, isInstalled } from "../text/paths.ts";
import type { Range } from "../text/range.ts";
import type { Cursor } from "./cursor.ts";
import { fileNameOf } from "../program/node-memo.ts";

export interface Place {
  readonly source: Source;
  readonly range: Range;
}

/** A request that cannot be granted, with the reason to show. */
class Refusal extends Error {}

function placeOf({ program }: Cursor, node: Node): Place {
  return {
    source: program.sourceOf(node),
    range: ts.isSourceFile(node) ? { start: 0, end: 0 } : program.rangeOf(node),
  };
}

function symbolAt(cursor: Cursor, name: Node): Symbol | undefined {
  const { checker } = cursor;
  const { parent } = name;
  const symbol = ts.isShorthandPropertyAssignment(parent)
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(name);
  return symbol && cursor.unaliased(symbol);
}

function declaredNames(cursor: Cursor): Node[] {
  const declarations = nodesOf((cursor.name && symbolAt(cursor, cursor.name))?.declarations ?? []);
  return declarations.map((declaration) => (declaration as SignatureNode).name ?? declaration);
}

export function definitionsAt(cursor: Cursor): Place[] {
  return declaredNames(cursor).map((node) => placeOf(cursor, node));
}

/** What TypeScript finds, without the mentions that lowering wrote. */
function mentionsAt({ program, name }: Cursor, accepts: (symbol: Symbol | undefined) => boolean = () => true): Node[] {
  const groups = name
    ? program.native.getProject().languageService.getReferencedSymbolsForNode(name, name.getStart())
    : [];
  const nodes = nodesOf(groups.filter(({ symbol }) => accepts(symbol)).flatMap(({ references }) => references));
  return uniqueBy(nodes, (node) => node).filter(
    (node) => !program.sourceOf(node).lowered.isGenerated({ start: node.getStart(), end: node.end }),
  );
}

export function referencesAt(cursor: Cursor, includesDeclarations: boolean): Place[] {
  const declarations = includesDeclarations ? [] : declaredNames(cursor);
  return mentionsAt(cursor)
    .filter((node) => !declarations.includes(node))
    .map((node) => placeOf(cursor, node));
}

/** The name to rename. Throws a `Refusal` if there is none that the project owns. */
export function renameTargetAt(cursor: Cursor): Node {
  const { name } = cursor;
  if (name && importNamedBy(cursor, name)) return name;
  const declarations = name && ts.isMemberName(name) ? declaredNames(cursor) : [];
  if (declarations.length === 0) throw new Refusal("There is nothing to rename here.");
  const isForeign = (node: Node): boolean => {
    const fileName = fileNameOf(node);
    return (isInstalled(fileName) || isDefaultLibrary(fileName)) && textOf(node) === textOf(name);
  };
  if (declarations.some(isForeign))
    throw new Refusal(`'${name!.getText()}' is declared in a library, and cannot be renamed.`);
  return name!;
}

export function renameAt(cursor: Cursor, newName: string): { source: Source; edit: TextEdit }[] {
  const target = renameTargetAt(cursor);
  const oldName = textOf(target)!;
  const isMember = (symbol: Symbol | undefined): boolean => ((symbol?.flags ?? 0) & SymbolFlags.ClassMember) !== 0;
  const imported = importNamedBy(cursor, target);
  const renamesMember = !imported && isMember(symbolAt(cursor, target));
  const isShared =
    symbolAt(cursor, target)?.declarations.some(({ kind }) => kind === ts.SyntaxKind.Parameter) &&
    ts.isConstructorDeclaration(declaredNames(cursor)[0]!.parent.parent);
  const isType = ((symbolAt(cursor, target)?.flags ?? 0) & SymbolFlags.Type) !== 0;
  const isMemberOnly = (renamesMember && !isShared) || ts.isEnumMember(declaredNames(cursor)[0]?.parent ?? target);
  const isAllowed = isMemberOnly || !(isReserved(newName) || (isType && TYPE_KEYWORD.test(newName)));
  if (!isAllowed || !NAME.test(newName) || (newName.startsWith("#") && !renamesMember))
    throw new Refusal(`'${newName}' is not a valid name.`);
  if (imported) return renameImport(cursor, imported, newName);
  // `{ a }` is a member and a variable at once. Only one of the two changes.
  const mentions = mentionsAt(cursor, (symbol) => isShared || isMember(symbol) === renamesMember);
  return mentions
    .filter((node) => textOf(node) === oldName)
    .map((node) => {
      const { source, range } = placeOf(cursor, node);
      if (!ts.isMemberName(node))
        return { source, edit: replace({ start: range.start + 1, end: range.end - 1 }, newName) };
      const text = !isShorthand(node) ? newName : renamesMember ? `${newName}: ${oldName}` : `${oldName}: ${newName}`;
      return { source, edit: replace(range, text) };
    });
}

const NAME = /^#?[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
const TYPE_KEYWORD = /^(?:any|bigint|boolean|never|number|object|string|symbol|undefined|unknown)$/;

/** In a module, which is strict. */
function isReserved(name: string): boolean {
  const kind = ts.createScanner(true, undefined, name).scan();
  const isKeyword = kind >= ts.SyntaxKind.FirstReservedWord && kind <= ts.SyntaxKind.LastFutureReservedWord;
  return isKeyword || ["await", "eval", "arguments"].includes(name);
}

/** The import that a name stands for, if this file chose the name: `import a`, `* as a` or `{ b as a }`. */
function importNamedBy({ checker }: Cursor, name: Node): Node | undefined {
  const { parent } = name;
  if (!ts.isIdentifier(name) || (parent as ts.ImportSpecifier).propertyName === name) return undefined;
  const symbol = ts.isShorthandPropertyAssignment(parent)
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(name);
  return nodesOf(symbol && symbol.flags & SymbolFlags.Alias ? symbol.declarations : []).find(
    (each) => isImport(each) && (!ts.isImportSpecifier(each) || each.propertyName),
  );
}

/** Other files do not see the name, so only this one changes. */
function renameImport(cursor: Cursor, declaration: Node, newName: string): { source: Source; edit: TextEdit }[] {
  const own = (declaration as SignatureNode).name!;
  const isExported = (node: Node): boolean =>
    ts.isExportSpecifier(node.parent) &&
    !(node.parent.parent.parent as ts.ExportDeclaration).moduleSpecifier &&
    (node.parent.propertyName ?? node.parent.name) === node;
  const uses = referencesTo(declaration, cursor.tree).filter(
    (node) => isExported(node) || importNamedBy(cursor, node) === declaration,
  );
  const places = [own, ...uses].map((node) => {
    const oldName = textOf(node)!;
    const keepsExport = ts.isExportSpecifier(node.parent) && !node.parent.propertyName;
    const text = keepsExport ? `${newName} as ${oldName}` : isShorthand(node) ? `${oldName}: ${newName}` : newName;
    return { source: cursor.source, edit: replace(cursor.program.rangeOf(node), text) };
  });
  return uniqueBy(places, ({ edit }) => edit.start);
}

function isShorthand(name: Node): boolean {
  const { parent } = name;
  if ((parent as SignatureNode).name !== name) return false;
  const takesMember =
    ts.isBindingElement(parent) &&
    ts.isObjectBindingPattern(parent.parent) &&
    !parent.propertyName &&
    !parent.dotDotDotToken;
  return takesMember || ts.isShorthandPropertyAssignment(parent);
}

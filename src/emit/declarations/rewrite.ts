import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { findAncestor, nameOf, nodeAround } from "../../effects/tree/nodes.ts";
import { marker, MARKER_PREFIX } from "../../program/markers.ts";
import { heldTagsIn } from "../../program/restore.ts";
import { insertAt, replace, type TextEdit } from "../../text/edits.ts";
import { indentationAt, lineBreakOf } from "../../text/lines.ts";

/** The edits that take all of our names out of an emitted `.d.ts` file. */
export function removeMarkers(file: ts.SourceFile): TextEdit[] {
  const edits = [...file.text.matchAll(new RegExp(`\\b${MARKER_PREFIX}\\w+`, "g"))].flatMap(({ index }) => {
    const node = nodeAround(file, index);
    return ts.isIdentifier(node) && node.getStart() === index ? removeMarker(node) : [];
  });
  return [...edits, ...heldTagsIn(file.text).map((range) => replace(range, ""))];
}

function removeMarker(name: ts.Identifier): TextEdit[] {
  const { parent } = name;
  const start = parent.getStart();
  if (ts.isTypeParameterDeclaration(parent) && nameOf(parent) === marker.slot) {
    const isOnly = parent.getSourceFile().text[parent.pos - 1] === "<";
    return [replace({ start: parent.pos - 1, end: parent.end + (isOnly ? 1 : 0) }, "")];
  }
  if (ts.isTypeReferenceNode(parent)) {
    const kept = parent.typeArguments?.[0];
    if (!kept) return [replace({ start, end: parent.end }, "unknown")];
    return [replace({ start, end: kept.getStart() }, ""), replace({ start: kept.end, end: parent.end }, "")];
  }
  // An anchor, or an export that only kept a declaration from being left out.
  const statement = findAncestor(parent, (node) => ts.isSourceFile(node.parent))!;
  const { statements } = statement.parent as ts.SourceFile;
  const isClosed = statements.some(
    (each) => each !== statement && (ts.isExportAssignment(each) || ts.isExportDeclaration(each)),
  );
  const mustClose = ts.isExportDeclaration(statement) && !isClosed;
  return [
    mustClose
      ? replace({ start: statement.getStart(), end: statement.end }, "export {};")
      : replace({ start: statement.pos, end: statement.end }, ""),
  ];
}

/** Our block goes before the author's, because editors show the last one. */
export function insertBlock(node: Node, lines: readonly string[]): TextEdit {
  const { text } = node.getSourceFile();
  const isOnlyVariable =
    ts.isVariableDeclaration(node) && (node.parent as ts.VariableDeclarationList).declarations.length === 1;
  const host = isOnlyVariable ? node.parent.parent : node;
  const documentation = host.jsDoc?.at(-1);
  const start = documentation ? text.indexOf("/**", documentation.getStart()) : host.getStart();
  const indentation = indentationAt(text, start);
  // TypeScript takes a comment for JSDoc only at the start of a line.
  const startsLine = start === indentation.length || text[start - indentation.length - 1] === "\n";
  const nextLine = lineBreakOf(text) + indentation + (startsLine ? "" : "    ");
  const block = lines.length === 1 ? [`/** ${lines[0]} */`] : ["/**", ...lines.map((line) => ` * ${line}`), " */"];
  const from = startsLine || text[start - 1] !== " " ? start : start - 1;
  return { ...insertAt(from, (startsLine ? "" : nextLine) + block.join(nextLine) + nextLine), end: start };
}

/* Which declarations does a name or a member refer to? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import {
  declarationsOfKey,
  declarationsOfName,
  declarationsOfShorthand,
  type Declared,
} from "../../questions/declarations.ts";
import { findAncestor, textOf, type SignatureNode } from "../../tree/nodes.ts";
import { isImport, lookUp, representative } from "../../tree/scopes.ts";
import type { Flow } from "../flow.ts";

/** What an identifier, a member access or a part of an object pattern refers to. */
export function declarationsOf(flow: Flow, node: Node): Declared | undefined {
  if (ts.isIdentifier(node)) return declarationsOfIdentifier(flow, node);
  if (!ts.isPropertyAccessExpression(node)) return flow.ask(declarationsOfKey, node);
  // Nothing narrows a member of an imported namespace to another declaration, so one answer serves the file.
  const [owner] = ts.isIdentifier(node.expression) ? lookUp(node.expression) : [];
  const isShared = owner && ts.isNamespaceImport(owner);
  return flow.ask(declarationsOfName, isShared ? representative(owner, textOf(node.name)!, node) : node);
}

function declarationsOfIdentifier(flow: Flow, identifier: ts.Identifier): Declared | undefined {
  const declarations = lookUp(identifier);
  const [first] = declarations;
  if (first && isImport(first)) return flow.ask(declarationsOfName, (first as SignatureNode).name!);
  if (first) return { declarations, isUnion: false };
  const { parent } = identifier;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === identifier)
    return flow.ask(declarationsOfShorthand, parent);
  const scope = findAncestor(identifier, (node) => ts.isModuleBlock(node) || ts.isSourceFile(node))!;
  return flow.ask(declarationsOfName, representative(scope, textOf(identifier)!, identifier));
}

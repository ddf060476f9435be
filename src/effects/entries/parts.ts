/* What do a pack's access paths lead to at one place? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import type { Flow } from "../flow/flow.ts";
import { literalsIn } from "../flow/lookup/literals.ts";
import { functionsIn } from "../model/functions.ts";
import { primitivesIn, type Primitive } from "../model/value-set.ts";
import type { Paths } from "../packs/pack.ts";
import { indexesAt, pathsIn, type Path } from "../packs/paths.ts";
import { valuesAt } from "../questions/constants.ts";
import { exportsOf } from "../questions/exports.ts";
import { argumentsOf, bodyOf, findAncestor, isCall, nameOf, parametersOf } from "../tree/nodes.ts";
import { definitionOf, lineageOf } from "./definitions.ts";
import type { Site } from "./sites.ts";
import { modelAt } from "../flow/platform/models.ts";

export interface Part {
  /** An expression, or the declaration of a function, a class or a parameter. */
  readonly node: Node;
  /** The name of the member that it is. */
  readonly key?: string;
  /** What it is a member of. */
  readonly holder?: Part;
  /** In a tree, the node that has it among its children. */
  readonly parent?: Part;
}

/** `subject` is what is being registered, if the paths are those of its name. */
export function partsAt(flow: Flow, site: Site, paths: Paths, subject?: Part): Part[] {
  return pathsIn(paths).flatMap((path) => follow(flow, rootsOf(site, path, subject), path.steps));
}

export function follow(flow: Flow, parts: readonly Part[], steps: readonly string[]): Part[] {
  return steps.reduce((current, step) => current.flatMap((part) => take(flow, part, step)), [...parts]);
}

function rootsOf({ node, args, receiver, decorated }: Site, { root }: Path, subject: Part | undefined): Part[] {
  const one = (found: Node | undefined): Part[] => (found ? [{ node: found, key: nameOf(found) }] : []);
  if (root === "this") return one(receiver);
  if (root === "decorated") return one(decorated);
  if (root === "class") return one(findAncestor(node, ts.isClassLikeDeclaration));
  if (root === "holder") return subject?.holder ? [subject.holder] : [];
  return root === "result" || root === "exports" ? [{ node }] : picked(args, root);
}

function picked(nodes: readonly Node[], root: string): Part[] {
  return indexesAt(root, [...nodes.keys()]).map((index) => ({ node: nodes[index]! }));
}

function take(flow: Flow, part: Part, step: string): Part[] {
  if (step[0] === ".") return membersOf(flow, part, step.slice(1));
  if (step[0] === "$") return inputsOf(flow, part, step.slice(1));
  if (step === "()") return [];
  const [name, value] = step.slice(1, -1).split("=") as [string, string?];
  if (name !== "" && value === undefined) return treeOf(flow, part, name, undefined, 0);
  const elements = elementsOf(flow, part);
  const all = elements[0] === part ? membersOf(flow, part, undefined) : elements;
  const fits = ({ node }: Part): boolean =>
    value === "*" || !!literalsAt(flow, node)?.some((each) => `${each}` === value);
  return value === undefined
    ? all
    : [...new Set([...elements, ...all])].filter((each) => membersOf(flow, each, name).some(fits));
}

/** The values of an expression, if its type lists them. */
export function literalsAt(flow: Flow, node: Node): Primitive[] | undefined {
  if (ts.isStringLiteralLikeNode(node)) return [node.text];
  const values = flow.ask(valuesAt(undefined), node);
  return values ? primitivesIn(values) : [];
}

/** The elements of an array, however deep. Anything else is its own only element. */
export function elementsOf(flow: Flow, part: Part, depth = 0): Part[] {
  const { node } = part;
  const array = definitionOf(flow, ts.isSpreadElement(node) ? node.expression : node);
  if (!ts.isArrayLiteralExpression(array) || depth > BOUNDS.partNesting) return [part];
  return [...array.elements].flatMap((element) => elementsOf(flow, { ...part, node: element }, depth + 1));
}

function treeOf(flow: Flow, list: Part, name: string, parent: Part | undefined, depth: number): Part[] {
  return (depth > BOUNDS.partNesting ? [] : elementsOf(flow, list)).flatMap(({ node }) => {
    const part = { node, parent };
    return [part, ...membersOf(flow, part, name).flatMap((children) => treeOf(flow, children, name, part, depth + 1))];
  });
}

/** The parameters of a function, or else the arguments of the call that gave a value. */
function inputsOf(flow: Flow, { node }: Part, root: string): Part[] {
  const functions = functionsIn(flow.valueOf(node));
  if (functions.length > 0) return functions.flatMap(({ declaration }) => picked(parametersOf(declaration), root));
  const call = definitionOf(flow, node);
  return isCall(call) ? picked(argumentsOf(call), root) : [];
}

/** One member, or with `undefined` each. A class stands for its instances too. */
export function membersOf(flow: Flow, holder: Part, name: string | undefined, depth = 0): Part[] {
  const named = (members: readonly Node[]): Part[] =>
    members.flatMap((member) => {
      if (ts.isSpreadAssignment(member) || ts.isJsxSpreadAttribute(member)) {
        const spread = depth < BOUNDS.partNesting ? membersOf(flow, { node: member.expression }, name, depth + 1) : [];
        return spread.map((part) => ({ ...part, holder }));
      }
      const key = nameOf(member);
      return key !== undefined && (name ?? key) === key ? { node: contentOf(member), key, holder } : [];
    });
  const definition = definitionOf(flow, holder.node);
  if (ts.isSourceFile(definition)) {
    return (flow.ask(exportsOf, definition) ?? []).flatMap(({ name: key, declarations: [declaration] }) =>
      declaration && (name ?? key) === key ? { node: contentOf(declaration), key, holder } : [],
    );
  }
  if (ts.isObjectLiteralExpression(definition) || ts.isJsxAttributes(definition)) return named(definition.properties);
  const type = ts.isNewExpression(definition) ? definitionOf(flow, definition.expression) : definition;
  if (ts.isClassLikeDeclaration(type)) {
    for (const owner of lineageOf(flow, type)) {
      // Only a pack can tell what the class that a call makes does.
      if (isCall(owner)) return [{ node: owner, key: name, holder }];
      const found = ts.isClassLikeDeclaration(owner) ? named(owner.members) : [];
      if (found.length > 0) return name ? [found.find(({ node }) => bodyOf(node)) ?? found[0]!] : found;
    }
    return [];
  }
  const literals = ts.isExpression(definition) ? literalsIn(flow.valueOf(definition)) : [];
  if (literals.length > 0) return literals.flatMap(({ properties }) => named(properties));
  return isCall(definition) && modelAt(flow, definition, "()") ? [{ node: definition, key: name, holder }] : [];
}

function contentOf(member: Node): Node {
  if (ts.isExportAssignment(member)) return member.expression;
  if (ts.isShorthandPropertyAssignment(member)) return member.name;
  const { initializer } = member as ts.PropertyAssignment;
  if (!initializer || ts.isBindingElement(member)) return member;
  return (ts.isJsxExpression(initializer) && initializer.expression) || initializer;
}

/* What does a file hand to frameworks? */

import * as ts from "typescript/ast";
import type { Node, SourceFile } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import { baseClassOf } from "../flow/calls/calls.ts";
import type { Flow, Query } from "../flow/flow.ts";
import { listQuery } from "../flow/list-query.ts";
import { handlerIn } from "../flow/platform/attributes.ts";
import { functionsIn } from "../model/functions.ts";
import type { InstalledPack } from "../packs/installed.ts";
import { registrationsOf, type Callback } from "../packs/pack.ts";
import type { Registration } from "../packs/registration.ts";
import { holdsFunctions } from "../questions/known-functions.ts";
import { elementsIn } from "../tree/elements.ts";
import {
  bodyOf,
  calleeOf,
  type Call,
  hasModifier,
  isAbstract,
  isFunctionLiteral,
  nameOf,
  parametersOf,
  unwrap,
  wrapperOf,
} from "../tree/nodes.ts";
import { isPlainData } from "../tree/plain-data.ts";
import { valueOfPart } from "./code.ts";
import { definitionOf, lineageOf } from "./definitions.ts";
import { conventionsFor } from "./files.ts";
import { elementsOf, partsAt, type Part } from "./parts.ts";
import { siteOfCall, type Site } from "./sites.ts";
import { modelAt, modelOfDeclared, type Modelled } from "../flow/platform/models.ts";
import { chosen } from "./text.ts";

/** One registration of a pack, at one place. */
export interface Registered {
  readonly rule: Registration;
  readonly site: Site;
  readonly parts: readonly Part[];
  readonly installed: InstalledPack;
  /** The declaration that the pack speaks of. */
  readonly declaration: Node;
  readonly when: Callback["when"] | undefined;
  /** For a file, the folder of its `package.json`: each application has routers of its own. */
  readonly home?: string;
}

const inBody = listQuery<Registered>((flow, owner) => {
  const { calls, assigned } = flow.outlineOf(owner).bodies.get(owner)!;
  return [
    ...calls.flatMap((call) => registeredByCall(flow, siteOfCall(call), 0)),
    ...assigned.flatMap((node) => {
      const handler = handlerIn(flow, node);
      const site = handler && { node, args: [node], name: nameOf(node.parent.parent) };
      return site ? registeredAt(flow, site, { ...handler, declaration: node }) : [];
    }),
  ];
});

/** In the order of the source. */
export const registrationsIn: Query<readonly Registered[]> = listQuery((flow, node) => {
  const file = node as SourceFile;
  const { bodies, types } = flow.outlineOf(file);
  return [
    ...[...bodies.keys()].flatMap((owner) => flow.read(inBody, owner)),
    ...elementsIn(file).flatMap((element) => registeredByElement(flow, element)),
    ...types.flatMap((type) => registeredByClass(flow, type)),
    ...registeredByFile(flow, file),
  ].sort((a, b) => a.site.node.end - b.site.node.end);
});

/** A decorator of the project's own applies those that its function calls. */
function registeredByCall(flow: Flow, site: Site, depth: number): Registered[] {
  const { node, decorated } = site;
  const own = registeredAt(flow, site, modelAt(flow, node as Call));
  if (!decorated) return own.filter(({ rule }) => rule.on !== "$decorated");
  const callee =
    own.length === 0 && depth < BOUNDS.decoratorDepth ? definitionOf(flow, calleeOf(node as Call)) : undefined;
  const calls = (callee && bodyOf(callee) && flow.outlineOf(callee).bodies.get(callee)?.calls) || [];
  const inner = calls
    .toSorted((a, b) => a.end - b.end)
    .flatMap((call) => registeredByCall(flow, { ...siteOfCall(call), decorated }, depth + 1));
  return [...own, ...inner.filter(({ rule }) => rule.on === "$decorated")];
}

export function registeredByElement(flow: Flow, node: ts.JsxOpeningLikeElement): Registered[] {
  const modelled = modelOfDeclared(flow, definitionOf(flow, node.tagName), node);
  return registeredAt(flow, { node, args: [node.attributes] }, modelled);
}

export function registeredByClass(flow: Flow, type: Node): Registered[] {
  const node = ts.isClassLikeDeclaration(type) ? baseClassOf(type) : undefined;
  if (!node || hasModifier(type, ts.SyntaxKind.AbstractKeyword)) return [];
  const models = lineageOf(flow, type).map((base) => base !== type && modelOfDeclared(flow, base, node, "extends "));
  return registeredAt(flow, { node, args: [] }, models.find(Boolean) || undefined);
}

function registeredByFile(flow: Flow, file: SourceFile): Registered[] {
  return conventionsFor(flow, file).flatMap(({ site, convention, installed, home, marked }) => {
    const named = (node: Node): Part => ({ node, key: nameOf(node) ?? nameOf(wrapperOf(node).parent) });
    const found = registeredAt(flow, site, { model: convention, installed, declaration: file }, marked?.map(named));
    return found.map((each) => ({ ...each, home }));
  });
}

const TAKES_ANYTHING = /^(?:router|prefix|key|sender|render|page)$/;

/** A function is taken by the first registration that fits it. */
export function registeredAt(flow: Flow, site: Site, modelled: Modelled | undefined, given?: Part[]): Registered[] {
  if (!modelled?.installed || !modelled.model.registers) return [];
  const { model, installed, declaration } = modelled;
  const taken = new Set<Node>();
  return registrationsOf(model).flatMap((rule): Registered[] => {
    if (!holds(flow, site, rule)) return [];
    const found = (given ?? (rule.at ? partsAt(flow, site, rule.at) : [])).flatMap((part) => elementsOf(flow, part));
    const takesFunctions = !TAKES_ANYTHING.test(rule.as) && !rule.fails;
    const parts = takesFunctions ? found.filter(({ node }) => !taken.has(node) && fits(flow, node, rule)) : found;
    if (takesFunctions) for (const { node } of parts) taken.add(node);
    const isEmpty = parts.length === 0 && rule.as !== "prefix" && (rule.as !== "router" || rule.at !== undefined);
    return isEmpty ? [] : [{ rule, site, parts, installed, declaration, when: model.calls?.when }];
  });
}

function holds(flow: Flow, site: Site, rule: Registration): boolean {
  return Object.entries(rule.if ?? {}).every(([choice, allowed]) =>
    chosen(flow, site, choice).some((value) => [allowed].flat().some((each) => each === "*" || `${each}` === value)),
  );
}

function fits(flow: Flow, node: Node, { parameters }: Registration): boolean {
  const written = unwrap(node);
  if (isPlainData(written) || ts.isObjectLiteralExpression(written)) return false;
  const functions = functionsIn(valueOfPart(flow, node));
  if (parameters !== undefined)
    return functions.some(({ declaration }) => parametersOf(declaration).length === parameters);
  if (functions.length > 0 || isFunctionLiteral(written)) return true;
  if (!ts.isExpression(node)) return !isAbstract(node) && !ts.isClassDeclaration(node);
  const definition = definitionOf(flow, node);
  // What a pack knows the maker of may be an object that stands for a function, as a builder of middleware does.
  return (
    (ts.isCallExpression(definition) && !!modelAt(flow, definition)?.installed) || !!flow.ask(holdsFunctions, node)
  );
}

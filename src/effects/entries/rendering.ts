/* What can fail while a component renders, with the components in its JSX and their effects? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import { effectOnChannel } from "../flow/calls/calls.ts";
import type { Flow } from "../flow/flow.ts";
import { listQuery } from "../flow/list-query.ts";
import { join, joinAll, NO_EFFECT, rewrite, via } from "../model/effect.ts";
import { functionsIn } from "../model/functions.ts";
import { withoutLinks } from "../model/links.ts";
import type { Effect, Value } from "../model/types.ts";
import { closure, single } from "../model/value.ts";
import { registrationsOf } from "../packs/pack.ts";
import { exportsOf } from "../questions/exports.ts";
import { elementsIn } from "../tree/elements.ts";
import { argumentsOf, bodyOf, contains, findAll, isAmbient, isCall, nameOf, textOf } from "../tree/nodes.ts";
import { lookUp } from "../tree/scopes.ts";
import { valueOfPart } from "./code.ts";
import { definitionOf } from "./definitions.ts";
import type { Course, Exit } from "./exits.ts";
import { registeredByClass, registeredByElement, registrationsIn } from "./registrations.ts";
import { modelOfDeclared } from "../flow/platform/models.ts";

/** A component in the JSX of another. */
interface Child {
  readonly element: Node;
  readonly component: Node;
  /** The element of the error boundary around it, in the same JSX. */
  readonly boundary: Node | undefined;
}

/** One exit for each component that can fail, with the way down to it. */
export function exitsOfRendering(flow: Flow, root: Node, course: Course): Exit[] {
  const definition = definitionOf(flow, root);
  const components = componentsOf(flow, root);
  const visits = (components.length > 0 ? components : [definition]).map((component) => ({
    component,
    boundary: course.boundary,
    way: [] as readonly Node[],
  }));
  // A component is seen once outside all boundaries, and once inside one.
  const [bare, bounded] = [new Set<Node>(), new Set<Node>()];
  const exits: Exit[] = [];
  for (const { component, boundary, way } of visits) {
    const seen = boundary ? bounded : bare;
    if (seen.has(component)) continue;
    seen.add(component);
    for (const { effect: own, isInBrowser } of flow.read(failuresOfComponent, component)) {
      const isListed = exits.length < BOUNDS.unknownComponents;
      const shown = isListed ? own : rewrite(own, ({ kind }) => (kind === "open" ? NO_EFFECT : undefined));
      const effect = way.reduceRight((inner, element) => via(element, inner), shown);
      if (effect.size > 0)
        exits.push({ channel: "throws", receiver: "framework", effect, course: { ...course, boundary, isInBrowser } });
    }
    for (const child of flow.read(childrenOf, component))
      visits.push({ component: child.component, boundary: child.boundary ?? boundary, way: [...way, child.element] });
  }
  return exits;
}

const failuresOfComponent = listQuery<{ effect: Effect; isInBrowser: boolean }>((flow, component) => {
  const failures = (value: Value): Effect =>
    join(effectOnChannel(flow, value, "throws"), effectOnChannel(flow, value, "rejects"));
  const isLifecycle = (member: Node): boolean => !!bodyOf(member) && LIFECYCLE.test(nameOf(member) ?? "constructor");
  const functions = ts.isClassLikeDeclaration(component)
    ? component.members.filter(isLifecycle)
    : bodyOf(component)
      ? [component]
      : [];
  const effects = flow
    .read(registrationsIn, component.getSourceFile())
    .filter(({ rule, site }) => rule.as === "effect" && contains(component, site.node))
    .flatMap(({ parts }) => parts.map(({ node }) => effectOnChannel(flow, valueOfPart(flow, node), "throws")));
  return [
    { effect: withoutLinks(joinAll(functions.map((each) => failures(single(closure(each)))))), isInBrowser: false },
    { effect: withoutLinks(joinAll(effects)), isInBrowser: true },
  ].filter(({ effect }) => effect.size > 0);
});

/** The methods of a class component that JSX runs. */
const LIFECYCLE = /^(?:constructor|render|component(?:Did(?:Mount|Update)|Will\w+))$/;

const childrenOf = listQuery<Child>((flow, owner) => {
  const elements = elementsIn(owner.getSourceFile()).filter((element) => contains(owner, element));
  const boundaries = elements.filter(
    (element) => ts.isJsxOpeningElement(element) && isBoundary(flow, element.tagName, 0),
  );
  return elements.flatMap((element) => {
    const boundary = boundaries.findLast((each) => each !== element && contains(each.parent, element));
    const pages = registeredByElement(flow, element).flatMap(({ parts }) => parts.map(({ node }) => node));
    const components = [element.tagName, ...pages].flatMap((node) => componentsOf(flow, node));
    return components.map((component) => ({ element, component, boundary }));
  });
});

/** The functions and classes behind a tag, through wrappers such as `observer(Menu)` and `lazy(() => import("./a"))`. */
function componentsOf(flow: Flow, expression: Node, depth = 0): Node[] {
  const node = definitionOf(flow, expression);
  if (depth > BOUNDS.partNesting || isAmbient(node)) return [];
  const inner = (each: Node): Node[] => componentsOf(flow, each, depth + 1);
  if (ts.isClassLikeDeclaration(node)) return [node];
  if (bodyOf(node)) {
    const imported =
      depth > 0 && !elementsIn(node.getSourceFile()).some((each) => contains(node, each)) ? importedBy(flow, node) : [];
    return imported.length > 0 ? imported.flatMap(inner) : [node];
  }
  if (isCall(node))
    return [
      ...functionsIn(flow.valueOf(node)).map(({ declaration }) => declaration),
      ...argumentsOf(node).slice(0, 1).flatMap(inner),
    ];
  // `Lazy.Component`, where a call has made the object.
  const access = ts.isPropertyAccessExpression(expression) && definitionOf(flow, expression.expression);
  return access && isCall(access) ? argumentsOf(access).slice(0, 1).flatMap(inner) : [];
}

/** The default export of what `() => import("./a")` loads. */
function importedBy(flow: Flow, loader: Node): Node[] {
  const isImport = (node: Node): boolean =>
    ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  return findAll(loader, isImport).flatMap((call) => {
    const [specifier] = (call as ts.CallExpression).arguments;
    return (specifier && flow.ask(exportsOf, specifier)?.find(({ name }) => name === "default")?.declarations) ?? [];
  });
}

/** Whether a pack says so, or it is a component that puts its children inside one. */
function isBoundary(flow: Flow, tag: Node, depth: number): boolean {
  const declared = modelOfDeclared(flow, definitionOf(flow, tag), tag);
  if (declared && registrationsOf(declared.model).some(({ as }) => as === "boundary")) return true;
  return componentsOf(flow, tag).some((component) => {
    if (registeredByClass(flow, component).some(({ rule }) => rule.as === "boundary")) return true;
    const isOwn = (name: Node): boolean =>
      ts.isIdentifier(name) && lookUp(name).every((each) => contains(component, each));
    const isGiven = (node: Node): boolean =>
      ts.isJsxSpreadAttribute(node)
        ? isOwn(node.expression)
        : textOf(node) === "children" && (isOwn(node) || ts.isPropertyAccessExpression(node.parent));
    const holdsChildren = (each: Node): boolean =>
      findAll(ts.isJsxOpeningElement(each) ? each.parent : each, isGiven).length > 0;
    return (depth < BOUNDS.boundaryWrappers ? elementsIn(component.getSourceFile()) : []).some(
      (each) => contains(component, each) && holdsChildren(each) && isBoundary(flow, each.tagName, depth + 1),
    );
  });
}

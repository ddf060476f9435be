/* What does the project use as each type, and store in each member? One index holds that for all of its files. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { completeQuery, type Flow, type Query } from "../flow.ts";
import type { ObjectSupply } from "../../questions/comparison.ts";
import { suppliesAt } from "../../questions/supplies.ts";
import type { Write } from "../../tree/outline.ts";
import { addTo, compareText } from "../../../text/collections.ts";
import {
  argumentsOf,
  armsOf,
  findAll,
  heritageOf,
  isFunctionLiteral,
  methodNameOf,
  nameOf,
  type Call,
} from "../../tree/nodes.ts";
import { declarationsOf } from "../lookup/names.ts";
import { isPlainData } from "../../tree/plain-data.ts";
import { messageHandledBy } from "./buses.ts";
import { Subtypes } from "./subtypes.ts";
import { fileNameOf } from "../../../program/node-memo.ts";

/** Something, and whether a test file is what supplies it. */
export interface Supplied<T> {
  readonly what: T;
  readonly isFromTest: boolean;
}

export interface SupplyIndex {
  readonly subtypes: Subtypes;
  /** By signature, the expressions and other signatures that are used as it. */
  readonly functions: Map<Node, Supplied<Node>[]>;
  /** The members that something else can stand in for. */
  readonly replaced: Set<Node>;
  /** By the name of the member or variable that is written. */
  readonly writes: Map<string, Supplied<Write>[]>;
  /** The calls that may add a listener to an emitter. */
  readonly subscriptions: Supplied<Call>[];
  /** The classes that a decorator makes the handlers of a bus. */
  readonly busHandlers: Supplied<Node>[];
}

export function isSubscription(call: Call): boolean {
  return (
    argumentsOf(call).length === 2 &&
    /^(?:on|once|addListener|prepend(?:Once)?Listener)$/.test(methodNameOf(call) ?? "")
  );
}

/** The expressions in an expression that each have a type of their own to compare with the one expected of them. */
function partsOf(expression: Node): Node[] {
  return armsOf(expression, skipParentheses).flatMap((arm): Node[] => {
    if (isPlainData(arm) || ts.isBinaryExpression(arm) || ts.isJsxElement(arm) || ts.isJsxSelfClosingElement(arm))
      return [];
    if (ts.isArrayLiteralExpression(arm)) return [...arm.elements].flatMap(partsOf);
    if (!ts.isObjectLiteralExpression(arm)) return [arm];
    return [arm, ...[...arm.properties].flatMap(partsOfProperty)];
  });
}

function partsOfProperty(property: Node): Node[] {
  if (ts.isShorthandPropertyAssignment(property)) return partsOf(property.name);
  return ts.isPropertyAssignment(property) ? partsOf(property.initializer) : [];
}

function skipParentheses(node: Node): Node {
  return ts.isParenthesizedExpression(node) ? skipParentheses(node.expression) : node;
}

function isOfComponent({ parent }: Node): boolean {
  return !/^[a-z][^.]*$/.test((parent as ts.JsxOpeningElement).tagName.getText());
}

/** What JSX gives to an element of the platform, or shows as a child, no code of the project calls. */
function mayReachProject(value: Node): boolean {
  if (!ts.isJsxExpression(value.parent)) return true;
  const holder = value.parent.parent;
  return ts.isJsxAttribute(holder) ? isOfComponent(holder.parent) : isFunctionLiteral(value);
}

/** All places in a file where a value or a class takes on another type. */
function conversionsIn(flow: Flow, file: ts.SourceFile): Node[] {
  const { bodies, converted, types } = flow.outlineOf(file);
  const declared = file.isDeclarationFile
    ? findAll(
        file,
        (node) => ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node),
        (node) => ts.isClassElement(node) || ts.isTypeElement(node),
      )
    : types;
  const expressions = [...bodies.values()].flatMap(({ calls, assigned, returns, yields }) => [
    ...calls.flatMap(argumentsOf),
    ...assigned.filter(mayReachProject),
    ...returns,
    ...yields.flatMap(({ expression }) => expression ?? []),
  ]);
  return [
    ...declared.flatMap(heritageOf),
    ...converted.flatMap((node) => (ts.isJsxAttributes(node) ? (isOfComponent(node) ? [node] : []) : partsOf(node))),
    ...expressions.flatMap(partsOf),
  ];
}

const suppliesInFile = completeQuery((flow, file: ts.SourceFile) =>
  conversionsIn(flow, file).map((node) => ({ node, supplies: flow.ask(suppliesAt, node) })),
);

const indexOfProject = completeQuery<SupplyIndex, object>((flow): SupplyIndex | undefined => {
  const files = flow.files.toSorted((a, b) => compareText(fileNameOf(a), fileNameOf(b)));
  const answers = files.map((file) => flow.read(suppliesInFile, file));
  if (answers.includes(undefined)) return undefined;
  const index: SupplyIndex = {
    subtypes: new Subtypes(),
    functions: new Map(),
    replaced: new Set(),
    writes: new Map(),
    subscriptions: [],
    busHandlers: [],
  };
  // Many conversions share an answer.
  const [addedByCode, addedByTests] = [new Set<ObjectSupply>(), new Set<ObjectSupply>()];
  files.forEach((file, at) => {
    const isFromTest = flow.isTest(file);
    const added = isFromTest ? addedByTests : addedByCode;
    const supplied = <T>(what: T): Supplied<T> => ({ what, isFromTest });
    for (const { node, supplies } of answers[at]!) {
      for (const { source, signature } of supplies!.functions)
        addTo(index.functions, signature, supplied(source ?? node));
      for (const supply of supplies!.objects) {
        if (added.has(supply)) continue;
        added.add(supply);
        index.subtypes.add(supply, isFromTest);
        for (const member of supply.members.flatMap(({ targets }) => targets)) index.replaced.add(member);
      }
    }
    const { writes, bodies, types } = flow.outlineOf(file);
    for (const type of types) if (messageHandledBy(type)) index.busHandlers.push(supplied(type));
    for (const [name, own] of writes) for (const write of own) addTo(index.writes, name, supplied(write));
    for (const call of [...bodies.values()].flatMap(({ calls }) => calls)) {
      if (isSubscription(call)) index.subscriptions.push(supplied(call));
    }
  });
  return index;
});

const PROJECT = {};

/**
 * One look into the index, which is `undefined` while TypeScript is being asked. Any edit builds the index again, so
 * the other queries depend only on what they found there.
 */
export function indexRule<Item, Subject>(
  look: (index: SupplyIndex, subject: Subject, flow: Flow) => readonly Item[],
): Query<readonly Item[] | undefined, Subject> {
  return {
    ...completeQuery((flow, subject: Subject) => {
      const index = flow.read(indexOfProject, PROJECT);
      return index && look(index, subject, flow);
    }),
    same: (a, b) => a === b || (!!a && a.length === b?.length && a.every((item, at) => item === b[at])),
    isFirewall: true,
  };
}

/** What a test file supplies counts only in test files. */
export function visibleIn<T>(isInTest: boolean, supplied: readonly Supplied<T>[] = []): T[] {
  return supplied.filter(({ isFromTest }) => isInTest || !isFromTest).map(({ what }) => what);
}

function visibleRule<T, Subject>(
  look: (index: SupplyIndex, subject: Subject) => readonly Supplied<T>[] | undefined,
): (flow: Flow, subject: Subject, isInTest: boolean) => readonly T[] {
  const ruleFor = (isInTest: boolean): Query<readonly T[] | undefined, Subject> =>
    indexRule((index, subject) => visibleIn(isInTest, look(index, subject)));
  const [forCode, forTests] = [ruleFor(false), ruleFor(true)];
  return (flow, subject, isInTest) => flow.read(isInTest ? forTests : forCode, subject) ?? [];
}

const nothing = indexRule((_index, _project: object) => []);
const replacedOf = indexRule(({ replaced }, member: Node) => (replaced.has(member) ? [member] : []));
const writesOfName = visibleRule(({ writes }, name: string) => writes.get(name));
const subscriptions = visibleRule((index, _project: object) => index.subscriptions);
const busHandlers = visibleRule((index, _project: object) => index.busHandlers);

/** Until it is, all of the lists here are empty. */
export function isIndexReady(flow: Flow): boolean {
  return flow.read(nothing, PROJECT) !== undefined;
}

/** Whether something else can stand in for a member. */
export function isReplaced(flow: Flow, member: Node): boolean {
  return !!flow.read(replacedOf, member)?.length;
}

export function subscriptionsFor(flow: Flow, use: Node): readonly Call[] {
  return subscriptions(flow, PROJECT, flow.isTest(use));
}

export function busHandlersFor(flow: Flow, use: Node): readonly Node[] {
  return busHandlers(flow, PROJECT, flow.isTest(use));
}

/** The assignments to a member or an exported variable, and to its elements, anywhere in the project. */
export function writesAnywhere(flow: Flow, declaration: Node, isInTest: boolean): Write[] {
  const named = writesOfName(flow, nameOf(declaration) ?? "", isInTest);
  return named.filter(({ target }) => declarationsOf(flow, target)?.declarations.includes(declaration));
}

/* Walks a file once, and lists its bodies with the places in them where something can be thrown or stored. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { addTo, getOrCreate } from "../../text/collections.ts";
import {
  bodyOf,
  calleeOf,
  hasModifier,
  isFunction,
  memberNameOf,
  methodNameOf,
  nameOf,
  receiverOf,
  textOf,
  unwrap,
  type Call,
} from "./nodes.ts";
import { alwaysLeaves } from "./branches.ts";

/** A place where something can be thrown. */
export interface Site {
  readonly kind:
    | "call"
    | "throw"
    | "await"
    | "iterate"
    | "iterateAsync"
    | "access"
    | "property"
    | "dispose"
    | "disposeAsync"
    | "yield";
  readonly node: Node;
  /** Whether it stands in the operand of an `await`. */
  readonly isAwaited: boolean;
}

/** Code that runs as one: a function, a module, or the field initialisers of a class together with its constructor. */
export interface Body {
  readonly owner: Node;
  /** The sites that no `catch` of this body guards. */
  readonly sites: Site[];
  readonly calls: Call[];
  /** Expressions whose value is thrown away. */
  readonly discarded: Node[];
  readonly voided: ts.VoidExpression[];
  readonly returns: Node[];
  readonly yields: ts.YieldExpression[];
  /** Right-hand sides and other expressions that take on a type that is written elsewhere. */
  readonly assigned: Node[];
  readonly nested: Body[];
}

/** `target = value`, or with `isElement`, `target.push(value)` and the like. */
export interface Write {
  readonly node: Node;
  readonly target: Node;
  readonly value: Node;
  readonly isElement: boolean;
}

/** What one walk over a file finds. It knows no types. */
export interface Outline {
  readonly bodies: Map<Node, Body>;
  /** The sites in the block of each `try` that has a `catch`. */
  readonly guarded: Map<ts.TryStatement, Site[]>;
  /** Classes, and interfaces. */
  readonly types: (ts.ClassLikeDeclaration | ts.InterfaceDeclaration)[];
  /** The operands of casts, and the attributes of JSX elements: they too take on a type that is written elsewhere. */
  readonly converted: Node[];
  /** The operands of `throw`, and the arguments of what is called `reject`. */
  readonly thrown: Node[];
  /** By the name of the variable or property that is written. */
  readonly writes: Map<string, Write[]>;
}

interface Place {
  readonly body: Body;
  readonly sites: Site[];
  readonly isAwaited: boolean;
}

interface Walk {
  readonly outline: Outline;
  /** Only a property with one of these names can be an accessor. */
  readonly accessors: ReadonlySet<string>;
  visit(node: Node | undefined, place: Place): void;
}

/** Notes what a node means. It gives the place of the node's children, or `null` if it has visited them itself. */
type Visitor<T extends Node> = (node: T, place: Place, walk: Walk) => Place | null | void;

/** A name that ends at one of `propertyEnds` may be that of a property of the platform that can fail. */
export function outlineFile(
  file: ts.SourceFile,
  accessors: ReadonlySet<string>,
  propertyEnds?: ReadonlySet<number>,
): Outline {
  const outline: Outline = {
    bodies: new Map(),
    guarded: new Map(),
    types: [],
    converted: [],
    thrown: [],
    writes: new Map(),
  };
  const nodes: Node[] = [];
  const places: Place[] = [];
  let inner = placeIn(outline, file, undefined);
  const visit = (node: Node | undefined, place: Place): void => {
    if (propertyEnds?.size && node?.kind === Kind.Identifier && propertyEnds.has(node.end)) addProperty(place, node);
    if (!node || IGNORED[node.kind]) return;
    nodes.push(node);
    places.push(place);
  };
  const visitChild = (child: Node): void => visit(child, inner);
  const walk: Walk = { outline, accessors, visit };
  if (!file.isDeclarationFile) file.forEachChild(visitChild);
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    const place = places.pop()!;
    const result = VISITORS[node.kind]?.(node as never, place, walk);
    if (result === null) continue;
    inner = result ?? place;
    node.forEachChild(visitChild);
  }
  return outline;
}

function placeIn({ bodies }: Outline, owner: Node, outer: Place | undefined): Place {
  const body = getOrCreate(bodies, owner, () => {
    const created: Body = {
      owner,
      sites: [],
      calls: [],
      discarded: [],
      voided: [],
      returns: [],
      yields: [],
      assigned: [],
      nested: [],
    };
    outer?.body.nested.push(created);
    return created;
  });
  return { body, sites: body.sites, isAwaited: false };
}

function addSite({ sites, isAwaited }: Place, kind: Site["kind"], node: Node): void {
  sites.push({ kind, node, isAwaited });
}

function addProperty(place: Place, name: Node): void {
  const { parent } = name;
  if ((parent as ts.PropertyAccessExpression).name !== name) addSite(place, "property", name);
  else if (ts.isPropertyAccessExpression(parent)) addSite(place, "property", parent);
}

function addWrite({ outline }: Walk, node: Node, written: Node, value: Node, isElement: boolean): void {
  const target = unwrap(written);
  const name = ts.isAccessExpression(target) ? memberNameOf(target) : textOf(target);
  if (name !== undefined) addTo(outline.writes, name, { node, target, value, isElement });
}

/** The node whose body holds the field initialisers of a class. */
function initialiserOwner(node: ts.ClassLikeDeclaration): Node {
  return node.members.find((member) => ts.isConstructorDeclaration(member) && member.body) ?? node;
}

/** Whether an object or array literal is the target of an assignment. */
export function isPattern(literal: Node): boolean {
  const { parent } = literal;
  if (ts.isBinaryExpression(parent)) return parent.left === literal && parent.operatorToken.kind === Kind.EqualsToken;
  if (ts.isForOfStatement(parent)) return parent.initializer === literal;
  if (ts.isPropertyAssignment(parent) || ts.isSpreadElement(parent)) return isPattern(parent.parent);
  return ts.isArrayLiteralExpression(parent) && isPattern(parent);
}

const visitFunction: Visitor<ts.FunctionLikeDeclaration> = (node, place, walk) => {
  const body = bodyOf(node);
  if (!body) return null;
  const inside = placeIn(walk.outline, node, place);
  if (!ts.isBlock(body)) inside.body.returns.push(body);
  node.forEachChild((child) => {
    if (!ts.isParameterDeclaration(child)) return walk.visit(child, child === body ? inside : place);
    if (child.initializer && child.type) inside.body.assigned.push(child.initializer);
    // A decorator runs when the class is defined.
    child.forEachChild((part) => walk.visit(part, ts.isDecorator(part) ? place : inside));
  });
  return null;
};

const visitClass: Visitor<ts.ClassLikeDeclaration> = (node, place, walk) => {
  walk.outline.types.push(node);
  const construction = placeIn(walk.outline, initialiserOwner(node), place);
  node.forEachChild((child) => {
    if (!ts.isPropertyDeclaration(child)) return walk.visit(child, place);
    const initialiserPlace = hasModifier(child, Kind.StaticKeyword) ? place : construction;
    if (child.initializer) initialiserPlace.body.assigned.push(child.initializer);
    child.forEachChild((part) => walk.visit(part, part === child.initializer ? initialiserPlace : place));
  });
  return null;
};

const COLLECTORS = new Set(["push", "unshift", "splice", "add", "set"]);

/** The `map` of `map.set(a, b)`, and of `map.set(a, b).set(c, d)`. */
function collectionFilledBy(call: Call): Node | undefined {
  const receiver = COLLECTORS.has(methodNameOf(call) ?? "") ? receiverOf(calleeOf(call)) : undefined;
  return (receiver && ts.isCallExpression(receiver) && collectionFilledBy(receiver)) || receiver;
}

const visitCall: Visitor<Call> = (node, place, walk) => {
  addSite(place, "call", node);
  place.body.calls.push(node);
  if (!ts.isCallExpression(node)) return;
  const name = textOf(ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression);
  if (name === "reject") walk.outline.thrown.push(...node.arguments);
  const collection = collectionFilledBy(node);
  const values = name === "set" ? node.arguments.slice(-1) : node.arguments;
  if (collection) for (const value of values) addWrite(walk, node, collection, value, true);
};

const visitAccess: Visitor<ts.AccessExpression> = (node, place, { accessors }) => {
  const name = accessors.size > 0 && memberNameOf(node);
  // The type of a key that is not written out may name any accessor.
  if (name === undefined || (name && accessors.has(name))) addSite(place, "access", node);
};

const visitBinary: Visitor<ts.BinaryExpression> = (node, place, walk) => {
  const { kind } = node.operatorToken;
  if (kind === Kind.CommaToken) place.body.discarded.push(node.left);
  if (!ts.isAssignmentOperator(kind)) return;
  const { left, right } = node;
  place.body.assigned.push(right);
  if (ts.isArrayLiteralExpression(left)) addSite(place, "iterate", right);
  if (ts.isElementAccessExpression(left)) addWrite(walk, node, left.expression, right, true);
  addWrite(walk, node, left, right, false);
};

const visitVariable: Visitor<ts.VariableDeclaration> = (node, place) => {
  const { initializer } = node;
  const scoping = node.parent.flags & ts.NodeFlags.BlockScoped;
  if (scoping === ts.NodeFlags.Using) addSite(place, "dispose", node);
  else if (scoping === ts.NodeFlags.AwaitUsing) addSite(place, "disposeAsync", node);
  if (initializer && node.type) place.body.assigned.push(initializer);
};

const visitProperty: Visitor<ts.PropertyAssignment> = (node, place, { accessors }) => {
  if (accessors.has(nameOf(node) ?? "") && isPattern(node.parent)) addSite(place, "access", node);
};

const visitTry: Visitor<ts.TryStatement> = (node, place, walk) => {
  // A `finally` that always leaves replaces whatever was on its way out.
  const outer = alwaysLeaves(node.finallyBlock) ? { ...place, sites: [] } : place;
  const sites: Site[] = [];
  if (node.catchClause) walk.outline.guarded.set(node, sites);
  walk.visit(node.tryBlock, node.catchClause ? { ...place, sites } : outer);
  walk.visit(node.catchClause, outer);
  walk.visit(node.finallyBlock, place);
  return null;
};

const visitYield: Visitor<ts.YieldExpression> = (node, place) => {
  const { body } = place;
  body.yields.push(node);
  // Whoever drives the generator can throw anything into it here.
  if (place.sites !== body.sites) addSite(place, "yield", node);
  if (!node.expression) return;
  const isAsync = isFunction(body.owner) && hasModifier(body.owner, Kind.AsyncKeyword);
  if (node.asteriskToken) addSite(place, isAsync ? "iterateAsync" : "iterate", node.expression);
  else if (isAsync) addSite(place, "await", node);
};

const visitCast: Visitor<ts.AsExpression> = ({ expression }, _, { outline }) => void outline.converted.push(expression);

const VISITORS: Partial<Record<Kind, Visitor<never>>> = {
  [Kind.FunctionDeclaration]: visitFunction,
  [Kind.FunctionExpression]: visitFunction,
  [Kind.ArrowFunction]: visitFunction,
  [Kind.MethodDeclaration]: visitFunction,
  [Kind.Constructor]: visitFunction,
  [Kind.GetAccessor]: visitFunction,
  [Kind.SetAccessor]: visitFunction,
  [Kind.ClassDeclaration]: visitClass,
  [Kind.ClassExpression]: visitClass,
  [Kind.CallExpression]: visitCall,
  [Kind.NewExpression]: visitCall,
  [Kind.TaggedTemplateExpression]: visitCall,
  [Kind.PropertyAccessExpression]: visitAccess,
  [Kind.ElementAccessExpression]: visitAccess,
  [Kind.BinaryExpression]: visitBinary,
  [Kind.VariableDeclaration]: visitVariable,
  [Kind.PropertyAssignment]: visitProperty,
  [Kind.ShorthandPropertyAssignment]: visitProperty,
  [Kind.TryStatement]: visitTry,
  [Kind.YieldExpression]: visitYield,
  [Kind.ThrowStatement]: (node: ts.ThrowStatement, place, { outline }) => {
    addSite(place, "throw", node);
    outline.thrown.push(node.expression);
  },
  [Kind.ArrayBindingPattern]: (node: Node, place) => addSite(place, "iterate", node),
  [Kind.ExpressionStatement]: (node: ts.ExpressionStatement, { body }) => void body.discarded.push(node.expression),
  [Kind.VoidExpression]: (node: ts.VoidExpression, { body }) => void body.voided.push(node),
  [Kind.SatisfiesExpression]: (node: ts.SatisfiesExpression, { body }) => void body.assigned.push(node.expression),
  [Kind.AsExpression]: visitCast,
  [Kind.TypeAssertionExpression]: visitCast,
  [Kind.JsxAttributes]: (node: Node, _, { outline }) => void outline.converted.push(node),
  [Kind.ReturnStatement]: ({ expression }: ts.ReturnStatement, { body }) =>
    void (expression && body.returns.push(expression)),
  [Kind.JsxExpression]: ({ expression }: ts.JsxExpression, { body }) =>
    void (expression && body.assigned.push(expression)),
  [Kind.InterfaceDeclaration]: (node: ts.InterfaceDeclaration, _, { outline }) => {
    outline.types.push(node);
    return null;
  },
  [Kind.AwaitExpression]: (node: Node, place) => {
    addSite(place, "await", node);
    return { ...place, isAwaited: true };
  },
  [Kind.ForOfStatement]: (node: ts.ForOfStatement, place) => {
    addSite(place, node.awaitModifier ? "iterateAsync" : "iterate", node.expression);
  },
  [Kind.SpreadElement]: (node: ts.SpreadElement, place) => {
    if (!isPattern(node.parent)) addSite(place, "iterate", node.expression);
  },
  [Kind.SpreadAssignment]: (node: Node, place, { accessors }) => {
    if (accessors.size > 0 && !isPattern(node.parent)) addSite(place, "access", node);
  },
  [Kind.BindingElement]: (node: ts.BindingElement, place, { accessors }) => {
    if (node.initializer) place.body.assigned.push(node.initializer);
    if (accessors.size === 0 || !ts.isObjectBindingPattern(node.parent)) return;
    if (node.dotDotDotToken || accessors.has(textOf(node.propertyName ?? node.name) ?? ""))
      addSite(place, "access", node);
  },
};

/** Tokens and types hold no code. */
const IGNORED = new Uint8Array(Kind.Count)
  .fill(1, 0, Kind.FirstNode)
  .fill(1, Kind.FirstTypeNode, Kind.LastTypeNode + 1);
for (const kind of [Kind.TypeAliasDeclaration, Kind.TypeParameter, Kind.ImportDeclaration, Kind.ExportDeclaration]) {
  IGNORED[kind] = 1;
}

/* Lists all effects of an exported value, for its tags and for hover. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import { isBuiltin } from "../builtins/identify.ts";
import { effectOfReading } from "../flow/calls/implicit-calls.ts";
import { callWith, standIns } from "../flow/calls/arguments.ts";
import { UNCATCHABLE_PATH, uncatchablesOfFunction } from "../flow/uncatchable/uncatchable.ts";
import { valueOfDeclared } from "../flow/values/declarations.ts";
import type { Flow, Query } from "../flow/flow.ts";
import { literalsIn } from "../flow/lookup/literals.ts";
import { substituteEffect, substituteValue, withoutParameters } from "../flow/substitution/substitute.ts";
import { resultOfFunction, thrownByFunction } from "../flow/bodies/summaries.ts";
import type { ErrorType } from "../model/error-type.ts";
import { AWAIT, idOf, ITERATE, operationText } from "../model/keys.ts";
import type { Effect, Term, Guard, Input, NamedType, Parameter, Shape, Value } from "../model/types.ts";
import { closure, input, mapShapes, NOTHING, sequenceOf, single, THIS_INDEX } from "../model/value.ts";
import { bodyOf, hasModifier, heritageOf, nameOf, type SignatureNode } from "../tree/nodes.ts";
import { isManyLinks, linkKindOf, withFewLinks, type LinkKind } from "../model/links.ts";
import { addTo } from "../../text/collections.ts";
import { errorsAt } from "../questions/errors.ts";
import { exportedOwnerOf } from "../flow/contracts/unknown-code.ts";
import { indexRule } from "../flow/dispatch/supply-index.ts";
import { withFewVariants } from "../model/variants.ts";
import { baseClassOf } from "../flow/calls/calls.ts";
import { withoutTests } from "../flow/conditions/binding.ts";
import { isWritableName, writeDetails, writeMembers } from "../flow/conditions/details.ts";
import { membersOfInstance } from "../flow/conditions/members.ts";

/** What is known of an exported value, path by path. `flow/contracts/bodiless.ts` reads it back from tags. */
export interface ExportedEffects {
  /** What going down each path throws, where there is no more to say of it. */
  readonly errors: Map<string, ErrorType[]>;
  /** The paths that can also fail in ways that are not known. */
  readonly open: Set<string>;
  readonly links: Link[];
  /** The paths of the functions, promises and sequences whose effects are all given here. */
  readonly known: Set<string>;
}

/** What a path has to do with something else. `docs/libraries.md` defines the verbs. */
export interface Link {
  readonly path: string;
  readonly verb: "is" | "from" | "rethrows" | "checks" | "throws" | "open" | "makes" | LinkKind;
  readonly reference: string;
  readonly types?: readonly ErrorType[];
  readonly guard?: Guard;
  /** Its condition and its facts. */
  readonly details?: readonly string[];
}

/** The effects of a function, a class, a variable or a field, as other files find it. */
export const exportedEffectsOf: Query<ExportedEffects | undefined> = {
  bottom: undefined,
  isLast: true,
  same: () => false,
  compute(flow, node) {
    const declared = { declarations: [node], isUnion: false };
    return listEffects(
      flow,
      node,
      bodyOf(node) ? single(closure(node)) : valueOfDeclared(flow, declared, node.getSourceFile().endOfFileToken),
    );
  },
};

function listEffects(flow: Flow, root: Node, value: Value): ExportedEffects {
  const exported: ExportedEffects = { errors: new Map(), open: new Set(), links: [], known: new Set() };
  let paths = 0;

  /** Where the functions whose parameters are in scope stand. */
  type Callers = ReadonlyMap<string, string>;
  const callerKey = (owner: Node, path: string): string => idOf(owner) + path;

  function referenceTo({ parameter, steps }: Input, callers: Callers): string | undefined {
    const caller = callers.get(callerKey(parameter.owner, parameter.path));
    const isWritable = steps.every((step) => step.kind !== "member" || isWritableName(step.name));
    if (caller === undefined || !isWritable || parameter.index === THIS_INDEX) return undefined;
    return `${caller}$${parameter.isRest ? "..." : ""}${parameter.index}${steps.map(operationText).join("")}`;
  }

  function addEffect(path: string, effect: Effect, callers: Callers): void {
    if (!path.endsWith(UNCATCHABLE_PATH)) exported.known.add(path);
    const isWritable = (each: Input): boolean => referenceTo(each, callers) !== undefined;
    const nameIn = (parameter: Parameter): string | undefined => referenceTo(input(parameter), callers);
    const closed = withoutTests(
      withoutParameters(flow, effect, isWritable),
      (parameter) => nameIn(parameter) !== undefined,
    );
    for (const term of withFewLinks(withFewVariants(closed), root).values()) {
      const found = linkFor(term, callers);
      const details = writeDetails(term, nameIn);
      if (found) exported.links.push({ path, ...found, details });
      else if (details.length > 0 && term.kind === "thrown")
        exported.links.push({ path, verb: "throws", reference: "", types: [term.error], details });
      else if (details.length > 0) exported.links.push({ path, verb: "open", reference: "", details });
      else if (term.kind === "thrown") addTo(exported.errors, path, term.error);
      else exported.open.add(path);
    }
  }

  function linkFor(term: Term, callers: Callers): Omit<Link, "path"> | undefined {
    if (term.kind === "open" || isManyLinks(term)) return undefined;
    if (term.kind === "thrown") {
      const { source, error } = term;
      if (error.isCheck) return { verb: "checks", reference: "", types: [error] };
      const reference = source && !error.parameter && referenceTo(source.input, callers);
      return reference ? { verb: "rethrows", reference, types: [error], guard: source.guard } : undefined;
    }
    const {
      input: { parameter, steps },
      use,
      guard,
    } = term;
    const kind = linkKindOf(term);
    if (!kind) return { verb: "from", reference: referenceTo(term.input, callers) + operationText(use), guard };
    const types = flow.ask(errorsAt, (exportedOwnerOf(parameter.owner) as SignatureNode).name!) ?? [];
    return { verb: kind, reference: [...steps, use].map(operationText).join(""), types, guard };
  }

  function addValue(
    path: string,
    { shapes, promise, sequence }: Value,
    callers: Callers,
    around: readonly Node[],
  ): void {
    for (const [step, container] of [
      [":await", promise],
      [":iterate", sequence],
    ] as const) {
      if (!container) continue;
      addEffect(path + step, container.effect, callers);
      addValue(path + step, container.content, callers, around);
    }
    const unfollowed = mapShapes({ ...NOTHING, shapes }, ({ kind }) => (kind === "opaque" ? undefined : NOTHING));
    if (promise && flow.effectOf(unfollowed, AWAIT).size > 0) exported.open.add(`${path}:await`);
    for (const shape of shapes.values()) {
      const reference = shape.kind === "input" && referenceTo(shape, callers);
      if (reference) exported.links.push({ path, verb: "is", reference });
      if (shape.kind !== "closure" && shape.kind !== "bound") continue;
      const declaration = shape.kind === "closure" ? shape.declaration : root;
      const isRecursive = shape.kind === "closure" && bodyOf(declaration) && around.includes(declaration);
      if (!isRecursive && around.length < BOUNDS.exportedDepth && ++paths <= BOUNDS.exportedPaths)
        addShape(path, shape, callers, [...around, declaration]);
    }
  }

  function addShape(path: string, shape: Shape, outer: Callers, around: readonly Node[]): void {
    const declaration = shape.kind === "closure" ? shape.declaration : undefined;
    if (declaration && ts.isArrayLiteralExpression(declaration)) {
      const elements = flow.resultOf(single(shape), ITERATE);
      return addValue(path, sequenceOf(elements), outer, around);
    }
    if (declaration && ts.isObjectLiteralExpression(declaration)) {
      for (const name of memberNames(flow, declaration, BOUNDS.exportedDepth)) {
        const member = { kind: "member", name } as const;
        addEffect(path + operationText(member), effectOfReading(flow, single(shape), name), outer);
        addValue(path + operationText(member), flow.resultOf(single(shape), member), outer, around);
      }
      return;
    }
    if (declaration && isBuiltin(declaration) && path !== "" && !ts.isFunctionLike(declaration)) return;

    if (shape.kind === "closure" && bodyOf(shape.declaration)) {
      // The summary as it is, because a call would replace the function's type parameters.
      const callers = new Map(outer).set(callerKey(shape.declaration, ""), path);
      const fill = (effect: Effect): Effect =>
        shape.frames.reduce((each, frame) => substituteEffect(flow, each, frame), effect);
      const result = flow.read(resultOfFunction, shape.declaration);
      addEffect(`${path}()`, fill(flow.read(thrownByFunction, shape.declaration)), callers);
      addEffect(path + UNCATCHABLE_PATH, uncatchablesOfFunction(flow, shape), callers);
      return addValue(
        `${path}()`,
        shape.frames.reduce((each, frame) => substituteValue(flow, each, frame), result),
        callers,
        around,
      );
    }
    const isClass = declaration !== undefined && ts.isClassLikeDeclaration(declaration);
    const call = callWith(standIns(root, `~${path}`, isClass));
    const callers = new Map(outer).set(callerKey(root, `~${path}`), path);
    addEffect(`${path}()`, flow.effectOf(single(shape), call), callers);
    addValue(`${path}()`, flow.resultOf(single(shape), call), callers, around);
  }

  /** What the constructor of an error stores, for the project that throws one. */
  function addMembers(type: ts.ClassLikeDeclaration): void {
    const [error] = type.name && baseClassOf(type) ? (flow.ask(errorsAt, type.name) ?? []) : [];
    if (!error?.lineage.some(({ key }) => key === ":Error")) return;
    const members = membersOfInstance(flow, type, standIns(root, "~", true));
    const details = writeMembers(members, ({ owner, path, index }) =>
      owner === root && path === "~" ? `$${index}` : undefined,
    );
    if (details.length > 0) exported.links.push({ path: "()", verb: "makes", reference: "", details });
  }

  addValue("", value, new Map(), []);
  const made = ts.isConstructorDeclaration(root) ? root.parent : root;
  if (flow.language.strictErrors && ts.isClassDeclaration(made)) addMembers(made);
  return exported;
}

function memberNames(flow: Flow, literal: ts.ObjectLiteralExpression, depth: number): Set<string> {
  const names = [...literal.properties].flatMap((property) => {
    if (!ts.isSpreadAssignment(property)) return nameOf(property) ?? [];
    const spread = depth > 0 ? literalsIn(flow.valueOf(property.expression)) : [];
    return spread.flatMap((inner) => [...memberNames(flow, inner, depth - 1)]);
  });
  return new Set(names.filter(isWritableName));
}

const hiddenImplementationsOf = indexRule(({ subtypes }, type: Node) => {
  const saysSo = ({ declaration: source }: NamedType): boolean =>
    hasModifier(source, ts.SyntaxKind.ExportKeyword) &&
    heritageOf(source).some((each) => each.getText().includes(nameOf(type)!));
  return subtypes
    .edgesTo(ts.isTypeAliasDeclaration(type) ? type.type : type, false)
    .filter(({ sources, members }) => members.size > 0 && !sources.some(saysSo));
});

/** Whether something implements an interface that its declarations will not show as doing so. */
export function hasHiddenImplementations(flow: Flow, type: Node): boolean {
  return flow.language.strictErrors && !!flow.read(hiddenImplementationsOf, type)?.length;
}

/* Checks a function against the clause of the type that it is used as. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { catalogue } from "../../diagnostics/catalogue.ts";
import { isBuiltin } from "../builtins/identify.ts";
import { calledValue, effectOnChannel } from "../flow/calls/calls.ts";
import { mayHaveContract } from "../flow/contracts/contracts.ts";
import type { Flow } from "../flow/flow.ts";
import { literalsIn, objectsIn, valueOfProperty } from "../flow/lookup/literals.ts";
import { thrownIn } from "../model/effect.ts";
import { BOUNDS } from "../bounds.ts";
import type { Value } from "../model/types.ts";
import { closure, hasShape, seenAt, single } from "../model/value.ts";
import { expectedSignatures } from "../questions/contracts.ts";
import { signaturesOf } from "../questions/declarations.ts";
import { isPlainData } from "../tree/plain-data.ts";
import { argumentsOf, armsOf, contains, hasModifier, memberNameOf, nameOf, type SignatureNode } from "../tree/nodes.ts";
import type { Body } from "../tree/outline.ts";
import { lookUp } from "../tree/scopes.ts";
import { excessOver, reportExcesses, valueOfClassMember } from "./excess.ts";
import { expectedOfArguments, expectedOfAssigned, expectedOfReturned, Expects, hasContracts } from "./expectations.ts";
import { constraintFor, instantiateFor, isWrittenType } from "./expected-types.ts";
import { type Finding } from "./finding.ts";

/** 18501: a function that is assigned, passed or returned as a type whose clause does not cover it. */
export function findConversions(flow: Flow, { owner, calls, assigned, returns, yields }: Body): Finding[] {
  const { hasTypeClauses, membersWithClauses } = flow.prescan;
  if (!hasTypeClauses && membersWithClauses.size === 0) return [];
  function checkAll(expressions: readonly Node[], expectation: () => Expects): Finding[] {
    const relevant = expressions.filter((each) => !isPlainData(each));
    const expects = relevant.length > 0 ? expectation() : Expects.nothing;
    return expects === Expects.nothing
      ? []
      : relevant.flatMap((each) => new Conversion(flow, expects).ofExpression(each, assignedMemberOf(each)));
  }
  return [
    ...calls.flatMap((call) => checkAll(argumentsOf(call), () => expectedOfArguments(flow, call))),
    ...assigned.flatMap((value) => checkAll([value], () => expectedOfAssigned(flow, value))),
    ...checkAll([...returns, ...yields.flatMap(({ expression }) => expression ?? [])], () =>
      expectedOfReturned(flow, owner),
    ),
  ];
}

function assignedMemberOf({ parent }: Node): string | undefined {
  return ts.isBinaryExpression(parent) && ts.isAccessExpression(parent.left) ? memberNameOf(parent.left) : undefined;
}

/** A cast is the author's word, so it is not looked through. */
function skipParentheses(node: Node): Node {
  while (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) node = node.expression;
  return node;
}

/** A function in a value: `members` leads to it from `expression`, and `name` is the member that it becomes, if any. */
interface Part {
  readonly expression: Node;
  readonly members: readonly string[];
  readonly name: string | undefined;
  /** The properties that those members are, so that an object that holds itself is looked into once. */
  readonly around?: readonly Node[];
  /** Where to report it. */
  readonly at: Node;
  /** The kind of member, which tells a getter from a setter. */
  readonly kind?: ts.SyntaxKind;
}

class Conversion {
  readonly #seen = new Set<Node>();
  #revisits = 0;

  constructor(
    readonly flow: Flow,
    readonly expects: Expects,
  ) {}

  ofExpression(root: Node, name: string | undefined): Finding[] {
    return armsOf(root, skipParentheses).flatMap((expression): Finding[] => {
      if (ts.isArrayLiteralExpression(expression))
        return [...expression.elements].flatMap((each) => this.ofExpression(each, undefined));
      if (ts.isObjectLiteralExpression(expression)) {
        return [...expression.properties].flatMap((property) =>
          ts.isPropertyAssignment(property)
            ? this.ofExpression(property.initializer, nameOf(property))
            : this.#ofProperty(property, {
                expression,
                members: [],
                name,
                at: (property as SignatureNode).name ?? property,
              }),
        );
      }
      if (ts.isAssertionExpression(expression) || ts.isSatisfiesExpression(expression) || isPlainData(expression))
        return [];
      if (!ts.isIdentifier(expression) && !hasContracts(this.flow) && !this.#mayBeBound(name)) return [];
      const part = { expression, members: [], name, at: expression };
      return [...this.#ofValue(seenAt(this.flow.valueOf(expression), expression), part), ...this.#ofInstance(part)];
    });
  }

  #mayBeBound(name: string | undefined): boolean {
    return this.expects === Expects.functions || (name !== undefined && this.flow.prescan.membersWithClauses.has(name));
  }

  #ofProperty(property: Node, whole: Part): Finding[] {
    const { flow } = this;
    if (ts.isSpreadAssignment(property))
      return whole.members.length === 0 ? this.#ofValue(objectsIn(flow.valueOf(property.expression)), whole) : [];
    const name = nameOf(property);
    if (name === undefined || whole.around?.includes(property)) return [];
    const value = ts.isAccessorDeclaration(property) ? single(closure(property)) : flow.read(valueOfProperty, property);
    const around = [...(whole.around ?? []), property];
    return this.#ofValue(value, { ...whole, members: [...whole.members, name], around, name, kind: property.kind });
  }

  /** An instance that is made here, of a class that does not say what it implements. Otherwise 18502 has checked it. */
  #ofInstance(whole: Part): Finding[] {
    const [declaration] = ts.isIdentifier(whole.expression) ? lookUp(whole.expression) : [];
    const made =
      declaration && ts.isVariableDeclaration(declaration) && !declaration.type
        ? declaration.initializer
        : whole.expression;
    if (!made || !ts.isNewExpression(made)) return [];
    const members = [...calledValue(this.flow, made).shapes.values()].flatMap((shape) => {
      const node = shape.kind === "closure" ? shape.declaration : undefined;
      return node && ts.isClassLikeDeclaration(node) && !isBuiltin(node) && !node.heritageClauses
        ? [...node.members]
        : [];
    });
    return members.flatMap((member) => {
      const name = hasModifier(member, ts.SyntaxKind.StaticKeyword) ? undefined : nameOf(member);
      const value = name !== undefined && this.#mayBeBound(name) && valueOfClassMember(this.flow, member);
      return value ? this.#ofValue(value, { ...whole, members: [name], name, kind: member.kind }) : [];
    });
  }

  #ofValue(value: Value, part: Part): Finding[] {
    const literals = literalsIn(value);
    // Objects that share their parts can have more paths than anyone can wait for.
    if (literals.some((literal) => this.#seen.has(literal)) && ++this.#revisits > BOUNDS.conversionRevisits)
      return this.#revisits === BOUNDS.conversionRevisits + 1
        ? [{ kind: catalogue.overBudget, node: part.at, values: [] }]
        : [];
    for (const literal of literals) this.#seen.add(literal);
    const properties = literals.flatMap((literal) => [...literal.properties]);
    const inMembers = properties.flatMap((property) =>
      ts.isSpreadAssignment(property) ? [] : this.#ofProperty(property, part),
    );
    return this.#mayBeBound(part.name) ? [...inMembers, ...this.#ofFunction(value, part)] : inMembers;
  }

  #ofFunction(value: Value, { expression, members, at, kind }: Part): Finding[] {
    const { flow } = this;
    // Asking for the expected type is cheaper than asking what an unknown value does, and dearer than a known one.
    const isKnown = !hasShape(value, (shape) => shape.kind === "opaque" || shape.kind === "input");
    const canFail = (channel: "throws" | "rejects" | "iterates"): boolean => {
      const effect = effectOnChannel(flow, value, channel);
      return flow.language.strictErrors ? effect.size > 0 : thrownIn(effect).length > 0;
    };
    if (value.shapes.size === 0 || (isKnown && !canFail("throws") && !canFail("rejects") && !canFail("iterates")))
      return [];

    const isOther = (signature: Node): boolean =>
      !contains(expression, signature) && !value.shapes.has(closure(signature).key);
    const bound = members.length === 0 ? constraintFor(flow, expression) : undefined;
    const signatures = bound ? flow.ask(signaturesOf, bound) : flow.ask(expectedSignatures, { expression, members });
    const expected = (signatures ?? []).filter(
      (signature) => isOther(signature) && (!ts.isAccessorDeclaration(signature) || signature.kind === kind),
    );
    if (!expected.some(mayHaveContract) || !isWrittenType(flow, expected, expression)) return [];
    const excesses = excessOver(flow, value, expected, (errors) => instantiateFor(flow, errors, expression));
    return reportExcesses(flow, excesses, at, (...values) => ({ kind: catalogue.conversionExceeds, values }));
  }
}

/* Checks overrides, implementations and overloads against the clauses that their callers see. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { catalogue } from "../../diagnostics/catalogue.ts";
import { uniqueBy } from "../../text/collections.ts";
import { baseClassOf } from "../flow/calls/calls.ts";
import { mayHaveContract } from "../flow/contracts/contracts.ts";
import type { Flow } from "../flow/flow.ts";
import { overloadsOf } from "../flow/calls/targets.ts";
import { instantiateAt } from "../flow/substitution/clause-instances.ts";
import type { ErrorType } from "../model/error-type.ts";
import { closure, single } from "../model/value.ts";
import { inheritedMember } from "../questions/contracts.ts";
import { keyOfDeclaration } from "../questions/describe.ts";
import { indexOfTypeParameter } from "../questions/type-arguments.ts";
import { bodyOf, hasModifier, heritageOf, isSignature, nameOf, type SignatureNode } from "../tree/nodes.ts";
import { excessOver, reportExcesses, valueOfClassMember, type Excess } from "./excess.ts";
import { type Finding } from "./finding.ts";

function report(flow: Flow, member: Node, whose: () => string, excesses: readonly Excess[]): Finding[] {
  if (excesses.length === 0) return [];
  const node = (member as SignatureNode).name ?? member.getFirstToken() ?? member;
  return reportExcesses(flow, excesses, node, (verb, thrown, allowed) => ({
    kind: catalogue.contractExceeded,
    values: [nameOf(member) ?? "constructor", verb, thrown, whose(), allowed],
  }));
}

/** A signature's own type parameters correspond, by position, to those of the function that must keep to it. */
function withOwnParameters(errors: readonly ErrorType[], member: Node): ErrorType[] {
  return errors.flatMap((error) => {
    const declaration = error.parameter?.declaration;
    if (!declaration || !isSignature(declaration.parent)) return error;
    const own = (member as SignatureNode).typeParameters?.[indexOfTypeParameter(declaration)];
    return own ? { ...error, key: keyOfDeclaration(own) } : error.parameter!.constraint;
  });
}

/** 18502: an implementation that does more than its overloads together allow. */
export function findOverloadExcess(flow: Flow, implementation: Node): Finding[] {
  const isOverloadable =
    ts.isFunctionDeclaration(implementation) ||
    ts.isMethodDeclaration(implementation) ||
    ts.isConstructorDeclaration(implementation);
  if (!flow.prescan.hasClauses || !isOverloadable) return [];
  const overloads = overloadsOf(implementation).filter((each) => !bodyOf(each));
  const excesses = excessOver(flow, single(closure(implementation)), overloads, (errors) =>
    withOwnParameters(errors, implementation),
  );
  return report(flow, implementation, () => "its overloads allow", excesses);
}

/** 18502: a member of a class or interface that does more than the member that it overrides or implements allows. */
export function findInheritanceExcess(flow: Flow, node: ts.ClassLikeDeclaration | ts.InterfaceDeclaration): Finding[] {
  const heritage = heritageOf(node);
  if (!flow.prescan.hasClauses || heritage.length === 0) return [];
  const implemented = ts.isInterfaceDeclaration(node) ? [] : heritage.filter((each) => each !== baseClassOf(node));
  return [
    ...[...node.members].flatMap((member) => checkMember(flow, member, heritage)),
    ...implemented.flatMap((type) =>
      inheritedMembers(flow, node)
        .flatMap((member) => checkMember(flow, member, [type]))
        .map((finding) => ({ ...finding, node: type })),
    ),
  ];
}

/** The instance members that a class has from its base classes. */
function inheritedMembers(flow: Flow, node: Node): Node[] {
  const lineage = new Set([node]);
  for (const each of lineage) {
    const base = baseClassOf(each)?.expression;
    for (const shape of base ? flow.valueOf(base).shapes.values() : []) {
      if (shape.kind === "closure" && ts.isClassLikeDeclaration(shape.declaration)) lineage.add(shape.declaration);
    }
  }
  const members = [...lineage].flatMap((each) => [...(each as ts.ClassDeclaration).members]);
  const instanceMembers = members.filter((member) => !hasModifier(member, Kind.StaticKeyword));
  return uniqueBy(instanceMembers, nameOf).filter(({ parent }) => parent !== node);
}

function checkMember(flow: Flow, member: Node, heritage: readonly Node[]): Finding[] {
  const name = nameOf(member);
  const mayBeBound = name !== undefined && (flow.prescan.hasTypeClauses || flow.prescan.membersWithClauses.has(name));
  const value = mayBeBound ? valueOfClassMember(flow, member) : undefined;
  if (!value || value.shapes.size === 0) return [];
  const isStatic = hasModifier(member, Kind.StaticKeyword);
  const seen = new Set([member.parent]);
  // Each is a way up through `extends` and `implements`, the farthest type first.
  const ways = heritage.map((type) => [type]);
  for (const way of ways) {
    const inherited = flow.ask(inheritedMember, { heritage: way[0]!, name: name!, isStatic });
    const signatures = (inherited?.signatures ?? []).filter(
      (each) => !ts.isAccessorDeclaration(each) || each.kind === member.kind,
    );
    const types = [...(inherited?.annotations ?? []), ...way];
    const excesses = excessOver(flow, value, signatures, (errors) => instantiateThrough(flow, errors, types, member));
    const whose = (): string => `'${nameOf(signatures[0]!.parent) ?? way[0]!.getText()}' allows`;
    const findings = report(flow, member, whose, excesses);
    if (findings.length > 0) return findings;
    // A base member without a clause may itself have inherited one.
    for (const { parent } of signatures.filter((each) => !mayHaveContract(each) && !seen.has(each.parent))) {
      seen.add(parent);
      ways.push(...heritageOf(parent).map((type) => [type, ...way]));
    }
  }
  return [];
}

/** Fills in the type parameters of a clause from each of the types that lead from it to a member. */
function instantiateThrough(
  flow: Flow,
  errors: readonly ErrorType[],
  types: readonly Node[],
  member: Node,
): ErrorType[] | undefined {
  const instances = types.reduce<readonly ErrorType[] | undefined>(
    (current, type) => current && instantiateAt(flow, current, type),
    errors,
  );
  return instances && withOwnParameters(instances, member);
}

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { catalogue } from "../../diagnostics/catalogue.ts";
import { mayHaveContract } from "../flow/contracts.ts";
import type { Flow } from "../flow/flow.ts";
import { instantiateAt } from "../flow/generics.ts";
import { overloadsOf } from "../flow/targets.ts";
import type { ErrorType } from "../model/error-type.ts";
import { closure, single } from "../model/value.ts";
import { inheritedSignatures } from "../questions/contracts.ts";
import { keyOfDeclaration } from "../questions/describe.ts";
import { indexOfTypeParameter } from "../questions/type-arguments.ts";
import { bodyOf, hasModifier, isSignature, nameOf, type SignatureNode } from "../tree/nodes.ts";
import { excessOver, valueOfClassMember, type Excess } from "./excess.ts";
import { evidence, textOfErrors, VERB, type Finding } from "./finding.ts";

function report(member: Node, whose: string, { channel, thrown, allowed }: Excess): Finding {
  const values = [nameOf(member) ?? "constructor", VERB[channel], textOfErrors(thrown), whose, allowed];
  return {
    entry: catalogue.contractExceeded,
    node: (member as SignatureNode).name ?? member.getFirstToken() ?? member,
    values,
    ...evidence(thrown),
  };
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
  if (!flow.facts.hasClauses || !isOverloadable) return [];
  const overloads = overloadsOf(implementation).filter((each) => !bodyOf(each));
  const excesses = excessOver(flow, single(closure(implementation)), overloads, (errors) =>
    withOwnParameters(errors, implementation),
  );
  return excesses.map((excess) => report(implementation, "its overloads allow", excess));
}

function heritageOf(node: Node): Node[] {
  return [...((node as ts.ClassDeclaration).heritageClauses ?? [])].flatMap((clause) => [...clause.types]);
}

/** 18502: a member of a class or interface that does more than the member that it overrides or implements allows. */
export function findInheritanceExcess(flow: Flow, node: ts.ClassLikeDeclaration | ts.InterfaceDeclaration): Finding[] {
  if (!flow.facts.hasClauses || heritageOf(node).length === 0) return [];
  return [...node.members].flatMap((member) => {
    const name = nameOf(member);
    const mayBeBound = name !== undefined && (flow.facts.hasTypeClauses || flow.facts.membersWithClauses.has(name));
    const value = !mayBeBound ? undefined : valueOfClassMember(flow, member);
    if (!value || value.shapes.size === 0) return [];
    const isStatic = hasModifier(member, Kind.StaticKeyword);
    const seen = new Set<Node>([node]);
    const rest = heritageOf(node);
    for (let heritage = rest.shift(); heritage; heritage = rest.shift()) {
      const found = flow.ask(inheritedSignatures, { heritage, name: name!, isStatic }) ?? [];
      const signatures = found.filter((each) => !ts.isAccessorDeclaration(each) || each.kind === member.kind);
      const instantiate = (errors: readonly ErrorType[]): ErrorType[] | undefined => {
        const instances = instantiateAt(flow, errors, node.name ?? heritage);
        return instances && withOwnParameters(instances, member);
      };
      const excesses = excessOver(flow, value, signatures, instantiate);
      if (excesses.length > 0)
        return excesses.map((excess) =>
          report(member, `'${nameOf(signatures[0]!.parent) ?? heritage.getText()}' allows`, excess),
        );
      // A base member without a clause may itself have inherited one.
      for (const { parent } of signatures.filter((each) => !mayHaveContract(each) && !seen.has(each.parent))) {
        seen.add(parent);
        rest.push(...heritageOf(parent));
      }
    }
    return [];
  });
}

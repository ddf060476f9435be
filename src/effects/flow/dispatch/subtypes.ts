/* Which types are used as which? A graph with one edge for each two types, however often the project converts them. */

import { SyntaxKind as Kind, type Node } from "typescript/ast";
import type { NamedType } from "../../model/types.ts";
import type { ObjectSupply } from "../../questions/comparison.ts";
import { PASSED_ON } from "../../questions/named-types.ts";
import { getOrCreate } from "../../../text/collections.ts";
import { hasModifier } from "../../tree/nodes.ts";
import { idOf } from "../../model/keys.ts";

/** One object type that is used as another. An object without a name has several sources, or none. */
export interface Edge {
  readonly sources: readonly NamedType[];
  readonly target: NamedType;
  /** What the sources have in place of the target's members, by name. */
  readonly members: Map<string, Set<Node>>;
  readonly isFromTest: boolean;
}

export function keyOfType({ declaration, typeArguments }: NamedType): string {
  return `${idOf(declaration)}<${typeArguments.join()}>`;
}

export class Subtypes {
  readonly #edges = new Map<Node, Map<string, Edge>>();
  readonly #edgesBelow = new Map<string, readonly Edge[]>();

  add({ sources, targets, members }: ObjectSupply, isFromTest: boolean): void {
    const from = [isFromTest, ...sources.map(keyOfType)].join(" ");
    for (const target of targets) {
      const edges = getOrCreate(this.#edges, target.declaration, () => new Map<string, Edge>());
      const key = `${from} ${keyOfType(target)}`;
      const edge = getOrCreate(edges, key, () => ({ sources, target, members: new Map(), isFromTest }));
      for (const { name, sources: declarations } of members) {
        const known = getOrCreate(edge.members, name, () => new Set<Node>());
        for (const declaration of declarations) known.add(declaration);
      }
    }
  }

  /** What is used as any instance of a type. What a test file supplies counts only in test files. */
  edgesTo(declaration: Node, isInTest: boolean): Edge[] {
    return [...(this.#edges.get(declaration)?.values() ?? [])].filter(({ isFromTest }) => isInTest || !isFromTest);
  }

  /** The members of this name in all that is used as some types, directly or through other types. */
  membersBelow(types: readonly NamedType[], name: string, isInTest: boolean): Node[] {
    const key = [isInTest, ...types.map(keyOfType)].join(" ");
    const edges = getOrCreate(this.#edgesBelow, key, () => this.#descend(types, isInTest));
    const members = new Set<Node>();
    for (const edge of edges) edge.members.get(name)?.forEach((member) => members.add(member));
    return [...members];
  }

  #descend(types: readonly NamedType[], isInTest: boolean): Edge[] {
    const edges = new Set<Edge>();
    const reached = new Map(types.map((type) => [keyOfType(type), type]));
    for (const { declaration, typeArguments } of reached.values()) {
      for (const edge of this.edgesTo(declaration, isInTest)) {
        if (!this.#canBe(typeArguments, edge)) continue;
        if (edge.members.size > 0) edges.add(edge);
        for (const source of edge.sources) {
          const below = { ...source, typeArguments: argumentsBelow(typeArguments, edge.target, source)! };
          getOrCreate(reached, keyOfType(below), () => below);
        }
      }
    }
    return [...edges];
  }

  /** An abstract generic class has only the instances that its subclasses give it. */
  #canBe(wanted: readonly string[], { target, sources: [source] }: Edge): boolean {
    const below = argumentsBelow(wanted, target, source);
    if (!below?.length || !source || !target.typeArguments.includes(PASSED_ON)) return below !== undefined;
    if (!hasModifier(source.declaration, Kind.AbstractKeyword)) return true;
    return this.edgesTo(source.declaration, true).some((each) => argumentsBelow(below, each.target, undefined));
  }
}

/**
 * The type arguments to look for below a type that is used as the wanted one, or `undefined` if it is used as another
 * instance: a `Repository<Order>` is no `Repository<User>`. A generic class passes its own on, in an order of its own.
 */
function argumentsBelow(
  wanted: readonly string[],
  target: NamedType,
  source: NamedType | undefined,
): readonly string[] | undefined {
  const given = target.typeArguments;
  const open = wanted.filter((name) => name !== PASSED_ON && !given.includes(name));
  if (given.includes(PASSED_ON)) return open;
  return given.length > 0 && open.length > 0 ? undefined : (source?.typeArguments ?? []);
}

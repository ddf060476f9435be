/* What leads to an error that a table or a pack lists, at one call? */

import type { Node } from "typescript/ast";
import { causeOf } from "../../builtins/causes.ts";
import { BOUNDS } from "../../bounds.ts";
import { choiceOf } from "../../model/condition.ts";
import { only } from "../../model/value-set.ts";
import { factsOf, PLAIN } from "../../model/facts.ts";
import { stepsIn } from "../../model/references.ts";
import type { Arguments, Facts, Source } from "../../model/types.ts";
import type { ErrorModel } from "../../packs/pack.ts";
import { indexesAt, pathsIn, type Path } from "../../packs/paths.ts";
import { calleeOf, receiverOf, type Call } from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";
import { assignedBefore } from "../lookup/assigned.ts";
import { statusMembers } from "../platform/statuses.ts";
import { SourceFinder } from "./sources.ts";

export function factsOfModel(flow: Flow, error: ErrorModel, args: Arguments, isLater: boolean): Facts {
  if (!flow.language.strictErrors) return PLAIN;
  const cause = flow.tracksCauses ? causeOf(error, isLater) : "own";
  const paths = cause === "input" ? pathsIn(error.from ?? (args.count > 0 ? "$...0" : "$this")) : [];
  const finder = new SourceFinder(flow);
  return factsOf(
    cause,
    paths.flatMap((path) => sourcesAt(finder, args, path)),
    error.members
      ? new Map(Object.entries(error.members).map(([name, text]) => [name, choiceOf(only(text))]))
      : statusMembers(flow, error.status, args),
  );
}

function sourcesAt(finder: SourceFinder, args: Arguments, { root, steps: written }: Path): Source[] {
  const steps = stepsIn(written.join(""));
  const assignedTo = (object: Node | undefined): Source[] =>
    object && written[0] === "[]" ? assignedBefore(finder.flow, object).flatMap(({ value }) => finder.of(value)) : [];
  if (root === "this") {
    const receiver = args.site && receiverOf(calleeOf(args.site as Call));
    return receiver && written[0] !== "[]" ? finder.of(receiver, steps) : assignedTo(receiver);
  }
  const indexes = Array.from({ length: Math.min(args.count, BOUNDS.sourcesPerError + 1) }, (_, index) => index);
  return indexesAt(root, indexes).flatMap((index) => [
    ...(finder.ofArgument(args, index, steps) ?? []),
    ...assignedTo(args.site && args.nodeAt(index)),
  ]);
}

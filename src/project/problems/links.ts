/* Turns the problems of a program into plain data, which outlives it and can be joined with that of other programs. */

import { basename } from "node:path";
import type { Node } from "typescript/ast";
import { catalogue, createDiagnostic } from "../../diagnostics/catalogue.ts";
import type { Location } from "../../diagnostics/diagnostic.ts";
import { applyDirectives } from "../../diagnostics/directives.ts";
import { isLost, type ProblemKind } from "../../diagnostics/problems.ts";
import type { Analysis } from "../../effects/analysis.ts";
import { losingFileOf, occurrencesIn, type Occurrence } from "../../effects/problems/all.ts";
import { findAncestor, isFunction } from "../../effects/tree/nodes.ts";
import { tagsOf } from "../../effects/tree/tags.ts";
import { originOf, pathFinderOf, type PathFinder } from "../../effects/survey/paths.ts";
import type { Source } from "../../program/source.ts";
import { memoize } from "../../text/collections.ts";
import { functionAround, nameOfEntry } from "../names.ts";
import { testForBrowser } from "./browser.ts";
import { commentsOf, locateShown } from "../report.ts";

/** One error, linked from where it starts to one place where it does harm. */
export interface Link<Detail> {
  readonly kind: ProblemKind;
  readonly error: string;
  /** Where the problem lies. */
  readonly place: Location;
  /** The project's `throw` or call where the error starts. */
  readonly start: Location;
  /** The function around `start`. */
  readonly startsIn: string;
  /** Whether the error is lost, in code that runs only in a browser. */
  readonly isInBrowser: boolean;
  /** The entry point that it reaches, or the function in which it is lost. */
  readonly reach: string;
  readonly status: number | undefined;
  /** What a baseline knows it by, among the links of its problem. It has no line number. */
  readonly key: string;
  readonly detail: Detail;
}

export function keyOfLocation({ file, line, column, endLine, endColumn }: Location): string {
  return [file, line, column, endLine, endColumn].join(":");
}

export interface LinkOptions<Detail> {
  readonly withUncaught: boolean;
  /** What else is wanted of each. `start` is the node at `Link.start`. */
  describe(occurrence: Occurrence, start: Node): Detail;
  readonly finder?: PathFinder;
}

/** The links of the problems in some files, but for those that a directive silences at either end. */
export function linksIn<Detail>(
  analysis: Analysis,
  sources: readonly Source[],
  { withUncaught, describe, finder = pathFinderOf(analysis) }: LinkOptions<Detail>,
): Link<Detail>[] {
  const { program } = analysis;
  const trees = new Set(sources.map((source) => program.treeOf(source)!));
  const locate = memoize((node: Node) => locateShown(program, node));
  const isSilenced = memoize((node: Node): boolean => {
    const probe = createDiagnostic(catalogue.problem, [], locate(node));
    return !applyDirectives(commentsOf(program.sourceOf(node), node.getSourceFile()), [probe], []).includes(probe);
  });
  const startOf = ({ kind, node, steps }: Occurrence): Node => {
    // A tag is often only prose, and one edit of it answers for all the calls in its function.
    const owner = kind === "undeclared" ? findAncestor(node, isFunction) : undefined;
    const tag = owner && tagsOf(owner).find(({ type }) => type)?.type;
    return (isLost(kind) ? originOf(steps)?.node : tag) ?? node;
  };
  const runsInBrowser = testForBrowser(analysis);
  const found = occurrencesIn(analysis, [...trees], { finder, withUncaught, runsInBrowser })
    .map((occurrence) => ({ occurrence, start: startOf(occurrence) }))
    // An entry point is ours to speak of, wherever its error starts.
    .filter(({ occurrence: { entry, node } }) => trees.has((entry?.node ?? node).getSourceFile()))
    .filter(({ occurrence, start }) => !(withUncaught && (isSilenced(occurrence.node) || isSilenced(start))))
    .sort((a, b) => a.start.pos - b.start.pos);

  const numbers = new Map<string, Map<Node | undefined, number>>();
  return found.map(({ occurrence, start }): Link<Detail> => {
    const { kind, node, term, steps, entry, outcome } = occurrence;
    const place = locate(node);
    const error = term.error.lineage[0]?.name ?? term.error.text;
    const reach = entry ? nameOfEntry(program, entry, "") : nameOfPlace(place, node);
    const name = entry
      ? `${error} in ${reach}`
      : start === node
        ? error
        : `${error} from ${nameOfPlace(locate(start), start)}`;
    // Two `throw`s of one function, or two entry points, can have one name.
    const key = `${keyOfLocation(place)} ${name}`;
    const namesakes = numbers.get(key) ?? new Map<Node | undefined, number>();
    const number = namesakes.get(entry?.node ?? start) ?? namesakes.size + 1;
    numbers.set(key, namesakes.set(entry?.node ?? start, number));
    return {
      kind,
      error,
      place,
      start: locate(start),
      startsIn: keyOfLocation(locate(findAncestor(start, isFunction) ?? start)),
      isInBrowser: isLost(kind) && runsInBrowser(losingFileOf(node, steps)),
      reach,
      status: outcome?.status,
      key: number > 1 ? `${name} (${number})` : name,
      detail: describe(occurrence, start),
    };
  });
}

function nameOfPlace({ file }: Location, node: Node): string {
  const within = functionAround(node);
  return within ? `${within} (${basename(file)})` : basename(file);
}

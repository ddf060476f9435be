/* Draws the paths of one error as a tree: steps that they share are drawn once. */

import type { Paths, PlaceId } from "../format.ts";
import { codeAt } from "./code.ts";
import { placeWith, whereIs } from "./data.ts";
import { element, span, type Child } from "./dom.ts";

type Tree = Map<PlaceId, Tree>;

export function pathTree({ paths, hasMore }: Paths): Child {
  const root: Tree = new Map();
  for (const path of paths) {
    let tree = root;
    for (const id of path) tree = tree.get(id) ?? tree.set(id, new Map()).get(id)!;
  }
  return [branchesOf(root), hasMore && element("p", { class: "faint" }, "There are more paths than these.")];
}

function branchesOf(tree: Tree): HTMLElement[] {
  const inOrder = [...tree].sort(([a], [b]) =>
    placeWith(a).file === placeWith(b).file ? placeWith(a).line - placeWith(b).line : 0,
  );
  return inOrder.map(([id, rest]) => element("ol", { class: "path" }, stepsFrom(id, rest)));
}

/** A stretch without a fork stays at one depth. */
function stepsFrom(first: PlaceId, below: Tree): HTMLElement[] {
  const steps: HTMLElement[] = [];
  for (let [id, rest] = [first, below]; ; [id, rest] = [...rest][0]!) {
    const isLast = rest.size === 0;
    const forks = rest.size > 1 && element("div", { class: "forks" }, branchesOf(rest));
    steps.push(element("li", { class: isLast ? "step last" : "step" }, located(id, isLast ? 3 : 1, isLast), forks));
    if (rest.size !== 1) return steps;
  }
}

/** A place with its function, its message and its code. */
export function located(id: PlaceId, lines: number, showsLineBefore = false, remark?: Child): HTMLElement {
  const place = placeWith(id);
  // The marked code says as much.
  const message = place.message?.startsWith("Comes from") ? undefined : place.message;
  const caption = element(
    "div",
    { class: "caption" },
    place.within && element("b", {}, place.within),
    message && span("message", message),
    remark,
    span("where", whereIs(id).replace(/^.*node_modules\//, "")),
  );
  return element("div", { class: "place" }, caption, codeAt(place, lines, showsLineBefore));
}

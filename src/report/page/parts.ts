/* The pieces that details are put together from. */

import type { Raised } from "../format.ts";
import { hrefOf, type SectionId } from "./address.ts";
import { errorWith } from "./data.ts";
import { element, longList, number, span, type Child } from "./dom.ts";
import { pathTree } from "./tree.ts";
import type { Tone } from "./words.ts";

export function tag(text: string, tone: Tone): HTMLElement {
  return span(`tag ${tone}`, text);
}

export function link(section: SectionId, id: string, ...children: readonly Child[]): HTMLElement {
  return element("a", { href: hrefOf({ section, id }) }, children);
}

export function heading(title: Child, ...about: readonly Child[]): HTMLElement {
  return element("header", {}, element("h2", {}, title), element("p", { class: "about" }, about));
}

function remark(text: string): HTMLElement {
  return element("p", { class: "faint" }, text);
}

/** Long pages start folded but for their first errors, and a folded part is drawn when it is opened. */
export function folder(className: string, isOpen: boolean, summary: Child, content: () => Child): HTMLElement {
  const details = element("details", { class: className }, element("summary", {}, summary));
  const draw = (): void => void (details.childElementCount === 1 && details.append(element("div", {}, content())));
  details.addEventListener("toggle", draw);
  if (isOpen) draw();
  details.open = isOpen;
  return details;
}

const MAX_OPEN = 4;

export function raisedPart(raised: Raised, index: number, ...about: readonly Child[]): HTMLElement {
  const { id, name } = errorWith(raised.error);
  const from =
    raised.paths.length > 1 && span("faint", `from ${raised.paths.length}${raised.hasMore ? "+" : ""} places`);
  return folder("raised", index < MAX_OPEN, [link("errors", id, name), from, about], () => pathTree(raised));
}

export function part<T>(title: string, items: readonly T[], none: string | undefined, draw: (item: T) => Child): Child {
  if (items.length === 0 && none === undefined) return undefined;
  const body = items.length > 0 ? longList(items, draw) : remark(none!);
  return element("section", {}, element("h3", {}, title, span("faint", number(items.length))), body);
}

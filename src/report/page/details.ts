/* The right-hand pane, for each kind of item. */

import type { EntryPoint, ErrorClass, Problem, Raised, UnknownSource } from "../format.ts";
import { totalsOf } from "../totals.ts";
import { hrefOf, type SectionId } from "./address.ts";
import { entryWith, errorWith, problemWith, report, whereIs } from "./data.ts";
import { count, element, longList, number, span, type Child } from "./dom.ts";
import { located, pathTree } from "./tree.ts";
import { CHANNELS, KINDS, ORIGINS, OUTCOMES, PROBLEMS, RECEIVERS, UNKNOWN, type Tone } from "./words.ts";

export function tag(text: string, tone: Tone): HTMLElement {
  return span(`tag ${tone}`, text);
}

function link(section: SectionId, id: string, ...children: readonly Child[]): HTMLElement {
  return element("a", { href: hrefOf({ section, id }) }, children);
}

function heading(title: Child, ...about: readonly Child[]): HTMLElement {
  return element("header", {}, element("h2", {}, title), element("p", { class: "about" }, about));
}

function remark(text: string): HTMLElement {
  return element("p", { class: "faint" }, text);
}

/** Long pages start folded but for their first errors, and a folded part is drawn when it is opened. */
function folder(className: string, isOpen: boolean, summary: Child, content: () => Child): HTMLElement {
  const details = element("details", { class: className }, element("summary", {}, summary));
  const draw = (): void => void (details.childElementCount === 1 && details.append(element("div", {}, content())));
  details.addEventListener("toggle", draw);
  if (isOpen) draw();
  details.open = isOpen;
  return details;
}

const MAX_OPEN = 4;

function raisedPart(raised: Raised, index: number, ...about: readonly Child[]): HTMLElement {
  const { id, name } = errorWith(raised.error);
  const from =
    raised.paths.length > 1 && span("faint", `from ${raised.paths.length}${raised.hasMore ? "+" : ""} places`);
  return folder("raised", index < MAX_OPEN, [link("errors", id, name), from, about], () => pathTree(raised));
}

export function problemDetails({ kind, place, errors }: Problem): Child {
  const { title, label, tone, advice } = PROBLEMS[kind];
  return [
    heading(title, tag(label, tone), advice),
    located(place, 3),
    errors.map((raised, index) => raisedPart(raised, index)),
  ];
}

export function entryDetails({ kind, name, owner, place, escapes, unknown }: EntryPoint): Child {
  const isOpen = unknown.paths.length > 0;
  return [
    heading(span("name", name), tag(KINDS[kind], "accent"), owner),
    located(place, 1),
    escapes.length === 0 && element("p", { class: "calm" }, isOpen ? "No known error escapes." : "No error escapes."),
    escapes.map((escape, index) =>
      raisedPart(escape, index, span("faint", CHANNELS[escape.channel]), tag(...RECEIVERS[escape.receiver])),
    ),
    isOpen &&
      folder(
        "raised unknown",
        escapes.length === 0,
        [element("b", {}, "Unknown code"), span("faint", "may raise more")],
        () => pathTree(unknown),
      ),
  ];
}

function part<T>(title: string, items: readonly T[], none: string | undefined, draw: (item: T) => Child): Child {
  if (items.length === 0 && none === undefined) return undefined;
  const body = items.length > 0 ? longList(items, draw) : remark(none!);
  return element("section", {}, element("h3", {}, title, span("faint", number(items.length))), body);
}

export function errorDetails(error: ErrorClass): Child {
  const bases = error.extends.length > 0 && `extends ${error.extends.join(" › ")}`;
  return [
    heading(span("name", error.name), tag(error.package ?? ORIGINS[error.origin], "accent"), bases),
    error.declared !== undefined && located(error.declared, 1),
    part("Problems", error.problems, undefined, (id) => {
      const { kind, place } = problemWith(id);
      return link("problems", id, tag(PROBLEMS[kind].label, PROBLEMS[kind].tone), span("name", whereIs(place)));
    }),
    part("Thrown", error.thrown, "Only clauses or tags declare it.", (id) => located(id, 2)),
    part("Caught", error.caught, "No handler is seen to receive it.", ({ place, outcome }) =>
      located(place, 3, false, tag(...OUTCOMES[outcome])),
    ),
    part("Escapes", error.escapes, "It is not seen to leave an entry point.", (id) =>
      link("entries", id, tag(KINDS[entryWith(id).kind], "quiet"), span("name", entryWith(id).name)),
    ),
  ];
}

export function unknownDetails({ kind, name, calls }: UnknownSource): Child {
  const [label, advice] = UNKNOWN[kind];
  return [heading(span("name", name), tag(label, "accent"), advice), part("Calls", calls, "", (id) => located(id, 1))];
}

function bar(value: number, max: number): HTMLElement {
  const filled = span("filled");
  filled.style.width = `${max === 0 ? 100 : (100 * value) / max}%`;
  return span("bar", filled);
}

export function overviewDetails(): Child {
  const { calls, unknown, notes, projects } = report;
  return [
    heading(
      `The errors of ${totalsOf(report).percentKnown}% of calls are known`,
      `${number(calls.known)} of ${count(calls.total, "call")} lead to code or to facts that ErrorScript can read. ` +
        "The others may raise errors that this report does not show.",
    ),
    bar(calls.known, calls.total),
    part("Notes", notes, undefined, (note) => element("p", {}, note)),
    part("Behind the rest", unknown, undefined, ({ id, name, calls: own }) =>
      link(
        "known",
        id,
        span("name", name),
        bar(own.length, unknown[0]!.calls.length),
        span("amount", number(own.length)),
      ),
    ),
    part("Projects", projects, undefined, ({ config, files }) =>
      element("p", {}, span("name", config ?? "No config"), " ", span("faint", `${count(files, "file")}, tests aside`)),
    ),
  ];
}

/* The right-hand pane, for each kind of item. */

import type { EntryPoint, ErrorClass, ProblemGroup, Reach, UnknownSource } from "../format.ts";
import { totalsOf } from "../totals.ts";
import { entryWith, groupsWith, namesOf, report, whereIs } from "./data.ts";
import { count, element, number, span, type Child } from "./dom.ts";
import { folder, heading, link, part, raisedPart, tag } from "./parts.ts";
import { responsesOf } from "./responses.ts";
import { located, pathTree } from "./tree.ts";
import { KINDS, ORIGINS, OUTCOMES, PROBLEMS, UNKNOWN, wordsFor } from "./words.ts";

export function problemDetails({ kind, place, errors, consequence, change, reaches }: ProblemGroup): Child {
  const others = reaches.filter((each) => each.place !== place);
  return [
    heading(span("name", namesOf(errors).join(", ")), tag(...PROBLEMS[kind]), consequence),
    located(place, 3, true),
    element("p", { class: "change" }, element("b", {}, "What to change: "), change),
    part("It reaches", others, undefined, reachRow),
    errors.map((raised, index) => raisedPart(raised, others.length > 1 ? Infinity : index)),
  ];
}

function reachRow({ name, place, entry, outcome }: Reach): Child {
  if (entry === undefined) return located(place, 1);
  return link("entries", entry, outcome && tag(...wordsFor(outcome)), span("name", name));
}

function problemRow({ id, kind, place }: ProblemGroup): Child {
  return link("problems", id, tag(...PROBLEMS[kind]), span("name", whereIs(place)));
}

export function entryDetails(entry: EntryPoint): Child {
  const { id, kind, name, owner, place, escapes, unknown } = entry;
  const isOpen = unknown.paths.length > 0;
  const problems = report.groups.filter(({ reaches }) => reaches.some((each) => each.entry === id));
  return [
    heading(span("name", name), tag(KINDS[kind], "accent"), owner),
    located(place, 1),
    part("Problems", problems, undefined, problemRow),
    escapes.length === 0 && element("p", { class: "calm" }, isOpen ? "No known error escapes." : "No error escapes."),
    responsesOf(entry),
    isOpen &&
      folder(
        "raised unknown",
        escapes.length === 0,
        [element("b", {}, "Unknown code"), span("faint", "may raise more")],
        () => pathTree(unknown),
      ),
  ];
}

export function errorDetails(error: ErrorClass): Child {
  const bases = error.extends.length > 0 && `extends ${error.extends.join(" › ")}`;
  return [
    heading(span("name", error.name), tag(error.package ?? ORIGINS[error.origin], "accent"), bases),
    error.declared !== undefined && located(error.declared, 1),
    part("Problems", groupsWith(error.id), undefined, problemRow),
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

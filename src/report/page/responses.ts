/* What an entry point's errors end as, each outcome with its errors under it. */

import type { Ended, EntryPoint, Escape } from "../format.ts";
import { errorWith, namesOf } from "./data.ts";
import { element, span, type Child } from "./dom.ts";
import { folder, raisedPart, tag } from "./parts.ts";
import { CHANNELS, RECEIVERS, wordsFor, type Tone } from "./words.ts";

type Ending = Ended & Partial<Escape>;

export interface Response {
  readonly label: string;
  readonly tone: Tone;
  readonly errors: Ending[];
}

/** What nobody catches comes first, then the statuses in order. */
export function responsesIn({ escapes, answered = [] }: EntryPoint): Response[] {
  const responses = new Map<string, Response>();
  for (const each of [...escapes, ...answered] as Ending[]) {
    const [label, tone] = each.outcome ? wordsFor(each.outcome) : RECEIVERS[each.receiver ?? "unknown"];
    if (!responses.has(label)) responses.set(label, { label, tone, errors: [] });
    responses.get(label)!.errors.push(each);
  }
  return [...responses.values()].sort(
    (a, b) => Number(b.tone === "bad") - Number(a.tone === "bad") || a.label.localeCompare(b.label),
  );
}

function aboutOf({ channel, isFromClient }: Ending): Child {
  return [
    span("faint", channel ? CHANNELS[channel] : "answered by a catch"),
    isFromClient && tag("From the client", "warn"),
  ];
}

export function responsesOf(entry: EntryPoint): Child {
  let drawn = 0;
  return responsesIn(entry).map(({ label, tone, errors }) => {
    const isOwn = ({ error }: Ending): number => Number(errorWith(error).origin === "project");
    const world = errors.filter(({ cause }) => cause === "world");
    const rest = errors.filter(({ cause }) => cause !== "world").sort((a, b) => isOwn(b) - isOwn(a));
    return element(
      "section",
      { class: "response" },
      element("h3", {}, tag(label, tone)),
      rest.map((each) => raisedPart(each, drawn++, aboutOf(each))),
      world.length > 0 &&
        folder(
          "raised world",
          false,
          [element("b", {}, "Failures of the world"), span("faint", namesOf(world).join(", "))],
          () => world.map((each, index) => raisedPart(each, index, aboutOf(each))),
        ),
    );
  });
}

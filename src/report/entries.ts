/* Turns an entry point that the checker has judged into the plain data of the report. */

import type { Effect, JudgedEntry, JudgedError } from "../effects/survey/index.ts";
import { addTo } from "../text/collections.ts";
import type { Ended, EntryPoint, Escape, Outcome, PlaceId, Raised } from "./format.ts";

export interface Tables {
  placeOf(node: JudgedEntry["node"]): PlaceId;
  /** Each class in an effect with its paths. Unless `isWhole`, only those that the effect itself has. */
  raised(effect: Effect[], isWhole: boolean): Raised[];
}

export function outcomeIn(outcome: JudgedError["outcome"], placeOf: Tables["placeOf"]): Outcome | undefined {
  if (!outcome) return undefined;
  const { node, ...rest } = outcome;
  return { ...rest, place: node && placeOf(node) };
}

/** Errors that fare alike are listed together. */
export function errorsOfEntry(
  { errors }: JudgedEntry,
  { placeOf, raised }: Tables,
): Pick<EntryPoint, "escapes" | "answered"> {
  const groups = new Map<string, JudgedError[]>();
  const about = ({ term, outcome, fromClient }: JudgedError): Omit<Ended, keyof Raised> => {
    return {
      outcome: outcomeIn(outcome, placeOf),
      cause: term.facts.cause,
      isFromClient: fromClient.length > 0 || undefined,
    };
  };
  for (const each of errors) addTo(groups, each.exit.channel + each.exit.receiver + JSON.stringify(about(each)), each);
  const [escapes, answered]: [Escape[], Ended[]] = [[], []];
  for (const group of groups.values()) {
    const shared = about(group[0]!);
    const { channel, receiver } = group[0]!.exit;
    const found = raised(
      group.map(({ term }) => new Map([[term.key, term]])),
      !shared.isFromClient,
    );
    if (channel === "answered") answered.push(...found.map((each) => ({ ...each, ...shared })));
    else escapes.push(...found.map((each) => ({ ...each, channel, receiver, ...shared })));
  }
  const urgencyOf = ({ receiver, isFromClient }: Escape): number =>
    2 * Number(receiver === "nobody") + Number(!!isFromClient);
  escapes.sort((a, b) => urgencyOf(b) - urgencyOf(a));
  return { escapes, answered: answered.length > 0 ? answered : undefined };
}

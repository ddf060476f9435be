/* Whether a value of a running program belongs to a type that the checker printed. */

/** The members of a union, which is not split inside brackets. */
export function membersOf(type) {
  const members = [""];
  let depth = 0;
  for (const character of type) {
    if ("({[<".includes(character)) depth++;
    if (")}]>".includes(character)) depth--;
    if (character === "|" && depth === 0) members.push("");
    else members[members.length - 1] += character;
  }
  return members.map((member) => member.trim());
}

/** A class holds only its instances, although TypeScript would let in any of the same shape. */
export function fits(value, member, classes) {
  if (member === "unknown" || member === "any") return true;
  const literal = /^\{ (?:readonly )?kind: (?:"(\w+)"|string);? \}$/.exec(member);
  if (literal) return literal[1] ? value.kind === literal[1] : typeof value.kind === "string";
  const [, base, codes] = /^(\w+) & \{ code: (.*); \}$/.exec(member) ?? [];
  if (base) return fits(value, base, classes) && membersOf(codes).includes(JSON.stringify(value.code));
  const named = classes[member] ?? globalThis[member];
  return typeof named === "function" && value instanceof named;
}

export const nameOf = (value) => (value instanceof Error ? value.constructor.name : JSON.stringify(value));

import { skipTrivia } from "typescript/ast";
import type { AnnotatedCatch, Extensions, Signature } from "../syntax/model.ts";
import { insertAt, replace, type Edit, type TextEdit } from "../text/edits.ts";
import type { Range } from "../text/range.ts";
import type { Anchor, Inference } from "./inference.ts";
import { marker } from "./markers.ts";

/** The edits that turn clauses into plain TypeScript with the same value types. */
export function lowerClauses({ signatures }: Extensions): Edit[] {
  return signatures.flatMap(lowerSignature);
}

function lowerSignature({ clauses, returnType, bodyStart, headerEnd, ...signature }: Signature): Edit[] {
  const typed = clauses.flatMap(({ type, ...clause }) => (type ? [{ ...clause, type }] : []));
  const malformed = clauses.filter(({ type }) => !type).map((clause) => replace(clause, ""));
  if (typed.length === 0) return malformed;
  const openers = typed
    .map(({ channel }) => `${marker[channel]}<`)
    .reverse()
    .join("");
  const inPlace = (first: string): TextEdit[] =>
    typed.flatMap(({ start, type }, index) => [
      replace({ start, end: type.start }, `${index === 0 ? first : ""}, `),
      { ...insertAt(type.end, ">"), origin: { start: type.end, end: returnType ? headerEnd : type.end } },
    ]);

  // (): R throws E   ->   (): __ets_throws<R, E>
  if (returnType) return [...malformed, insertAt(returnType.start, openers), ...inPlace("")];

  // () throws E {   ->   () { type __ets_slot = __ets_throws<void, E>;
  if (bodyStart !== undefined) {
    const brace = { start: bodyStart, end: bodyStart + 1 };
    return [...malformed, ...inPlace(`{ type ${marker.slot} = ${openers}void`), replace(brace, ";")];
  }

  // constructor() throws E;   ->   constructor<__ets_slot = __ets_throws<void, E>>();
  const at = signature.lastTypeParameterEnd ?? signature.parametersStart;
  const [open, close] = signature.lastTypeParameterEnd === undefined ? ["<", ">"] : [", ", ""];
  return [
    insertAt(at, `${open}${marker.slot} = ${openers}void`),
    ...typed.flatMap(({ type }) => [insertAt(at, ", "), { start: at, end: at, copy: type }, insertAt(at, ">")]),
    insertAt(at, close),
    replace({ start: headerEnd, end: clauses.at(-1)!.end }, ""),
  ];
}

/** `catch (e: T) {`   ->   `catch (__ets_caught) { let e = __ets_caught as T;` */
export function lowerAnnotatedCatch(text: string, { binding, type }: AnnotatedCatch): Edit[] {
  const rest = restOfCatchHead(text, type.end);
  if (!rest) return [];
  return [
    insertAt(binding.start, `${marker.caught}) { let `),
    replace({ start: binding.end, end: type.start }, ` = ${marker.caught} as `),
    replace(rest, ";"),
  ];
}

/** The `) {` that follows a catch binding. */
function restOfCatchHead(text: string, start: number): Range | undefined {
  const parenthesis = skipTrivia(text, start);
  const brace = skipTrivia(text, parenthesis + 1);
  return text[parenthesis] === ")" && text[brace] === "{" ? { start, end: brace + 1 } : undefined;
}

export function lowerInferences(text: string, inferences: readonly Inference[]): Edit[] {
  // A parenthesis at the start of a statement could continue the line before.
  const statements = new Set(inferences.filter((each) => each.startsStatement).map(({ start }) => start));
  return [
    ...[...statements].map((start) => insertAt(start, ";")),
    ...inferences.flatMap((each) => lowerInference(text, each)),
  ];
}

function lowerInference(text: string, { kind, start, end, type }: Inference): Edit[] {
  const inferred = `${marker.inferred}<${type}>`;
  switch (kind) {
    case "catch": {
      const rest = restOfCatchHead(text, end);
      if (!rest) return [];
      const declaration = { ...replace(rest, ` = ${marker.caught} as ${inferred};`), origin: { start: end, end } };
      return [insertAt(start, `${marker.caught}) { let `), declaration];
    }
    case "handler":
      return text.startsWith("=>", skipTrivia(text, end))
        ? [insertAt(start, "("), insertAt(end, `: ${inferred})`)]
        : [insertAt(end, `: ${inferred}`)];
    case "use":
      return [insertAt(start, "("), insertAt(end, ` as ${inferred})`)];
    // TypeScript takes a type argument that it cannot infer from the arguments from the expected result.
    case "expected":
      return [insertAt(start, "("), insertAt(end, ` satisfies ${inferred})`)];
  }
}

export function lowerAnchors(text: string, anchors: readonly Anchor[]): Edit[] {
  if (anchors.length === 0) return [];
  const declarations = anchors.map((anchor) => anchor.declaration).join("\n");
  return [
    insertAt(text.length, anchors[0]!.isInModule ? `\ndeclare global {\n${declarations}\n}` : `\n${declarations}`),
  ];
}

import { isDeclarationFile, isErrorScript } from "../text/paths.ts";
import type { Range } from "../text/range.ts";
import { parseLeniently, type Overflow } from "./babel/parser.ts";
import { checkLimits, pastLimit, TOO_DEEP } from "./limits.ts";
import { NO_EXTENSIONS, type TypedCatch, type Extensions } from "./model.ts";
import {
  possibleCatchAnnotations,
  possibleClauses,
  possibleErrorScriptImports,
  possibleLandmarks,
} from "./prefilter.ts";

/** Clauses belong in `.ets` and `.d.ts` files, and catch annotations in `.ets`. Any script may import an `.ets` file. */
export function findExtensions(text: string, fileName: string): Extensions {
  const isOurs = isErrorScript(fileName);
  const allowsClauses = isOurs || isDeclarationFile(fileName);
  const refusal = checkLimits(text);
  if (refusal) return { ...NO_EXTENSIONS, problems: [refusal] };
  const hasJsx = fileName.endsWith("x");
  const marks = [
    ...(allowsClauses ? possibleClauses(text, hasJsx) : []),
    ...(isOurs ? possibleCatchAnnotations(text, hasJsx) : []),
    ...possibleErrorScriptImports(text),
  ].sort((a, b) => a - b);
  if (marks.length === 0) return NO_EXTENSIONS;

  try {
    const found = parseLeniently(text, fileName, marks);
    return {
      signatures: allowsClauses ? [...found.signatures.values()].map((describe) => describe()) : [],
      catches: isOurs ? [...found.catches.values()] : [],
      specifiers: [...found.specifiers.values()].filter(({ start, end }) => isErrorScript(text.slice(start, end))),
      problems: allowsClauses ? [...found.problems.values()] : [],
    };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { ...NO_EXTENSIONS, problems: [pastLimit(TOO_DEEP, (error as Overflow).offset)] };
  }
}

/** The checker finds these in TypeScript's tree. This is for the content mapper, which has none. */
export function findLandmarks(text: string, fileName: string): { catches: TypedCatch[]; specifiers: Range[] } {
  const { typedCatches, specifiers } = parseLeniently(text, fileName, possibleLandmarks(text));
  return { catches: [...typedCatches.values()], specifiers: [...specifiers.values()] };
}

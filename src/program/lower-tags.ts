import { insertAt, replace, type Edit } from "../text/edits.ts";
import { isDeclarationFile, isPlatformFile } from "../text/paths.ts";
import type { Range } from "../text/range.ts";
import { marker, TYPE_HOLDER, TYPED_TAG } from "./markers.ts";

/** The start of a tag that has a type, and the rest of its line. */
const TAG = /@(?:throws|rejects|effect|only|unless)\b[^{}@\n]*\{(?=([^\n]*))/g;

/** In a TypeScript file, JSDoc types are parsed and little else. These edits make those of effect tags resolve. */
export function lowerTags(text: string, path: string, areBinding = false): Edit[] {
  const tags = isPlatformFile(path) ? [] : [...text.matchAll(TAG)];
  if (tags.length === 0) return [];
  const append = (statement: string): Edit => insertAt(text.length, `\n${statement}`);

  // @rejects {E}   ->   @rejects @throws {E}
  const holders = [...text.matchAll(TYPED_TAG)].map((tag) => insertAt(tag.index + tag[0].length, TYPE_HOLDER));

  // @throws {import("./a.js").A}   ->   ...   type __ets_shape_0 = typeof import("./a.js");
  const modules = /\.[cm]?jsx?$/.test(path)
    ? []
    : new Set(tags.flatMap(([, rest]) => rest!.match(/import\((["'])[^"'\\]+\1\)/g) ?? []));
  const imports = [...modules].map((module, index) => append(`type ${marker.shape}_${index} = typeof ${module};`));

  // @throws {A | { code: 1 }}   ->   @throws {A | __ets_shape0}   ...   type __ets_shape0 = [{ code: 1 }][0];
  // Only where the comment cannot be emitted again.
  const shapes = isDeclarationFile(path)
    ? tags.flatMap(({ index, 0: opening, 1: rest }) => shapesIn(rest!, index + opening.length))
    : [];
  const aliases = shapes.flatMap((shape, index) => [
    replace(shape, marker.shape + index),
    append(`type ${marker.shape + index} = [${text.slice(shape.start, shape.end)}][0];`),
  ]);
  return [...holders, ...imports, ...aliases, ...(areBinding ? [append(marker.bindingTags)] : [])];
}

/** The outermost braces in the rest of a tag's type, which starts at `offset`. */
function shapesIn(rest: string, offset: number): Range[] {
  const shapes: Range[] = [];
  const open: number[] = [];
  for (const { index, 0: token } of rest.matchAll(/"(?:[^"\\]|\\.)*"|'[^']*'|`[^`]*`|[{}]/g)) {
    if (token === "{") open.push(index);
    if (token !== "}") continue;
    const start = open.pop();
    if (start === undefined) return shapes;
    if (open.length === 0) shapes.push({ start: offset + start, end: offset + index + 1 });
  }
  return [];
}

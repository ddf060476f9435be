/* The table of the places that a report mentions, and the lines of code around them. */

import type { Node } from "typescript/ast";
import type { Location } from "../diagnostics/diagnostic.ts";
import { printable } from "../diagnostics/format.ts";
import { idOf, type Trace } from "../effects/survey/index.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import { functionAround } from "../project/names.ts";
import { fromLastCall, locateNode, locateShown, pathOf, shownPartOf } from "../project/report.ts";
import { getOrCreate } from "../text/collections.ts";
import { readText } from "../text/files.ts";
import { Lines } from "../text/lines.ts";
import { isDeclarationFile, isInstalled, relativePath } from "../text/paths.ts";
import { isWhole } from "./excerpts.ts";
import type { Place, PlaceId } from "./format.ts";

/** Enough for a `throw` with all its arguments. */
const MAX_LINES = 24;
/** Of anything else, such as a route with its handler, the start says enough. */
const FIRST_LINES = 4;
const MAX_COLUMNS = 240;

export class Places {
  readonly all: Place[] = [];
  readonly code: Map<string, Record<number, string>> = new Map();
  readonly #ids = new Map<string, PlaceId>();
  readonly #lines = new Map<string, Lines>();
  readonly #steps = new Map<string, PlaceId>();

  constructor(readonly root: string) {}

  ofNode(program: VirtualProgram, node: Node): PlaceId {
    return this.#add(locateShown(program, node), functionAround(shownPartOf(node)));
  }

  /** A built-in has no step of its own: the one before it names it. */
  ofPath(program: VirtualProgram, steps: readonly Trace[]): PlaceId[] {
    return steps.flatMap((step, index) =>
      step.role === "builtin" ? [] : this.ofStep(program, step, steps[index - 1]),
    );
  }

  ofStep(program: VirtualProgram, step: Trace, previous?: Trace): PlaceId {
    // Its wording depends on its neighbours, and on no other step.
    const { node, role, next, place } = step;
    const after = next && (next.role === "builtin" ? idOf(next.node) : "next");
    const before = role === "pack" && previous ? idOf(previous.node) : "";
    const key = `${idOf(node)} ${role} ${after} ${before} ${place ? Object.values(place).join() : ""}`;
    return getOrCreate(this.#steps, key, () => {
      const own = { ...step, next: step.next && { ...step.next, next: undefined } };
      const described = previous ? pathOf(program, { ...previous, next: own })[1] : pathOf(program, own)[0];
      const { message, ...location } = described ?? { ...locateNode(program, step.node), message: undefined };
      const isAtNode = location.file === program.sourceOf(step.node).path;
      return isAtNode
        ? this.#add(fromLastCall(program, step.node, location), functionAround(step.node), message)
        : this.#add(location, undefined, message);
    });
  }

  #add(location: Location, within: string | undefined, message?: string): PlaceId {
    const place = { ...location, file: relativePath(this.root, location.file), within, message };
    return getOrCreate(this.#ids, Object.values(place).join(), () => {
      if (!isInstalled(location.file) || !isDeclarationFile(location.file)) this.#keepCode(location, place.file);
      return this.all.push(place) - 1;
    });
  }

  #keepCode({ file, line, column, endLine }: Location, name: string): void {
    // Minified code shows nothing.
    if (column > MAX_COLUMNS) return;
    const lines = getOrCreate(this.#lines, file, () => new Lines(readText(file) ?? ""));
    const kept = getOrCreate(this.code, name, (): Record<number, string> => ({}));
    const length = isWhole(lines.textOf(line - 1).slice(column - 1)) ? MAX_LINES : FIRST_LINES;
    for (let each = Math.max(1, line - 1); each <= Math.min(endLine, line + length - 1); each++)
      kept[each] ??= printable(
        lines
          .textOf(each - 1)
          .trimEnd()
          .slice(0, MAX_COLUMNS),
        () => "\ufffd",
      );
  }
}

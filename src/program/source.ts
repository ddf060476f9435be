import { locate, type Location } from "../diagnostics/diagnostic.ts";
import { isRefusal } from "../syntax/limits.ts";
import type { Extensions } from "../syntax/model.ts";
import { referenceEdits } from "../syntax/references.ts";
import { EditedText, replace, type Edit } from "../text/edits.ts";
import { Lines } from "../text/lines.ts";
import type { Range } from "../text/range.ts";
import type { Anchor, Inference } from "./inference.ts";
import { lowerAnchors, lowerAnnotatedCatch, lowerClauses, lowerInferences } from "./lower.ts";
import { lowerTags } from "./lower-tags.ts";

export interface SourceText {
  readonly path: string;
  /** The name under which TypeScript knows the file: `a.ts` for `a.ets`. */
  readonly virtualPath: string;
  readonly text: string;
  readonly extensions: Extensions;
  /** What TypeScript is given in place of each of `extensions.specifiers`. */
  readonly specifiers: readonly string[];
  readonly isChecked: boolean;
  /** Whether it is a `.ts` file under `checkTs`. */
  readonly hasBindingTags?: boolean;
}

/** One version of one file: the text that the user wrote, and the text that TypeScript sees. Immutable. */
export class Source {
  readonly path: string;
  readonly virtualPath: string;
  readonly text: string;
  readonly extensions: Extensions;
  readonly specifiers: readonly string[];
  readonly isChecked: boolean;
  readonly lowered: EditedText;
  #lines: Lines | undefined;

  constructor(
    /** Shared by all versions that differ only in what we inferred. */
    readonly written: SourceText,
    readonly inferences: readonly Inference[] = [],
    readonly anchors: readonly Anchor[] = [],
  ) {
    this.path = written.path;
    this.virtualPath = written.virtualPath;
    this.text = written.text;
    this.extensions = written.extensions;
    this.specifiers = written.specifiers;
    this.isChecked = written.isChecked;
    this.lowered = new EditedText(this.text, this.#edits());
  }

  /** Whether the file is past a limit, and stands in the program as an empty module. */
  get isRefused(): boolean {
    return this.extensions.problems.some(isRefusal);
  }

  get lines(): Lines {
    return (this.#lines ??= new Lines(this.text));
  }

  locate(range: Range): Location {
    return locate(this.path, this.lines, range);
  }

  #edits(): Edit[] {
    const { text, extensions } = this;
    if (this.isRefused) return [replace({ start: 0, end: text.length }, "export {};")];
    const edits = [
      ...lowerClauses(extensions),
      ...referenceEdits(text),
      ...extensions.specifiers.map((range, index) => replace(range, this.specifiers[index]!)),
    ];
    if (!this.isChecked) return edits;
    return [
      ...edits,
      ...extensions.catches.flatMap((annotated) => lowerAnnotatedCatch(text, annotated)),
      ...lowerInferences(text, this.inferences),
      ...lowerTags(text, this.path, this.written.hasBindingTags),
      ...lowerAnchors(text, this.anchors),
    ];
  }
}

import { dirname } from "node:path";
import { DiagnosticCategory, type Diagnostic as NativeDiagnostic } from "typescript/sync";
import { locate, NOWHERE, type Diagnostic, type Location, type Severity } from "../diagnostics/diagnostic.ts";
import { Lines } from "../text/lines.ts";
import { encloses, type Range } from "../text/range.ts";
import type { Disk } from "./disk.ts";
import { plugAndPlayAdvice } from "./plug-and-play.ts";
import { restoreText } from "./restore.ts";
import type { Source } from "./source.ts";

/** Finds the file that TypeScript knows by a name. */
export type SourceLookup = (virtualPath: string) => Source | undefined;

const SEVERITY: Readonly<Record<number, Severity>> = {
  [DiagnosticCategory.Error]: "error",
  [DiagnosticCategory.Warning]: "warning",
};

const MODULE_NOT_FOUND = 2307;
const UNUSED = new Set([6133, 6196, 6198, 6205]);
const MISPLACED_TYPE_PARAMETERS = new Set([1092, 1094]);

function flatten({ text, messageChain = [] }: NativeDiagnostic, indent = "\n  "): string {
  return text + messageChain.map((link) => indent + flatten(link, `${indent}  `)).join("");
}

function convert(
  native: NativeDiagnostic,
  location: Location | undefined,
  message: string,
  related: Diagnostic["related"],
): Diagnostic {
  const severity = SEVERITY[native.category] ?? "suggestion";
  return { ...(location ?? NOWHERE), code: native.code, source: "typescript", severity, message, related };
}

/** For a text in which TypeScript has seen none of our names. */
export function fromUnloweredDiagnostic(native: NativeDiagnostic, location: Location | undefined): Diagnostic {
  return convert(native, location, flatten(native), []);
}

export function fromConfigDiagnostic(native: NativeDiagnostic, disk?: Disk): Diagnostic {
  const text = native.fileName && disk?.read(native.fileName);
  const range = { start: native.pos, end: native.end };
  return fromUnloweredDiagnostic(native, text ? locate(native.fileName!, new Lines(text), range) : undefined);
}

/** Moves a diagnostic from the text and the names that TypeScript sees to those of the user. */
export function fromProgramDiagnostic(native: NativeDiagnostic, sourceOf: SourceLookup): Diagnostic {
  const source = native.fileName && sourceOf(native.fileName);
  const place = ({ fileName, pos, end }: NativeDiagnostic): Location | undefined => {
    const file = fileName && pos >= 0 ? sourceOf(fileName) : undefined;
    return file?.locate(file.lowered.originalRange({ start: pos, end }));
  };
  const words = (diagnostic: NativeDiagnostic): string => {
    let message = restoreText(flatten(diagnostic));
    message = message.replace(/(?<=')[^'\n]+\.tsx?(?=')/g, (name) => sourceOf(name)?.path ?? name);
    message = message.replace(/(\.etsx?)\.tsx?\b/g, "$1");
    message = message.replace("supported extensions are '.ts'", "supported extensions are '.ets', '.etsx', '.ts'");
    source?.extensions.specifiers.forEach(({ start, end }, index) => {
      const quoted = new RegExp(`(?<=['"])${source.specifiers[index]!.replace(/\W/g, "\\$&")}(?=['"])`, "g");
      message = message.replace(quoted, () => source.text.slice(start, end));
    });
    return message;
  };
  const related = (native.relatedInformation ?? []).flatMap((each) => {
    const location = place(each);
    return location ? [{ ...location, message: words(each) }] : [];
  });
  const help = source && native.code === MODULE_NOT_FOUND ? plugAndPlayAdvice(dirname(source.path)) : undefined;
  return { ...convert(native, place(native), words(native), related), ...(help && { help }) };
}

/** Whether a semantic diagnostic is about what lowering wrote, and not about what the user wrote. */
export function isAboutLowering({ code, pos, end }: NativeDiagnostic, source: Source): boolean {
  const { lowered, extensions, inferences } = source;
  const range = lowered.originalRange({ start: pos, end });
  const isIn = (outer: Range): boolean => encloses(outer, range);
  if (lowered.isGenerated({ start: pos, end })) return true;
  if (!source.isChecked && extensions.signatures.some(({ clauses }) => clauses.some(isIn))) return true;
  if (MISPLACED_TYPE_PARAMETERS.has(code)) {
    const slots = extensions.signatures.filter((signature) => signature.lastTypeParameterEnd === undefined);
    return slots.some(
      ({ parametersStart }) =>
        source.text.slice(range.end, parametersStart).trim() === "" && range.end <= parametersStart,
    );
  }
  if (!UNUSED.has(code)) return false;
  // A catch variable may go unused, but the `let` that it became may not.
  const bindings = [
    ...inferences.filter(({ kind }) => kind === "catch"),
    ...extensions.catches.map(({ binding }) => binding),
  ];
  return range.start === range.end || bindings.some(isIn);
}

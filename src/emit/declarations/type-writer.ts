import { dirname } from "node:path";
import type * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { mapNames, STRING_LITERAL } from "../../text/type-text.ts";
import { writeIn, topLevelNames } from "../../effects/feedback/names.ts";
import type { Flow } from "../../effects/flow/flow.ts";
import { simplify, unionText, type ErrorType, type WrittenForm } from "../../effects/model/error-type.ts";
import { contains } from "../../effects/tree/nodes.ts";
import { restoreText } from "../../program/restore.ts";
import { getOrCreate } from "../../text/collections.ts";
import { isInstalled, relativePath } from "../../text/paths.ts";

/** Writes types for the tags of one `.d.ts` file, and notes which declarations must be emitted for them to resolve. */
export class TypeWriter {
  constructor(
    readonly flow: Flow,
    readonly file: ts.SourceFile,
    readonly outputPath: string,
    /** Top-level names, by the file that has them. */
    readonly needed: Map<string, Set<string>>,
  ) {}

  /** A type that is written in this file, on one line that cannot end a comment or start a tag. */
  written(type: string): string {
    const text = mapNames(restoreText(type, []), (name) => this.#need(this.file, name) ?? name);
    return text
      .replace(/\s*[\r\n]\s*/g, " ")
      .replace(/^\| /, "")
      .replace(STRING_LITERAL, (string) =>
        string.replace(/(?<=\*)\/|@|\p{Cc}/gu, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`),
      );
  }

  union(errors: readonly ErrorType[], at: Node): string {
    const members = simplify(errors).map((error) => {
      const valid = error.forms.filter(({ scope }) => !scope || contains(scope, at));
      for (const form of valid) {
        const text = writeIn(this.flow, this.file, error, form) ?? this.#writeUnexported(form);
        if (text !== undefined)
          return this.written(text.replace(/(?<=import\(")(?:\/|[A-Za-z]:)[^"]*/g, (path) => this.#specifierOf(path)));
      }
      return "unknown";
    });
    return members.includes("unknown") ? "unknown" : unionText([...new Set(members)]);
  }

  /** What its file does not export is named as if it did. The reader of the tags knows. */
  #writeUnexported({ text, home }: WrittenForm): string | undefined {
    const source = home!.getSourceFile();
    if (isInstalled(source.fileName)) return undefined;
    return mapNames(text, (name) =>
      this.#need(source, name) ? `import(${JSON.stringify(this.#specifierOf(source.fileName))}).${name}` : name,
    );
  }

  #need(file: ts.SourceFile, name: string): string | undefined {
    if (!topLevelNames(file).has(name)) return undefined;
    getOrCreate(this.needed, file.fileName, () => new Set()).add(name);
    return name;
  }

  /** Outputs lie to each other as their sources do, and a `.d.ts` input stays where it is. */
  #specifierOf(path: string): string {
    const from = /\.d\.[cm]?ts$/.test(path) ? this.outputPath : this.file.fileName;
    const relative = relativePath(dirname(from), path).replace(/(?:(?:\.d)?\.([cm]?)[jt]sx?)?$/, ".$1js");
    return relative.startsWith("../") ? relative : `./${relative}`;
  }
}

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { SymbolFlags, type Type } from "typescript/sync";
import { simplify, unionText, type ErrorType } from "../effects/model/error-type.ts";
import { namesIn } from "../text/type-text.ts";
import { writeIn, topLevelNames } from "../effects/feedback/names.ts";
import { IN_FULL } from "../effects/questions/describe.ts";
import { contains, findAll, nameOf } from "../effects/tree/nodes.ts";
import { isImport } from "../effects/tree/scopes.ts";
import { withRealExtension } from "../program/real-names.ts";
import { restoreText } from "../program/restore.ts";
import { addTo } from "../text/collections.ts";
import { insertAt, replace, type TextEdit } from "../text/edits.ts";
import type { Target } from "./fix.ts";
import { isImportable } from "./importable.ts";

interface Wanted {
  readonly specifier: string;
  readonly exported: string;
  isValue: boolean;
}

const IMPORT_TYPE = /import\("([^"]+)"(?:, [^)]*)?\)\.([\w$]+)/g;

/** Writes types and classes the way that a person would, and collects the imports that they need. */
export class Namer {
  readonly #file: ts.SourceFile;
  readonly #wanted = new Map<string, Wanted>();
  readonly #values = new Set<string>();

  constructor(readonly target: Target) {
    this.#file = target.analysis.program.treeOf(target.source)!;
  }

  /** The members of a union of errors. One that cannot be named here widens to an ancestor that can. */
  members(errors: readonly ErrorType[], at: Node): string[] {
    const { source, analysis } = this.target;
    // TypeScript does not count a name in a tag as used.
    const isUnusedInTags = source.written.hasBindingTags && analysis.program.config.options.noUnusedLocals;
    const texts = simplify(errors).map((error) =>
      this.#importing(this.#formsOfType(error, at) ?? "unknown", error.text, isUnusedInTags ? "inPlace" : "type"),
    );
    return texts.includes("unknown") ? ["unknown"] : [...new Set(texts)];
  }

  union(errors: readonly ErrorType[], at: Node): string {
    return unionText(this.members(errors, at));
  }

  /** The class to test for with `instanceof`, if the error has one that can be named here. */
  classOf(error: ErrorType, at: Node): string | undefined {
    const text = error.kind === "class" ? this.#formsOfType(error, at) : undefined;
    const plain = text?.replace(/^\(typeof (.*)\)\["prototype"\]$/, "$1").replace(/<.*/s, "");
    if (!plain || plain.includes("&")) return undefined;
    const name = plain.startsWith("NodeJS.") ? "Error" : this.#importing(plain, error.text, "value");
    if (name.includes("import(")) return undefined;
    this.#values.add(name.split(".")[0]!);
    return name;
  }

  /** A type as TypeScript prints it at a node, unless that text would not compile. */
  type(type: Type, at: Node): string | undefined {
    const { checker } = this.target.analysis;
    const text = restoreText(checker.typeToString(type, at, IN_FULL));
    // TypeScript prints the bare name of what it cannot reach.
    const isKnown = (name: string): boolean =>
      ts.stringToToken(name) !== undefined ||
      checker.resolveName(name, SymbolFlags.All, at, false) !== undefined ||
      isTypeParameterIn(text, name);
    return namesIn(text).every(isKnown) && this.#canImportAll(text) ? this.#importing(text, "", "type") : undefined;
  }

  /** The edits that import all that has been named. */
  get imports(): TextEdit[] {
    const bySpecifier = new Map<string, [string, Wanted][]>();
    for (const entry of this.#wanted) addTo(bySpecifier, entry[1].specifier, entry);
    return [...[...bySpecifier].map(([specifier, names]) => this.#addImport(specifier, names)), ...this.#promotions()];
  }

  #formsOfType(error: ErrorType, at: Node): string | undefined {
    const forms = error.forms.filter(({ scope }) => !scope || contains(scope, at));
    const texts = this.target.analysis.solve((flow) => forms.map((each) => writeIn(flow, this.#file, error, each)));
    return texts.find((text) => text !== undefined && this.#canImportAll(text));
  }

  #canImportAll(text: string): boolean {
    return [...text.matchAll(/import\("([^"]+)"/g)].every(([, specifier]) => isImportable(this.target, specifier!));
  }

  #importing(text: string, ownName: string, how: "type" | "value" | "inPlace"): string {
    const { program } = this.target.analysis;
    // An import statement would turn a script into a module.
    if (how === "inPlace" || !ts.isExternalModule(this.#file))
      return text.replace(/(?<=import\(")[^"]+/g, (each) => withRealExtension(program, this.target.source, each));
    const isValue = how === "value";
    return text.replace(IMPORT_TYPE, (whole, specifier: string, exported: string) => {
      const base = exported === "default" ? /^[\w$]+/.exec(ownName)?.[0] : exported;
      if (!base) return whole;
      const isTaken = (name: string): boolean => {
        const other = this.#wanted.get(name);
        return other ? other.specifier !== specifier : topLevelNames(this.#file).has(name) || name in globalThis;
      };
      let name = base;
      for (let suffix = 2; isTaken(name); suffix++) name = base + suffix;
      this.#wanted.set(name, { specifier, exported, isValue: isValue || (this.#wanted.get(name)?.isValue ?? false) });
      return name;
    });
  }

  #addImport(specifier: string, names: readonly [string, Wanted][]): TextEdit {
    const { target } = this;
    const imports = this.#file.statements.filter(ts.isImportDeclaration);
    const areTypes = names.every(([, { isValue }]) => !isValue);
    const list = (isTypeOnly: boolean): string =>
      names
        .map(
          ([name, { exported, isValue }]) =>
            `${isValue || isTypeOnly ? "" : "type "}${name === exported ? "" : `${exported} as `}${name}`,
        )
        .join(", ");

    const stem = (text: string): string => text.replace(/(?:\/index)?(?:\.[cm]?[jt]sx?)?$/, "");
    for (const { moduleSpecifier, importClause } of imports) {
      const bindings = importClause?.namedBindings;
      const last = bindings && ts.isNamedImports(bindings) ? bindings.elements.at(-1) : undefined;
      const isTypeOnly = importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
      if (last && stem((moduleSpecifier as ts.StringLiteral).text) === stem(specifier) && (areTypes || !isTypeOnly)) {
        return insertAt(target.rangeOf(last).end, `, ${list(isTypeOnly)}`);
      }
    }
    const model = imports.at(-1);
    const quote = model ? target.textOf(model.moduleSpecifier)[0] : '"';
    const end = model && !target.textOf(model).endsWith(";") ? "" : ";";
    const real = withRealExtension(target.analysis.program, target.source, specifier);
    const statement = `import ${areTypes ? "type " : ""}{ ${list(areTypes)} } from ${quote}${real}${quote}${end}`;
    const previous = model ?? this.#lastDirective;
    if (!previous) return insertAt(startOfCode(target.text), statement + target.lineBreak);
    // A comment at the end of the line stays there.
    const { end: afterPrevious } = target.rangeOf(previous);
    const comment = /^[ \t]*\/\/.*/.exec(target.text.slice(afterPrevious))?.[0] ?? "";
    const isLineShared = !comment && /^[ \t]*\S/.test(target.text.slice(afterPrevious));
    return insertAt(
      afterPrevious + comment.length,
      target.lineBreak + statement + (isLineShared ? target.lineBreak : ""),
    );
  }

  /** `"use client"` and its like must come first. */
  get #lastDirective(): Node | undefined {
    const statements = [...this.#file.statements];
    const isDirective = (node: Node): boolean => ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
    return statements[statements.findIndex((each) => !isDirective(each)) - 1];
  }

  /** `instanceof` needs a class that was imported as a type to be imported as a value. */
  #promotions(): TextEdit[] {
    const { target } = this;
    const isNeeded = (node: Node): boolean => this.#values.has(nameOf(node) ?? "");
    const withoutKeyword = (node: Node): TextEdit[] => {
      const { start } = target.rangeOf(node);
      const keyword = /^type\s+/.exec(target.textOf(node));
      return keyword ? [replace({ start, end: start + keyword[0].length }, "")] : [];
    };
    return this.#file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause }) => {
      const bindings = importClause ? findAll(importClause, isImport) : [];
      if (!bindings.some(isNeeded)) return [];
      const specifiers = bindings.filter(ts.isImportSpecifier);
      if (importClause!.phaseModifier !== ts.SyntaxKind.TypeKeyword)
        return specifiers.filter(isNeeded).flatMap(withoutKeyword);
      const others = specifiers.filter((each) => !isNeeded(each));
      return [...withoutKeyword(importClause!), ...others.map((each) => insertAt(target.rangeOf(each).start, "type "))];
    });
  }
}

/** After a shebang, `///` directives and pragmas, which must all come first. */
function startOfCode(text: string): number {
  return /^(?:(?:#!.*|\/\/\/.*|\/\/ *@ts-(?:no)?check.*|\/\*\*? *@jsx.*)\r?\n)*/.exec(text)![0].length;
}

function isTypeParameterIn(type: string, name: string): boolean {
  return new RegExp(`<(?:[^<>]*, )?${name.replaceAll("$", "\\$")}\\b[^(]*>\\(`).test(type);
}

import { createHash } from "node:crypto";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "../../syntax/babel/tree.ts";
import { absolutePath, relativePath } from "../../text/paths.ts";

/*
 * Server actions under Turbopack. When a client component calls one, Turbopack opens the "use server" file again, by
 * the name that our rule gave it, and there is no such file. So the directive moves to a file that exists:
 *
 *     actions.ets                  re-exports from
 *     ...-actions.js?file=...      which has the directive, and calls
 *     actions.ets?implementation   which has the code.
 */

export const ACTIONS_NAME = "errorscript-next-actions.js";
export const IMPLEMENTATION = "?implementation";
const ACTIONS = absolutePath(fileURLToPath(new URL(`./${ACTIONS_NAME}`, import.meta.url)));

const DIRECTIVE = /^((?:\s|\/\/.*[\r\n]|\/\*(?:(?!\*\/)[^])*\*\/|["']use \w+["'];?)*?)(["']use server["'])/;

export function hasActions(code: string): boolean {
  return code.includes("use server") && DIRECTIVE.test(code);
}

/** Keeps all offsets, for the source map. */
export function withoutDirective(code: string): string {
  return code.replace(DIRECTIVE, (_, before: string, directive: string) => before + " ".repeat(directive.length));
}

function exportedNames(text: string, fileName: string): string[] {
  return parse(text, { fileName }).program.body.flatMap((statement): string[] => {
    if (statement.type === "ExportDefaultDeclaration") return ["default"];
    if (statement.type === "ExportAllDeclaration" && statement.exportKind !== "type")
      throw new Error(`${fileName}: A "use server" file cannot have 'export *'. Name each action.`);
    if (statement.type !== "ExportNamedDeclaration" || statement.exportKind === "type") return [];
    const { declaration, specifiers } = statement;
    const names = [
      ...specifiers.flatMap((each) => ("exportKind" in each && each.exportKind === "type" ? [] : [each.exported])),
      ...(declaration?.type === "VariableDeclaration" ? declaration.declarations.map(({ id }) => id) : []),
      ...(declaration?.type === "FunctionDeclaration" ? [declaration.id] : []),
    ];
    return names.flatMap((name) => (name?.type === "Identifier" ? [name.name] : []));
  });
}

/** Next makes the id of an action from its name and its file, which all of ours have in common. */
function uniqueName(name: string, file: string): string {
  return `${name}_${createHash("sha256").update(file).digest("hex").slice(0, 12)}`;
}

const specifierFor = (path: string, importer: string): string => `./${relativePath(dirname(importer), path)}`;

/** What stands in for a "use server" file. */
export function reexportActions(text: string, path: string): string {
  const file = specifierFor(path, ACTIONS);
  const names = [...new Set(exportedNames(text, path))];
  const query = new URLSearchParams({ file, names: names.join() });
  const list = names.map((name) => `${uniqueName(name, file)} as ${name}`).join(", ");
  return `export { ${list} } from ${JSON.stringify(`${specifierFor(ACTIONS, path)}?${query}`)};\n`;
}

/** The text of the file that exists, for one query. */
export function declareActions(query: string): string {
  const { file = "", names = "" } = Object.fromEntries(new URLSearchParams(query));
  const actions = names
    .split(",")
    .filter(Boolean)
    .map((name) => `export async function ${uniqueName(name, file)}(...args) { return code.${name}(...args); }`);
  return [`"use server";`, `import * as code from ${JSON.stringify(file + IMPLEMENTATION)};`, ...actions].join("\n");
}

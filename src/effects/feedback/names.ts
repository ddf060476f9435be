/* Names types for text that people keep: tags and clauses. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { memoize } from "../../text/collections.ts";
import { namesIn } from "../../text/type-text.ts";
import type { Flow } from "../flow/flow.ts";
import { replaceNames, type ErrorType, type WrittenForm } from "../model/error-type.ts";
import { typeTextIn } from "../questions/errors.ts";
import { findAll, nameOf } from "../tree/nodes.ts";
import { isImport } from "../tree/scopes.ts";

const importedNames = memoize((file: ts.SourceFile): ReadonlySet<string> => {
  const imports = file.statements.filter(ts.isImportDeclaration).flatMap((statement) => findAll(statement, isImport));
  return new Set(imports.flatMap((declaration) => nameOf(declaration) ?? []));
});

/** The names that a file declares or imports at its top level. */
export const topLevelNames: (file: ts.SourceFile) => ReadonlySet<string> = memoize((file) => {
  const declarations = [...file.statements].flatMap((statement): Node[] =>
    ts.isVariableStatement(statement) ? [...statement.declarationList.declarations] : [statement],
  );
  return new Set([...importedNames(file), ...declarations.flatMap((declaration) => nameOf(declaration) ?? [])]);
});

/** A type as a file can write it, perhaps with `import()`. `undefined` if its own file does not export it. */
export function writeIn(flow: Flow, file: ts.SourceFile, error: ErrorType, form: WrittenForm): string | undefined {
  const { text, home } = form;
  if (!home || home === file) {
    return text.replace(/\bglobalThis\.([\w$]+)/g, (whole, name: string) =>
      topLevelNames(file).has(name) ? whole : name,
    );
  }
  const asked = flow.ask(typeTextIn, { error, file, ancestor: form.ancestor });
  const printed = asked && replaceNames(asked, new Map(error.mentions?.map((each) => [each.text, "any"])));
  // TypeScript prints the bare name of what it cannot reach.
  const isOutOfReach = (name: string): boolean =>
    topLevelNames(home.getSourceFile()).has(name) && !importedNames(file).has(name);
  return printed && !namesIn(printed).some(isOutOfReach) ? printed : undefined;
}

import * as lsp from "vscode-languageserver";
import { fixesAt, type Offer } from "../fixes/fixes.ts";
import type { Source } from "../program/source.ts";
import type { Project } from "../project/project.ts";
import type { Session } from "../project/session.ts";
import { addTo } from "../text/collections.ts";
import type { TextEdit } from "../text/edits.ts";
import { importableAt, importEdits, importFixesAt } from "./auto-imports.ts";
import { atCompletionCursor, completionsAt, detailsOf, type Completion } from "./completion.ts";
import { Cursor } from "./cursor.ts";
import { hoverAt } from "./hover.ts";
import { inlayHintsIn } from "./inlay-hints.ts";
import { definitionsAt, referencesAt, renameAt, renameTargetAt, type Place } from "./navigation.ts";
import { fromRange, linesOf, toDiagnostic, toEdits, toMarkup, toRange, type Files } from "./protocol.ts";
import { signatureHelpAt } from "./signature-help.ts";

/** What a completion item needs to be found again. */
export interface CompletionData extends lsp.TextDocumentPositionParams {
  /** The module to import it from. */
  readonly specifier?: string;
}

/** The answers to the requests about one file. */
export class FileRequests {
  constructor(
    readonly project: Project,
    readonly path: string,
    readonly files: Files,
    readonly client: lsp.TextDocumentClientCapabilities = {},
  ) {}

  hover({ position }: Pick<lsp.HoverParams, "position">): lsp.Hover | undefined {
    return this.#at(position, (cursor) => {
      const hover = hoverAt(cursor);
      if (!hover) return undefined;
      const value = [`\`\`\`errorscript\n${hover.code}\n\`\`\``, ...hover.notes].join("\n\n");
      return {
        range: toRange(cursor.source, hover.range),
        contents: toMarkup(value, this.client.hover?.contentFormat),
      };
    });
  }

  codeActions({ range, context }: lsp.CodeActionParams): lsp.CodeAction[] | undefined {
    const diagnostics = this.project.check();
    const actions = this.#in((session, source) =>
      (source.written.hasBindingTags ? [fixesAt] : [fixesAt, importFixesAt])
        .flatMap((offer) => offer(session, source, fromRange(source, range), diagnostics))
        .map(({ title, edits, diagnostic, elsewhere }: Offer) => ({
          title,
          kind: diagnostic ? lsp.CodeActionKind.QuickFix : lsp.CodeActionKind.RefactorRewrite,
          diagnostics: diagnostic && [toDiagnostic(diagnostic, this.files)],
          edit: { changes: { [this.files.uriOf((elsewhere ?? source).path)]: toEdits(elsewhere ?? source, edits) } },
        })),
    );
    return actions?.filter(({ kind }) => context?.only?.some((wanted) => kind.startsWith(wanted)) ?? true);
  }

  inlayHints({ range }: lsp.InlayHintParams): lsp.InlayHint[] | undefined {
    return this.#in((session, source) =>
      inlayHintsIn(session, source, fromRange(source, range)).map(({ offset, label }) => ({
        position: linesOf(source).positionAt(offset),
        label,
        kind: lsp.InlayHintKind.Type,
        paddingLeft: true,
      })),
    );
  }

  completions({ textDocument, position }: lsp.CompletionParams): lsp.CompletionItem[] | lsp.CompletionList | undefined {
    return this.#completing(position, (cursor) => {
      const lists = [completionsAt(cursor), importableAt(cursor)];
      const items = lists
        .flatMap(({ entries }): readonly Completion[] => entries)
        .map(({ name, kind, specifier, edit, ...rest }) => ({
          ...rest,
          label: name,
          kind: kind as lsp.CompletionItemKind,
          textEdit: edit && toEdits(cursor.source, [edit])[0],
          data: { textDocument, position, specifier } satisfies CompletionData,
        }));
      return lists.some(({ isIncomplete }) => isIncomplete) ? { isIncomplete: true, items } : items;
    });
  }

  resolveCompletion(item: lsp.CompletionItem): lsp.CompletionItem | undefined {
    const { position, specifier } = item.data as CompletionData;
    return this.#completing(position, (cursor) => {
      if (specifier !== undefined) {
        const additionalTextEdits = toEdits(cursor.source, importEdits(cursor, { name: item.label, specifier }));
        return { ...item, detail: `Import from "${specifier}"`, additionalTextEdits };
      }
      const details = detailsOf(cursor, item.label);
      if (!details) return item;
      const documentation = toMarkup(
        details.documentation,
        this.client.completion?.completionItem?.documentationFormat,
      );
      return {
        ...item,
        detail: details.detail,
        documentation,
      };
    });
  }

  signatureHelp({ position }: lsp.SignatureHelpParams): lsp.SignatureHelp | undefined {
    return this.#at(position, signatureHelpAt);
  }

  definitions({ position }: lsp.DefinitionParams): lsp.Location[] | undefined {
    return this.#at(position, (cursor) => definitionsAt(cursor).map(this.#locate));
  }

  references({ position, context }: lsp.ReferenceParams): lsp.Location[] | undefined {
    return this.#at(position, (cursor) => referencesAt(cursor, context?.includeDeclaration ?? true).map(this.#locate));
  }

  prepareRename({ position }: lsp.PrepareRenameParams): lsp.Range | undefined {
    return this.#at(position, (cursor) => toRange(cursor.source, cursor.program.rangeOf(renameTargetAt(cursor))));
  }

  rename({ position, newName }: lsp.RenameParams): lsp.WorkspaceEdit | undefined {
    return this.#at(position, (cursor) => {
      const edits = new Map<Source, TextEdit[]>();
      for (const { source, edit } of renameAt(cursor, newName)) addTo(edits, source, edit);
      return {
        changes: Object.fromEntries(
          [...edits].map(([source, own]) => [this.files.uriOf(source.path), toEdits(source, own)]),
        ),
      };
    });
  }

  readonly #locate = ({ source, range }: Place): lsp.Location => ({
    uri: this.files.uriOf(source.path),
    range: toRange(source, range),
  });

  #in<T>(action: (session: Session, source: Source) => T): T | undefined {
    return this.project.withSource(this.path, action);
  }

  #at<T>(position: lsp.Position, action: (cursor: Cursor) => T): T | undefined {
    return this.#in((session, source) => action(new Cursor(session, source, linesOf(source).offsetAt(position))));
  }

  #completing<T>(position: lsp.Position, action: (cursor: Cursor) => T): T | undefined {
    const offset = this.#in((_, source) => linesOf(source).offsetAt(position));
    return offset === undefined ? undefined : atCompletionCursor(this.project, this.path, offset, action);
  }
}

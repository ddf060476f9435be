import * as lsp from "vscode-languageserver";
import { fixesAt, type Offer } from "../fixes/fixes.ts";
import type { Source } from "../program/source.ts";
import type { Project } from "../project/project.ts";
import type { Session } from "../project/session.ts";
import { addTo } from "../text/collections.ts";
import type { TextEdit } from "../text/edits.ts";
import { importableAt, importEdits, importFixesAt } from "./auto-imports.ts";
import { atCompletionCursor, completionsAt, detailsOf } from "./completion.ts";
import { Cursor } from "./cursor.ts";
import { hoverAt } from "./hover.ts";
import { inlayHintsIn } from "./inlay-hints.ts";
import { definitionsAt, referencesAt, renameAt, renameTargetAt, type Place } from "./navigation.ts";
import { fromRange, toDiagnostic, toEdits, toRange, uriOf } from "./protocol.ts";
import { signatureHelpAt } from "./signature-help.ts";
import { Lines } from "../text/lines.ts";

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
    /** The URI that the client knows a file by. */
    readonly uriFor: (path: string) => string = uriOf,
  ) {}

  hover({ position }: Pick<lsp.HoverParams, "position">): lsp.Hover | undefined {
    return this.#at(position, (cursor) => {
      const hover = hoverAt(cursor);
      if (!hover) return undefined;
      const value = [`\`\`\`errorscript\n${hover.code}\n\`\`\``, ...hover.notes].join("\n\n");
      return { range: toRange(cursor.source, hover.range), contents: { kind: "markdown", value } };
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
          diagnostics: diagnostic && [toDiagnostic(diagnostic)],
          edit: {
            changes: {
              [this.uriFor((elsewhere ?? source).path)]: toEdits(
                elsewhere ? { lines: new Lines(elsewhere.text) } : source,
                edits,
              ),
            },
          },
        })),
    );
    return actions?.filter(({ kind }) => context?.only?.some((wanted) => kind.startsWith(wanted)) ?? true);
  }

  inlayHints({ range }: lsp.InlayHintParams): lsp.InlayHint[] | undefined {
    return this.#in((session, source) =>
      inlayHintsIn(session, source, fromRange(source, range)).map(({ offset, label }) => ({
        position: source.lines.positionAt(offset),
        label,
        kind: lsp.InlayHintKind.Type,
        paddingLeft: true,
      })),
    );
  }

  completions({ textDocument, position }: lsp.CompletionParams): lsp.CompletionItem[] | undefined {
    return this.#completing(position, (cursor) =>
      [...completionsAt(cursor), ...importableAt(cursor)].map(({ name, kind, specifier, ...rest }) => ({
        ...rest,
        label: name,
        kind: kind as lsp.CompletionItemKind,
        data: { textDocument, position, specifier } satisfies CompletionData,
      })),
    );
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
      const documentation = { kind: lsp.MarkupKind.Markdown, value: details.documentation };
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
          [...edits].map(([source, own]) => [this.uriFor(source.path), toEdits(source, own)]),
        ),
      };
    });
  }

  readonly #locate = ({ source, range }: Place): lsp.Location => ({
    uri: this.uriFor(source.path),
    range: toRange(source, range),
  });

  #in<T>(action: (session: Session, source: Source) => T): T | undefined {
    return this.project.withSource(this.path, action);
  }

  #at<T>(position: lsp.Position, action: (cursor: Cursor) => T): T | undefined {
    return this.#in((session, source) => action(new Cursor(session, source, source.lines.offsetAt(position))));
  }

  #completing<T>(position: lsp.Position, action: (cursor: Cursor) => T): T | undefined {
    const offset = this.#in((_, source) => source.lines.offsetAt(position));
    return offset === undefined ? undefined : atCompletionCursor(this.project, this.path, offset, action);
  }
}

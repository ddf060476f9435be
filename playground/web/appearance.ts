import { javascript } from "@codemirror/lang-javascript";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Decoration, EditorView, lineNumbers, MatchDecorator, ViewPlugin } from "@codemirror/view";
import { tags } from "@lezer/highlight";

/* The colours are variables of `style.css`, so that light and dark need no code. */

const highlighting = HighlightStyle.define([
  { tag: [tags.keyword, tags.bool, tags.null], color: "var(--keyword)" },
  { tag: [tags.string, tags.special(tags.string), tags.regexp, tags.number], color: "var(--string)" },
  { tag: [tags.typeName, tags.className], color: "var(--type)" },
  {
    tag: [
      tags.function(tags.variableName),
      tags.function(tags.propertyName),
      tags.function(tags.definition(tags.variableName)),
    ],
    color: "var(--function)",
  },
  { tag: tags.comment, color: "var(--faint)", fontStyle: "italic" },
]);

const theme = EditorView.theme({
  "&": { height: "100%", fontSize: "13.5px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { padding: "6px 0", fontFamily: "var(--mono)", lineHeight: "1.6" },
  ".cm-content": { caretColor: "var(--text)" },
  ".cm-gutters": { padding: "0 6px", border: "none", background: "var(--pane)", color: "var(--faint)" },
  ".cm-tooltip": {
    overflow: "hidden",
    border: "1px solid var(--line)",
    borderRadius: "8px",
    background: "var(--pane)",
    boxShadow: "0 6px 24px #0003",
  },
  ".cm-diagnostic": { maxWidth: "min(560px, 88vw)", padding: "8px 10px" },
  ".cm-diagnosticAction": {
    display: "block",
    margin: "6px 0 0",
    padding: "3px 10px",
    background: "var(--wash)",
    color: "var(--accent)",
  },
});

/** CodeMirror's parser steps over a clause as an error. This only colours the keyword. */
const keywords = new MatchDecorator({
  regexp: /(?<=^(?:(?!\/\/)[^"'`])*\)(?:(?!\/\/)[^"'`])* )(?:throws|rejects)(?= \S)/g,
  decoration: Decoration.mark({ class: "clause" }),
});
const clauses = ViewPlugin.define(
  (view) => ({
    marks: keywords.createDeco(view),
    update(update) {
      this.marks = keywords.updateDeco(update, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

export const appearance: Extension = [
  lineNumbers(),
  javascript({ typescript: true }),
  syntaxHighlighting(highlighting),
  theme,
  clauses,
];

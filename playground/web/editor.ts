import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, hoverTooltip, keymap, WidgetType, type DecorationSet } from "@codemirror/view";
import type { Checked, Problem } from "./api.ts";
import { appearance } from "./appearance.ts";
import { ask } from "./client.ts";
import { element } from "./dom.ts";

class Hint extends WidgetType {
  constructor(readonly label: string) {
    super();
  }

  toDOM(): HTMLElement {
    return element("span", { className: "hint-label" }, this.label);
  }
}

const setHints = StateEffect.define<DecorationSet>();
const hints = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (shown, { effects, changes }) => effects.find((effect) => effect.is(setHints))?.value ?? shown.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

const hover = hoverTooltip(async ({ state }, offset) => {
  const found = await ask("hover", { text: state.doc.toString(), offset }).catch(() => null);
  if (!found) return null;
  const dom = element(
    "div",
    { className: "hover" },
    element("code", {}, found.code),
    ...found.notes.map((note) => element("p", {}, note)),
  );
  return { pos: found.from, end: found.to, create: () => ({ dom }) };
});

export function createEditor(parent: HTMLElement, doc: string, onChange: () => void): EditorView {
  return new EditorView({
    parent,
    doc,
    extensions: [
      [appearance, history(), indentOnInput(), bracketMatching(), hints, hover],
      keymap.of([...defaultKeymap, ...historyKeymap, indentWithTab]),
      EditorView.contentAttributes.of({ "aria-label": "ErrorScript source" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ],
  });
}

export function setText(view: EditorView, text: string): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
}
export function showResult(
  view: EditorView,
  result: Pick<Checked, "problems" | "hints">,
  applyFix: (fix: Problem["fixes"][number]) => void,
): void {
  const diagnostics = result.problems.map(({ from, to, severity, message, fixes }) => ({
    from,
    to,
    severity,
    message,
    actions: fixes.map((fix) => ({ name: fix.title, apply: () => applyFix(fix) })),
  }));
  const widgets = result.hints.map(({ offset, label }) =>
    Decoration.widget({ widget: new Hint(label), side: 1 }).range(offset),
  );
  view.dispatch(setDiagnostics(view.state, diagnostics), { effects: setHints.of(Decoration.set(widgets, true)) });
}

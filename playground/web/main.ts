import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Checked, Problem } from "./api.ts";
import { appearance } from "./appearance.ts";
import { ask } from "./client.ts";
import { byId, element } from "./dom.ts";
import { createEditor, setText, showResult } from "./editor.ts";
import { loadFromAddress, saveInAddress } from "./link.ts";

const TYPING_PAUSE_MILLISECONDS = 200;

const examples = Object.entries(
  import.meta.glob<string>("./examples/*.ets", { query: "?raw", import: "default", eager: true }),
);
const tabs = [...document.querySelectorAll<HTMLButtonElement>("[role=tab]")];
// The first text is no edit, so that undo cannot take it away.
const editor = createEditor(byId("editor"), linkedText() ?? examples[0]![1], onEdit);
const output = new EditorView({
  parent: byId("emitted"),
  extensions: [appearance, EditorState.readOnly.of(true), EditorView.lineWrapping],
});
const source = (): string => editor.state.doc.toString();
let timer: number | undefined;
let result: Checked | undefined;

function linkedText(): string | undefined {
  const link = loadFromAddress();
  byId("notice").hidden = link !== "damaged";
  return link === "damaged" ? undefined : link?.text;
}

function onEdit(): void {
  byId("notice").hidden = true;
  onChange();
}

function onChange(): void {
  window.clearTimeout(timer);
  timer = window.setTimeout(() => void check(), TYPING_PAUSE_MILLISECONDS);
  exampleButtons.forEach((button, index) => (button.ariaCurrent = String(examples[index]![1] === source())));
}

async function check(): Promise<void> {
  const text = source();
  // A damaged link stays in the address for as long as the notice speaks of it.
  if (byId("notice").hidden) saveInAddress(text);
  const answer = await ask("check", { text }).catch((error: Error) => error);
  // Answers, and the fixes in them, are for one text only.
  if (text !== source()) return;
  if (answer instanceof Error) {
    result = undefined;
    showResult(editor, { problems: [], hints: [] }, () => {});
    showOutput();
    return showStatus("failed", answer.message, []);
  }
  const applyFix = ({ changes }: Problem["fixes"][number]): void => {
    if (text === source()) editor.dispatch({ changes });
    editor.focus();
  };
  const { length } = answer.problems;
  result = answer;
  showResult(editor, answer, applyFix);
  showOutput();
  const summary = length === 0 ? "No problems" : `${length} problem${length === 1 ? "" : "s"}`;
  showStatus(
    length === 0 ? "clean" : "problems",
    summary,
    answer.problems.map((problem) => itemFor(problem, applyFix)),
  );
}

function showStatus(state: string, summary: string, items: readonly HTMLElement[]): void {
  byId("status").dataset.state = state;
  byId("status").textContent = summary;
  byId("problems").replaceChildren(...items);
}

function itemFor(
  { from, to, severity, code, message, path, fixes }: Problem,
  applyFix: (fix: Problem["fixes"][number]) => void,
): HTMLElement {
  function reveal(): void {
    editor.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    editor.focus();
  }
  const place = element("span", { className: "code-name" }, `Line ${editor.state.doc.lineAt(from).number} · TS${code}`);
  return element(
    "li",
    { className: severity },
    element("button", { className: "message", onclick: reveal }, place, message),
    element("div", { className: "path" }, path.map((step) => `Line ${step.line}: ${step.message}`).join("  →  ")),
    element(
      "div",
      { className: "fixes" },
      ...fixes.map((fix) => element("button", { onclick: () => applyFix(fix) }, fix.title)),
    ),
  );
}

function showOutput(): void {
  const language = tabs.find((tab) => tab.ariaSelected === "true")!.value as "typescript" | "javascript";
  setText(output, result?.[language] ?? "");
}

const exampleButtons = examples.map(([path, text]) => {
  const words = /\d+-(.*)\.ets/.exec(path)![1]!.replaceAll("-", " ");
  return element("button", { onclick: () => setText(editor, text) }, words[0]!.toUpperCase() + words.slice(1));
});
byId("examples").append(...exampleButtons);

for (const tab of tabs) {
  tab.onclick = () => {
    for (const each of tabs) each.ariaSelected = String(each === tab);
    showOutput();
  };
}

byId("theme").onclick = () => {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
};

byId("share").onclick = async () => {
  saveInAddress(source());
  byId("share").textContent = await navigator.clipboard.writeText(location.href).then(
    () => "Copied",
    () => "Copy the address",
  );
  setTimeout(() => (byId("share").textContent = "Copy link"), 1500);
};

addEventListener("hashchange", () => {
  const text = linkedText();
  if (text !== undefined) setText(editor, text);
});
onChange();

/* The page: it shows what the address names, and turns keys and clicks into addresses. */

import { totalsOf } from "../totals.ts";
import { addressIn, hrefOf, type Address } from "./address.ts";
import { report } from "./data.ts";
import { count, element, fill, number, span } from "./dom.ts";
import { List } from "./list.ts";
import { search } from "./search.ts";
import { SECTIONS, type Item, type Section } from "./sections.ts";

const KEYS = { "/": "search", "↑ ↓": "choose", "1–4": "section", Enter: "details", Esc: "back", t: "theme" };
const THEME_KEY = "errorscript-theme";

const input = element("input", {
  type: "search",
  placeholder: "Search names, statuses or a URL",
  "aria-label": "Search",
  spellcheck: "false",
});
const themeButton = element("button", { type: "button" });
const copyButton = element("button", { type: "button" });
const back = element("a", { class: "back" });
const tabs = SECTIONS.map(() => element("a", {}));
const list = new List(({ id }) => go({ ...current, id }));
const details = element("article", { tabindex: "0", "aria-label": "Details" });
let current: Address = addressIn(location.hash);
let shown: Item | undefined;

/** Steps within the page's lists do not fill the browser's history. Links do. */
function go(address: Address): void {
  history.replaceState(null, "", hrefOf(address));
  show(address);
}

function show(address: Address): void {
  const { id, query = "" } = address;
  const section =
    SECTIONS.find((each) => each.id === address.section) ?? SECTIONS.find(({ items }) => items.length > 0)!;
  current = { ...address, section: section.id };
  if (input.value !== query) input.value = query;
  const found = SECTIONS.map((each) => search(each, query));
  for (const [index, each] of SECTIONS.entries()) drawTab(tabs[index]!, each, found[index]!.length);

  const items = found[SECTIONS.indexOf(section)]!;
  const item = id === undefined ? items[0] : items.find((each) => each.id === id);
  // A narrow screen shows the list or the details, and not both.
  document.body.classList.toggle("reading", id !== undefined);
  list.show(section.title, items, item);
  back.setAttribute("href", hrefOf({ section: section.id, query }));
  back.textContent = `‹ ${section.title}`;
  document.title = `${item?.title ?? section.title} · Errors in ${report.name}`;
  if (item && item === shown) return;
  shown = item;
  const absence =
    id !== undefined ? `This report has no “${id}”.` : query ? `Nothing here matches “${query}”.` : section.whenEmpty;
  // A link that is followed goes away with the old details, and would take the focus with it.
  const hadFocus = details.contains(document.activeElement);
  copyButton.textContent = "Copy link";
  const tools = element("div", { class: "tools" }, back, item && copyButton);
  fill(details, tools, item ? item.details() : element("p", { class: "empty" }, absence));
  details.scrollTop = 0;
  if (hadFocus) details.focus();
}

async function copyLink(): Promise<void> {
  const address = new URL(hrefOf({ section: current.section, id: shown?.id }), location.href).href;
  try {
    await navigator.clipboard.writeText(address);
    copyButton.textContent = "Copied";
  } catch {
    // A page that is not served securely has no clipboard.
    prompt("The link to this item:", address);
  }
}

function drawTab(tab: HTMLElement, { id, title, figure, caption, isUrgent }: Section, matches: number): void {
  const { query, section } = current;
  tab.setAttribute("href", hrefOf({ section: id, query }));
  tab.setAttribute("aria-current", id === section ? "page" : "false");
  const below = query ? span(matches > 0 ? "matches" : "faint", `${number(matches)} found`) : span("faint", caption);
  fill(tab, span(isUrgent ? "figure urgent" : "figure", figure), element("b", {}, title), below);
}

function setTheme(theme: "light" | "dark"): void {
  document.documentElement.dataset.theme = theme;
  themeButton.textContent = theme === "dark" ? "Light theme" : "Dark theme";
}

function switchTheme(): void {
  const theme = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
  setTheme(theme);
  withStorage((storage) => storage.setItem(THEME_KEY, theme));
}

/** A sandboxed frame has no storage. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

function actionFor({ key, target }: KeyboardEvent): (() => void) | undefined {
  const inList: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };
  // Arrows scroll the details.
  if (key in inList && !details.contains(target as Node)) return () => list.move(inList[key]!);
  if (key === "Escape") {
    return () => {
      if (!details.contains(target as Node)) go({ ...current, id: shown?.id, query: "" });
      list.element.focus();
    };
  }
  if (target === input) return key === "Enter" ? () => list.element.focus() : undefined;
  const far = { PageDown: list.rowsInView - 1, PageUp: 1 - list.rowsInView, End: Infinity, Home: -Infinity };
  const moves: Readonly<Record<string, number>> = { j: 1, k: -1, ...(target === list.element && far) };
  if (key in moves) return () => list.move(moves[key]!);
  if (key === "Enter" && (target === list.element || target === document.body)) return () => details.focus();
  if (key === "/") return () => (input.focus(), input.select());
  if (key === "t") return switchTheme;
  const tab = /^\d$/.test(key) ? tabs[Number(key) - 1] : undefined;
  return tab && (() => (tab.click(), list.element.focus()));
}

const about = [count(totalsOf(report).files, "file"), report.notes.length > 0 && " · "];
const notes = report.notes.length > 0 && element("a", { href: "#known" }, count(report.notes.length, "note"));
document.body.append(
  element(
    "header",
    {},
    element("h1", {}, span("faint", "Errors in "), report.name),
    element("p", { class: "faint" }, about, notes),
    input,
    themeButton,
  ),
  element("nav", { "aria-label": "Sections" }, tabs),
  element("main", {}, list.element, details),
  element(
    "footer",
    {},
    Object.entries(KEYS).map(([key, meaning]) => span("", element("kbd", {}, key), meaning)),
    span("maker", "Made by ErrorScript"),
  ),
);

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const followSystem = (): void => {
  const chosen = withStorage((storage) => storage.getItem(THEME_KEY));
  setTheme((chosen ? chosen === "dark" : prefersDark.matches) ? "dark" : "light");
};
prefersDark.addEventListener("change", followSystem);
copyButton.addEventListener("click", () => void copyLink());
themeButton.addEventListener("click", switchTheme);
input.addEventListener("input", () => {
  // A search that finds nothing here moves on to the first section where it does.
  const query = input.value;
  const here = SECTIONS.find(({ id }) => id === current.section)!;
  go({ section: ([here, ...SECTIONS].find((each) => search(each, query).length > 0) ?? here).id, query });
});
addEventListener("hashchange", () => show(addressIn(location.hash)));
addEventListener("keydown", (event) => {
  const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actionFor(event);
  if (action) event.preventDefault();
  action?.();
});
followSystem();
show(current);

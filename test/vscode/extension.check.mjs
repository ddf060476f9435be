import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { screenshot, useBrowser } from "../support/browser.mjs";
import { useProjects } from "../support/packed.mjs";
import { tsconfig } from "../support/sandbox.mjs";
import { startEditor } from "./code-server.mjs";

const project = useProjects();
const open = useBrowser();
let editor;
beforeAll(async () => void (editor = await startEditor()));
afterAll(() => editor?.stop());

const USERS = `export class NotFound extends Error {}

export function find(id: string): string throws NotFound {
  if (id !== "ada") throw new NotFound(id);
  return "Ada";
}

export const names = (ids: string[]) => ids.map(find);

console.log(names(["bob"]));
`;

/** What a person does in the window. */
async function openWindow(box) {
  const page = await open("about:blank", { viewport: { width: 1100, height: 700 } });
  page.setDefaultTimeout(60_000);
  onTestFinished(({ task }) => (task.result?.state === "fail" ? screenshot(page, `failed ${task.id}`) : undefined));
  await page.route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  await page.goto(`${editor.url}?folder=${box.root}`);
  await page.fill("input[name=password]", editor.password);
  await page.keyboard.press("Enter");
  const code = page.locator(".editor-instance .view-lines");
  /** The place of a word on a line, which starts at 1. */
  const placeOf = (line, word) =>
    code.evaluate(
      (lines, [number, text]) => {
        const row = [...lines.children].sort((a, b) => a.offsetTop - b.offsetTop)[number - 1];
        const token = [...(row?.querySelectorAll("span > span") ?? [])].find((each) => each.textContent.includes(text));
        if (!token) return undefined;
        const range = new Range();
        range.setStart(token.firstChild, token.textContent.indexOf(text) + 1);
        range.setEnd(token.firstChild, token.textContent.indexOf(text) + 2);
        const { x, y, height } = range.getBoundingClientRect();
        return { x, y: y + height / 2, color: getComputedStyle(token).color };
      },
      [line, word],
    );
  const texts = async (selector) =>
    (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, " "));
  return {
    page,
    placeOf,
    async openFile(name) {
      await page.locator(".explorer-folders-view").getByText(name, { exact: true }).dblclick();
      await page.locator(".tab.active", { hasText: name }).waitFor();
      await code.waitFor();
    },
    showProblems: () => page.click("#status\\.problems"),
    problems: () => texts(".markers-panel .marker-message-details-container"),
    async hover(line, word) {
      const { x, y } = await placeOf(line, word);
      await page.mouse.move(0, 0);
      await page.locator(".monaco-hover:visible").waitFor({ state: "hidden" });
      await page.mouse.move(x, y, { steps: 3 });
      await page.locator(".monaco-hover:visible").waitFor();
      return () => texts(".monaco-hover:visible").then((all) => all.join());
    },
    /** Takes a fix from the hover that is open. */
    async fix(title) {
      await page.locator(".monaco-hover:visible").getByText("Quick Fix...").click();
      // A layer over the menu takes the first movement of the mouse.
      const item = page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
      await item.hover({ force: true });
      await item.click();
      await page.locator(".tab.active.dirty").waitFor();
    },
    save: () => page.keyboard.press("Control+s"),
  };
}

test("an .ets file has highlighting, a diagnostic, hover, a fix and format on save", async () => {
  const box = project({
    "tsconfig.json": tsconfig(),
    ".prettierrc": { plugins: ["errorscript/prettier"], singleQuote: true },
    "users.ets": USERS,
  });
  const window = await openWindow(box);
  await window.openFile("users.ets");
  await window.showProblems();
  await expect.poll(window.problems).toEqual([expect.stringContaining("Unhandled thrown type: NotFound.")]);

  const colorOf = async (line, word) => (await window.placeOf(line, word))?.color;
  expect(await colorOf(3, "NotFound")).toBe(await colorOf(3, "string"));
  expect([await colorOf(1, "extends"), await colorOf(4, "throw")]).toContain(await colorOf(3, "throws"));
  expect(await colorOf(3, "throws")).not.toBe(await colorOf(3, "NotFound"));

  await expect.poll(await window.hover(10, "names")).toContain("names(ids: string[]): string[] throws NotFound");
  await window.page.getByText("Quick Fix...").waitFor();
  await screenshot(window.page, "vscode");

  await window.fix("Wrap in try/catch");
  await expect.poll(window.problems).toEqual([]);
  await window.save();
  await expect.poll(() => box.read("users.ets")).toContain("try {\n  console.log(names(['bob']));\n} catch");
  expect(box.read("users.ets")).toContain("find(id: string): string throws NotFound {\n  if (id !== 'ada')");
});

const MAIN = `import { find } from "./users";

export const count: number = find("ada");

/** @throws {never} */
export function greet(): string {
  return find("bob");
}
`;
const LIBRARY = USERS.replace(/console.*\n/, "");
const TYPE_ERROR = expect.stringContaining("Type 'string' is not assignable to type 'number'.");
const UNHANDLED = expect.stringContaining("Unhandled thrown type: NotFound.");

test("a .ts file keeps the types of .ets files, and gets effects once checkTs is on", async () => {
  const box = project({ "tsconfig.json": tsconfig(), "users.ets": LIBRARY, "main.ts": MAIN });
  const window = await openWindow(box);
  await window.openFile("users.ets");
  await window.openFile("main.ts");
  await window.showProblems();
  await expect.poll(window.problems).toEqual([TYPE_ERROR]);

  box.write({ "tsconfig.json": tsconfig({}, { errorscript: { checkTs: true } }) });
  await expect.poll(window.problems).toEqual([TYPE_ERROR, UNHANDLED, UNHANDLED]);
  const hover = await window.hover(7, "find");
  await expect.poll(hover).toContain("find throws NotFound");
  await expect.poll(hover).toContain("find(id: string): string");
  await window.fix("Widen the tag");
  await expect.poll(window.problems).toEqual([TYPE_ERROR, UNHANDLED]);
});

test("a project with no .ets file is checked under checkTs", async () => {
  const box = project({
    "tsconfig.json": tsconfig({}, { errorscript: { checkTs: true } }),
    "main.ts": `JSON.parse("");\n`,
  });
  const window = await openWindow(box);
  await window.openFile("main.ts");
  await window.showProblems();
  await expect.poll(window.problems).toEqual([expect.stringContaining("Unhandled thrown type: SyntaxError.")]);
});

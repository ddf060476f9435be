import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { screenshot, useBrowser } from "../support/browser.mjs";
import { sandbox, tsconfig } from "../support/sandbox.mjs";
import { bookshop } from "./bookshop.mjs";

const open = useBrowser();

function pageIn(box) {
  expect(box.etsc("--report", "errors.html")).toMatchObject({ status: 0, stderr: "" });
  return pathToFileURL(box.path("errors.html")).href;
}

const title = (page) => page.locator("article h2").textContent();
const rows = (page) => page.locator("[role=option] .name").allTextContents();

describe("the page of the bookshop", () => {
  let box, url;
  beforeAll(() => void (url = pageIn((box = bookshop()))));
  afterAll(() => box.remove());

  test("opens offline on the most urgent problem, and its links lead on and back", async () => {
    const page = await open("about:blank", { offline: true });
    const events = [];
    page.on("request", (request) => events.push(request.url()));
    page.on("console", (message) => events.push(message.text()));
    page.on("pageerror", (error) => events.push(error.message));
    await page.goto(url);
    expect(await title(page)).toBe("NotFound");
    expect(await page.locator("article").textContent()).toContain("gets a 500 from GET /api/books/:id");
    await screenshot(page, "report-problems");
    await page.getByRole("link", { name: "NotFound" }).click();
    await expect.poll(() => page.url()).toBe(`${url}#errors/NotFound`);
    await page.locator("[aria-current=page]", { hasText: "Error types" }).waitFor();
    expect(await page.evaluate(() => document.activeElement.tagName)).toBe("ARTICLE");
    await screenshot(page, "report-errors");
    await page.getByRole("link", { name: "GET /api/books/:id" }).click();
    await expect.poll(() => title(page)).toBe("GET /api/books/:id");
    await page.goBack();
    await expect.poll(() => title(page)).toBe("NotFound");
    expect(events).toEqual([url]);
  });

  test("draws a route's paths down to each throw", async () => {
    const viewport = { width: 1280, height: 760 };
    const page = await open(`${url}#entries/POST-/api/orders`, { viewport });
    const path = ["orders.place(req.body)", "this.payments.charge(card, total)", "charge"];
    // A client chooses the card, but not its balance, so the two have a row each.
    const declined = page.locator(".raised", { has: page.getByRole("link", { name: "CardDeclined" }) });
    expect(await declined.locator(".step mark").allTextContents()).toEqual([
      ...path,
      'throw new CardDeclined("No such card");',
      ...path,
      'throw new CardDeclined("Not enough credit");',
    ]);
    await screenshot(page, "report");
  });

  test("gives a phone's screen to the list, or to the details", async () => {
    const page = await open(`${url}#entries`, { viewport: { width: 390, height: 800 } });
    expect(await page.locator("article").isVisible()).toBe(false);
    await page.getByRole("option").first().click();
    await page.locator("article h2").waitFor();
    expect((await page.locator("article").boundingBox()).height).toBeGreaterThan(700);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await screenshot(page, "report-narrow");
    await page.getByRole("link", { name: "‹ Entry points" }).click();
    await page.getByRole("listbox").waitFor();
  });

  test("finds a route by a real URL, and by a status", async () => {
    const page = await open(`${url}#entries`);
    await page.getByRole("searchbox").fill("https://shop.example/api/books/42?fields=title");
    expect(await rows(page)).toEqual(["GET /api/books/:id"]);
    await page.getByRole("searchbox").fill("500");
    expect(await rows(page)).toEqual(["POST /api/orders/gift", "GET /api/books/:id"]);
  });

  test("copies a link to what is shown", async () => {
    const page = await open(`${url}#entries`, { permissions: ["clipboard-read", "clipboard-write"] });
    await page.getByRole("button", { name: "Copy link" }).click();
    await page.getByRole("button", { name: "Copied" }).waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(`${url}#entries/POST-/api/orders`);
  });

  test("is used by keyboard, and the address keeps the search", async () => {
    const page = await open(url);
    await page.keyboard.press("2");
    await expect.poll(() => title(page)).toBe("POST /api/orders");
    await page.keyboard.press("/");
    await page.keyboard.type("post declined");
    expect(await rows(page)).toEqual(["POST /api/orders", "POST /api/orders/gift"]);
    await page.keyboard.press("ArrowDown");
    await page.reload();
    expect([await title(page), (await rows(page)).length]).toEqual(["POST /api/orders/gift", 2]);
    await page.keyboard.press("Escape");
    expect([await title(page), await rows(page)]).toEqual([
      "POST /api/orders/gift",
      expect.arrayContaining(["GET /health"]),
    ]);
    await page.keyboard.press("Enter");
    await page.keyboard.press("Tab");
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe("Copy link");
    await page.keyboard.press("Tab");
    expect(await page.evaluate(() => document.activeElement.textContent)).toContain("src/books.ts:17");
    await page.goto(`${url}#entries/%E0gone`);
    await expect.poll(() => page.locator("article").textContent()).toContain("This report has no");
  });

  test("follows the system's theme until it is switched, and keeps the choice", async () => {
    const page = await open(`${url}#known`, { colorScheme: "dark" });
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(await background()).toBe("rgb(15, 16, 22)");
    await screenshot(page, "report-dark");
    await page.getByRole("button", { name: "Light theme" }).click();
    expect(await background()).toBe("rgb(245, 245, 249)");
    await page.reload();
    expect(await background()).toBe("rgb(245, 245, 249)");
  });
});

test("names, paths and code stay text", async () => {
  const markup = "</script><!--<i>$&</i>";
  const code = `throw ${JSON.stringify(markup)};`;
  const box = sandbox({
    "package.json": { name: markup, main: "<i>a#b?.ts" },
    "tsconfig.json": tsconfig({ lib: ["es5"] }),
    "<i>a#b?.ts": `export const all = { ${JSON.stringify(`${markup} #?%`)}() {\n  ${code}\n} };`,
  });
  const page = await open(pageIn(box));
  await page.getByRole("option").click();
  await page.reload();
  expect(await title(page)).toBe(`all.${markup} #?%`);
  expect(await page.locator("h1").textContent()).toBe(`Errors in ${markup}`);
  expect(await page.locator(".last mark").textContent()).toBe(code);
  expect(await page.locator(".last .where").textContent()).toBe("<i>a#b?.ts:2");
  expect(await page.locator("i").count()).toBe(0);
});

test("of 5,000 entry points, only those in view are drawn", async () => {
  const functions = Array.from({ length: 5000 }, (_, index) => `export function f${index}() { fail(); }\n`);
  const box = sandbox({
    "package.json": { name: "large", main: "index.ts" },
    "tsconfig.json": tsconfig({ lib: ["es5"] }),
    "index.ts": `function fail() { throw new RangeError(); }\n${functions.join("")}`,
  });
  const page = await open(`${pageIn(box)}#entries/f4321`);
  const size = () => page.locator("body *").count();
  expect(await page.getByRole("option", { selected: true }).textContent()).toContain("f4321");
  expect(await size()).toBeLessThan(500);
  await page.getByRole("listbox").press("End");
  expect(await title(page)).toBe("f4999");
  await page.getByRole("searchbox").fill("f250");
  expect(await rows(page)).toHaveLength(11);
  await page.goto(page.url().replace(/#.*/, "#errors/RangeError"));
  await page.getByRole("button", { name: "Show more (4,960 left)" }).waitFor();
  expect(await size()).toBeLessThan(500);
});

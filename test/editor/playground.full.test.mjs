import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { createServer, preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { screenshot, useBrowser } from "../support/browser.mjs";
import { ROOT, sandbox } from "../support/sandbox.mjs";

const open = useBrowser();
const run = (directory, ...args) =>
  spawnSync(process.execPath, args, { cwd: join(ROOT, "playground", directory), encoding: "utf8" });

describe("the examples", () => {
  test("the shop compiles, runs and shows its mistake", () => {
    const { status, stdout, stderr } = run("shop", "demo.mjs");
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toContain(
      "Paid $8.\nOnly 1 kettle left.\nWe do not sell coffee.\nThe card was declined for $55.\nThat order is not JSON.\n",
    );
    expect(stdout).toContain("Unhandled thrown type: OutOfStock | UnknownProduct.");
  });

  test.each([
    ["vite", "dist", [join(ROOT, "node_modules/vite/bin/vite.js"), "build"]],
    ["webpack", ".", [join(ROOT, "node_modules/webpack/bin/webpack.js")]],
    ["esbuild", ".", ["build.mjs"]],
  ])("%s builds a page that works", async (name, outDir, args) => {
    expect(run(name, ...args)).toMatchObject({ status: 0 });
    const options = { host: "127.0.0.1", port: 0 };
    const server = await preview({
      root: join(ROOT, "playground", name),
      configFile: false,
      logLevel: "silent",
      build: { outDir },
      preview: options,
    });
    onTestFinished(() => server.close());
    const page = await open(server.resolvedUrls.local[0]);
    await page.fill("input", "[");
    await expect.poll(() => page.textContent("p")).toBe("That order is not JSON.");
  });
});

describe("the web playground", () => {
  let server;
  let url;
  beforeAll(async () => {
    server = await createServer({ root: join(ROOT, "playground/web"), logLevel: "silent", server: { port: 0 } });
    url = (await server.listen()).resolvedUrls.local[0];
  });
  afterAll(() => server.close());

  const statusOf = (page) => page.textContent("#status");
  const post = (method, body, type = "application/json") =>
    fetch(`${url}api/${method}`, { method: "POST", headers: { "content-type": type }, body });

  test("typing gets a squiggle, a fix clears it, and the address keeps the source", async () => {
    expect(new URL(url).hostname).toBe("127.0.0.1");
    const page = await open(url);
    await expect.poll(() => statusOf(page)).toBe("1 problem");
    await page.click("#editor .cm-content");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type(`function f(n: number): void throws "<b>é" { throw "<b>é"; }\nf(1);`);
    await expect.poll(() => page.textContent("#problems")).toContain(`Unhandled thrown type: "<b>é".`);
    expect(await page.locator("#problems b").count()).toBe(0);
    expect(await page.textContent(".cm-lintRange-error")).toBe("f(1)");
    expect(await page.textContent("#editor .clause")).toBe("throws");
    expect(await page.textContent("#emitted")).toContain("function f(n) {");
    await page.click("role=tab[name='TypeScript']");
    expect(await page.textContent("#emitted")).toContain("function f(n: number): void {");

    await page.click("#problems >> text='Wrap in try/catch'");
    await expect.poll(() => statusOf(page)).toBe("No problems");
    const shared = await open(page.url());
    await expect.poll(() => shared.textContent("#editor")).toMatch(/"<b>é".*catch \(error\)/);
  });

  test("each example shows its problems, and hover shows types", async () => {
    const page = await open(url);
    const expected = {
      Clauses: "TS18068",
      "Unhandled errors": "TS18063",
      Promises: "TS18064",
      Callbacks: "TS18063,TS18063",
      Results: "TS18063",
      "Typed catch": "TS2339",
    };
    for (const [name, codes] of Object.entries(expected)) {
      await page.click(`nav >> text=${name}`);
      await expect.poll(async () => (await page.textContent("#problems")).match(/TS\d+/g)?.join()).toBe(codes);
    }
    await page.hover("#editor >> text='readPort' >> nth=1");
    await expect
      .poll(() => page.textContent(".hover"))
      .toBe("readPort(json: string): number throws BadPort | SyntaxError");
    await screenshot(page, "playground-hover");
  });

  test.each([
    ["Typed catch", "Test for BadPort first"],
    ["Promises", "Add 'await'"],
  ])("the first fix of %s clears it", async (name, title) => {
    const page = await open(url);
    await page.click(`nav >> text=${name}`);
    await expect.poll(() => page.textContent(".fixes button")).toBe(title);
    await page.click(".fixes button");
    await expect.poll(() => statusOf(page)).toBe("No problems");
  });

  test("a link's text cannot be undone, a damaged link is named, and nothing stale outlasts the server", async () => {
    const page = await open(`${url}#code=${btoa(`const read = () => JSON.parse("{");\nread();`)}`);
    await expect.poll(() => statusOf(page)).toBe("1 problem");
    await page.click("#editor .cm-content");
    await page.keyboard.press("ControlOrMeta+z");
    expect(await page.textContent("#editor")).toContain("JSON.parse");
    expect(await page.isVisible("#notice")).toBe(false);

    for (const link of [`${url}#code=%%%`, page.url().slice(0, -8)]) {
      const other = await open(link);
      await expect.poll(() => statusOf(other)).toBe("1 problem");
      expect([await other.isVisible("#notice"), other.url()]).toEqual([true, link]);
      await screenshot(other, "playground-damaged-link");
    }

    const shown = page.locator(".cm-lintRange-error, .hint-label, #problems li, #emitted .cm-line:has-text('JSON')");
    expect(await shown.count()).toBeGreaterThanOrEqual(4);
    await page.route("**/api/*", (route) => route.abort());
    await page.keyboard.type(" ");
    await expect.poll(() => statusOf(page)).toContain("does not answer");
    expect(await shown.count()).toBe(0);
  });

  test.each([
    ["light", 1280, 720],
    ["dark", 1280, 720],
    ["dark", 390, 844],
  ])("it fits the screen in %s at %i pixels", async (colorScheme, width, height) => {
    const page = await open(url, { colorScheme, viewport: { width, height } });
    await expect.poll(() => statusOf(page)).toBe("1 problem");
    const { scrollWidth, red } = await page.evaluate(() => ({
      scrollWidth: document.documentElement.scrollWidth,
      red: /\d+/.exec(getComputedStyle(document.body).backgroundColor)[0],
    }));
    expect([scrollWidth, red < 128]).toEqual([width, colorScheme === "dark"]);
    await screenshot(page, `playground-${colorScheme}-${width}`);
  });

  test("the checker sees no other file, and runs nothing", async () => {
    const box = sandbox({
      "secret.ts": `export const secret = "classified";`,
      "secret.json": `"classified"`,
      "other.ets": `declare const leak: "classified";`,
    });
    const text = `/// <reference path="${box.path("other.ts")}" />
      import { secret } from "${box.path("secret")}";
      import data from "${box.path("secret.json")}";
      const shown: 0[] = [secret, data, leak];
      (await import("node:fs")).writeFileSync("${box.path("ran")}", "");`;
    const body = await (await post("check", JSON.stringify({ text }))).text();
    expect(body).not.toContain("classified");
    expect(JSON.parse(body).problems.filter(({ code }) => code === 2307)).toHaveLength(2);
    expect(box.list()).not.toContain("ran");
  });

  test("bad requests are refused, and the server goes on", async () => {
    const statuses = await Promise.all([
      post("check", "{"),
      post("check", "{}", "text/plain"),
      post("close", "{}"),
      post("check", JSON.stringify({ text: "x".repeat(300_000) })),
      post("check", `{"text":""}`),
    ]);
    expect(statuses.map(({ status }) => status)).toEqual([400, 415, 404, 413, 200]);
  });
});

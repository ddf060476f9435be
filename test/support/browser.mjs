import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { requireFullSuite } from "./suite.mjs";

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const candidates = process.env.PATH.split(delimiter).flatMap((directory) =>
    names.map((name) => join(directory, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!found)
    throw new Error("Chromium is not on the PATH. `npm run test:all` installs it on Debian; elsewhere, set CHROMIUM.");
  return found;
}

/** Starts a browser for a test file. Gives a function that opens a page for one test. */
export function useBrowser() {
  requireFullSuite("browser");
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
  });
  afterAll(() => browser?.close());
  return async (url, options) => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
    onTestFinished(() => page.close());
    await page.goto(url);
    return page;
  };
}

/** `SCREENSHOTS=<directory> npm run test:all` keeps pictures to look at. */
export async function screenshot(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
}

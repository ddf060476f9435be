import { renameSync } from "node:fs";
import { join } from "node:path";
import react from "@vitejs/plugin-react";
import forVite from "errorscript/vite";
import forWebpack from "errorscript/webpack";
import { createLogger, createServer } from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import WebpackDevServer from "webpack-dev-server";
import { screenshot, useBrowser } from "../support/browser.mjs";
import { checkersOf, stillRunning } from "../support/processes.mjs";
import { ROOT, sandbox, tsconfig } from "../support/sandbox.mjs";

const open = useBrowser();

const page = (entry) =>
  `<!doctype html><body><div id="app"></div><script type="module" src="${entry}"></script></body>`;
const SAFE = `export function greet() {\n  return "hello";\n}\n`;
const RISKY = `export function greet() {\n  if (Math.random() > 2) throw "<img src=x onerror=alert(1)>";\n  return "hello";\n}\n`;
const APP = {
  "tsconfig.json": tsconfig({ jsx: "react-jsx" }, { include: ["src"] }),
  "index.html": page("/src/main.ets"),
  "src/types.ets": "export interface Clock { now(): number }",
  "src/greet.ets": SAFE,
  "src/main.ets": `import { greet } from "./greet";
import type { Clock } from "./types";
const clock: Clock = Date;
document.querySelector("#app")!.textContent = greet();
clock.now();
`,
};
const breakTypes = (box) => box.replace("src/types.ets", "number", "number throws RangeError");
const mendTypes = (box) => box.write({ "src/types.ets": APP["src/types.ets"] });
const textOf = (tab, selector = "#app") => tab.textContent(selector, { timeout: 500 }).catch(() => "");

describe("Vite", () => {
  async function serve(box, config = {}) {
    const logs = [];
    const log = (message) => void logs.push(message);
    const customLogger = { ...createLogger("silent"), info: log, warn: log, error: log };
    const server = await createServer({
      root: box.root,
      configFile: false,
      customLogger,
      server: { host: "127.0.0.1", port: 0 },
      plugins: [forVite()],
      ...config,
    });
    onTestFinished(() => server.close());
    await server.listen();
    return { server, logs, url: server.resolvedUrls.local[0] };
  }
  const overlayOf = (tab) =>
    tab
      .evaluate(
        () => document.querySelector("vite-error-overlay")?.shadowRoot.querySelector(".message-body").textContent ?? "",
      )
      .catch(() => "navigating");
  const codesOf = async (tab) => (await overlayOf(tab)).match(/main\.ets:\d+(?=:\d+ - error)|navigating/g) ?? [];

  test("errors appear in the overlay and the terminal, reach every page, and go one by one", async () => {
    const box = sandbox(APP);
    const { url, logs } = await serve(box);
    const tab = await open(url);
    await expect.poll(() => textOf(tab)).toBe("hello");

    breakTypes(box).write({ "src/greet.ets": RISKY });
    await expect.poll(() => codesOf(tab)).toEqual(["main.ets:4", "main.ets:5"]);
    await screenshot(tab, "vite-overlay");
    for (const text of [await overlayOf(tab), logs.join("\n")]) {
      expect(text).toContain(`Unhandled thrown type: "<img src=x onerror=alert(1)>".`);
      expect(text).toContain("> 5 | clock.now();");
      expect(text).toContain("src/greet.ets:2:26 - Thrown here.");
    }
    expect(await tab.locator("img").count()).toBe(0);

    await tab.reload();
    const second = await open(url);
    for (const each of [tab, second]) await expect.poll(() => codesOf(each)).toHaveLength(2);

    // The edit reloads the page. The checker can answer first, and then the old page shows the new overlay.
    const reloads = [tab, second].map((each) => each.waitForEvent("load"));
    box.write({ "src/greet.tmp": SAFE });
    renameSync(box.path("src/greet.tmp"), box.path("src/greet.ets"));
    await Promise.all(reloads);
    await expect.poll(() => codesOf(tab)).toEqual(["main.ets:5"]);
    await tab.evaluate(() => (window.state = "kept"));
    mendTypes(box);
    for (const each of [tab, second]) await expect.poll(() => overlayOf(each)).toBe("");
    expect(await tab.evaluate(() => window.state)).toBe("kept");
    expect(logs.at(-1)).toContain("Found 0 errors");
  });

  test("a half-typed file recovers on the next save", async () => {
    const box = sandbox({ ...APP, "src/greet.ets": "export function greet(): string throws {" });
    const tab = await open((await serve(box)).url);
    await expect.poll(() => overlayOf(tab)).toContain("TS1005");
    box.write({ "src/greet.ets": SAFE });
    await expect.poll(() => textOf(tab)).toBe("hello");
    await expect.poll(() => overlayOf(tab)).toBe("");
  });

  test("Fast Refresh keeps state in .etsx, through an error and its fix", async () => {
    const box = sandbox({
      ...APP,
      "index.html": page("/src/main.etsx"),
      "src/main.etsx": `import { createRoot } from "react-dom/client";\nimport { Counter } from "./counter";\ncreateRoot(document.querySelector("#app")!).render(<Counter />);`,
      "src/counter.etsx": `import { useState } from "react";
        export function Counter(): React.ReactNode throws never {
          const [count, setCount] = useState(0);
          return <button onClick={() => setCount(count + 1)}>one {count}</button>;
        }`,
    }).link("react", "react-dom", "@types/react", "@types/react-dom");
    const { url, logs } = await serve(box, { plugins: [forVite(), react()] });
    const tab = await open(url);
    await tab.click("button");
    box.replace("src/counter.etsx", "one {count}", `two {JSON.parse("" + count)}`);
    await expect.poll(() => overlayOf(tab)).toContain("SyntaxError");
    await expect.poll(() => textOf(tab)).toBe("two 1");
    box.replace("src/counter.etsx", `two {JSON.parse("" + count)}`, "three {count}");
    await expect.poll(() => textOf(tab)).toBe("three 1");
    await expect.poll(() => overlayOf(tab)).toBe("");
    // `react-dom/client` is imported only by an .etsx file, and was found by the scan and not later.
    expect(logs.join()).not.toMatch(/new dependencies optimized|Failed to/);
  });

  const FEATURES = {
    "tsconfig.json": tsconfig({ types: ["vite/client"], paths: { "@/*": ["./src/*"] } }, { include: ["src"] }),
    "index.html": page("/src/main.ets"),
    "src/greet.ets": `export function greet(): string throws never { return "hello"; }`,
    "src/worker.ets": `import { greet } from "./greet.js";\npostMessage(greet());`,
    "src/main.ets": `import { greet } from "@/greet.js";
      import raw from "./greet.ets?raw";
      import Inline from "./worker.ets?worker";
      const workers = [new Inline(), new Worker(new URL("./worker.ets", import.meta.url), { type: "module" })];
      const answers = await Promise.all(workers.map((worker) => new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)))));
      document.querySelector("#app")!.textContent = [greet(), raw.includes("throws never"), ...answers].join();`,
  };

  test("workers, queries and aliases, served and built", async () => {
    const box = sandbox(FEATURES).link("vite");
    const resolve = { alias: { "@": box.path("src") } };
    const tab = await open((await serve(box, { resolve })).url);
    await expect.poll(() => textOf(tab)).toBe("hello,true,hello,hello");

    const { build, preview } = await import("vite");
    const config = { root: box.root, configFile: false, logLevel: "silent", resolve };
    await build({ ...config, plugins: [forVite()] });
    const built = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
    onTestFinished(() => built.close());
    await tab.goto(built.resolvedUrls.local[0]);
    await expect.poll(() => textOf(tab)).toBe("hello,true,hello,hello");
  });

  test("SSR loads .ets, with mapped stacks", () => {
    const box = sandbox({
      ...APP,
      "src/fail.ets": `export function fail(): never\n  throws Error {\n  throw new Error();\n}`,
      "server.mjs": `import errorscript from "errorscript/vite";
        import { createServer } from "vite";
        const server = await createServer({ plugins: [errorscript()], server: { middlewareMode: true, ws: false } });
        console.log((await server.ssrLoadModule("/src/greet.ets")).greet());
        const { fail } = await server.environments.ssr.runner.import("/src/fail.ets");
        try { fail(); } catch (error) { console.log(error.stack); }
        await server.close();`,
    }).link("errorscript", "vite");
    expect(box.node("server.mjs")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/hello[^]*fail\.ets:3:9/),
    });
  });

  test("modules are served while the checker is stuck, and an outdated result is never shown", async () => {
    const box = sandbox(APP);
    const { url, logs, server } = await serve(box);
    await expect.poll(() => server.transformRequest("/src/main.ets")).toBeTruthy();
    breakTypes(box);
    await expect.poll(() => logs.join()).toContain("RangeError");
    // The process that compiles modules ends when it is idle, which leaves the checker's.
    await expect.poll(() => checkersOf(process.pid)).toHaveLength(1);
    const [checker] = checkersOf(process.pid);
    process.kill(checker, "SIGSTOP");
    try {
      box.write({ "src/greet.ets": RISKY });
      await expect.poll(async () => (await fetch(`${url}src/greet.ets`)).text()).toContain("Math.random");
      mendTypes(box).write({ "src/greet.ets": SAFE.replace("hello", "again") });
      await expect.poll(async () => (await fetch(`${url}src/greet.ets`)).text()).toContain("again");
    } finally {
      process.kill(checker, "SIGCONT");
    }
    await expect.poll(() => logs.at(-1)).toContain("Found 0 errors");
    expect(logs.join()).not.toContain("onerror");
  });

  test("a checker that dies is restarted, and closing the server leaves no process", async () => {
    const box = sandbox(APP);
    const { logs, server } = await serve(breakTypes(box));
    await expect.poll(() => logs.join()).toContain("RangeError");
    for (const pid of checkersOf(process.pid)) process.kill(pid, "SIGKILL");
    box.write({ "src/greet.ets": RISKY });
    await expect.poll(() => logs.join()).toMatch(/onerror[^]*was restarted/);
    await server.close();
    expect(checkersOf(process.pid)).toEqual([]);
  });

  test("Ctrl-C leaves no process", async () => {
    const config = `import errorscript from "errorscript/vite";\nexport default { plugins: [errorscript()], server: { host: "127.0.0.1", port: 0 } };`;
    const box = breakTypes(sandbox({ ...APP, "vite.config.mjs": config }).link("errorscript"));
    const running = box.start(join(ROOT, "node_modules/vite/bin/vite.js"));
    await expect.poll(() => running.output).toContain("RangeError");
    const checkers = checkersOf(running.child.pid);
    expect(checkers).not.toEqual([]);
    running.child.kill("SIGINT");
    await running.exited;
    await expect.poll(() => stillRunning(checkers)).toEqual([]);
  });
});

test("webpack-dev-server shows and clears its overlay", async () => {
  const box = sandbox({ ...APP, "public/index.html": page("/main.js") });
  const quiet = { stats: "none", infrastructureLogging: { level: "none" } };
  const compiler = webpack({
    mode: "development",
    context: box.root,
    entry: "./src/main.ets",
    output: { publicPath: "/" },
    plugins: [forWebpack()],
    ...quiet,
  });
  const server = new WebpackDevServer({ host: "127.0.0.1", port: 0, static: box.path("public") }, compiler);
  await server.start();
  onTestFinished(() => server.stop());
  const tab = await open(`http://127.0.0.1:${server.server.address().port}`);
  const overlay = () =>
    tab
      .evaluate(
        () => document.querySelector("#webpack-dev-server-client-overlay")?.contentDocument.body.innerText ?? "",
      )
      .catch(() => "navigating");
  await expect.poll(() => textOf(tab)).toBe("hello");

  box.write({ "src/greet.ets": RISKY });
  await expect.poll(overlay).toContain(`Unhandled thrown type: "<img src=x onerror=alert(1)>".`);
  await screenshot(tab, "webpack-overlay");
  breakTypes(box).write({ "src/greet.ets": SAFE });
  await expect.poll(overlay).toMatch(/^(?![^]*onerror)[^]*RangeError/);
  mendTypes(box);
  await expect.poll(overlay).toBe("");
  await server.stop();
  await expect.poll(() => checkersOf(process.pid)).toEqual([]);
});

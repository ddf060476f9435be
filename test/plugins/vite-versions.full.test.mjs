import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { useBrowser } from "../support/browser.mjs";
import { copyPackage, linkDependencies } from "../support/packages.mjs";
import { sandbox, tsconfig } from "../support/sandbox.mjs";

const open = useBrowser();
const textOf = (tab) => tab.textContent("#app", { timeout: 500 }).catch(() => "");
const overlayOf = (tab) =>
  tab
    .evaluate(() => document.querySelector("vite-error-overlay")?.shadowRoot.textContent ?? "")
    .catch(() => "navigating");

const configWith = (
  framework,
  call,
) => `import errorscript from "errorscript/vite"; import framework from "${framework}";
  export default { plugins: [errorscript(), framework(${call})], server: { host: "127.0.0.1", port: 0 }, preview: { host: "127.0.0.1", port: 0 } };`;
const PAGE = `<!doctype html><body><div id="app"></div><script type="module" src="/src/main.etsx"></script></body>`;

const viteIn = (box) => join(box.root, "node_modules/vite/bin/vite.js");

async function start(box, ...args) {
  const running = box.start(viteIn(box), ...args);
  const url = () => /http:\/\/127\.0\.0\.1:\d+/.exec(running.output.replace(/\p{Cc}\[\d+m/gu, ""))?.[0];
  await expect.poll(url).toBeTruthy();
  return { running, url: url() };
}

describe.each([
  ["6", "4"],
  ["7", "5"],
  ["8", "6"],
])("Vite %s", (vite, plugin) => {
  function reactApp() {
    const box = sandbox({
      "package.json": { type: "module" },
      "vite.config.js": configWith("@vitejs/plugin-react", `{ jsxImportSource: "loud" }`),
      "tsconfig.json": tsconfig(
        { jsx: "react-jsx", allowImportingTsExtensions: true, noEmit: true },
        { include: ["src"] },
      ),
      "index.html": PAGE,
      "node_modules/loud/package.json": { type: "module", exports: { ".": "./index.js", "./*": "./index.js" } },
      "node_modules/loud/index.js": `import { createElement } from "react"; export { Fragment } from "react";
        export const jsx = (type, { children, ...props }) => createElement(type, { ...props, title: "loud" }, ...[children].flat());
        export { jsx as jsxs, jsx as jsxDEV };`,
      "src/main.etsx": `import { createRoot } from "react-dom/client"; import Counter from "./counter.tsx";
        document.title += "run ";
        function Root() { return <Counter />; }
        createRoot(document.querySelector("#app")!).render(<Root />);`,
      "src/counter.etsx": `import { useState } from "react";
        export default function Counter(): React.ReactNode throws never {
          const [count, setCount] = useState(0);
          return <button onClick={() => setCount(count + 1)}>one {count}</button>;
        }`,
    }).link("errorscript", "react", "react-dom", "@types/react", "@types/react-dom");
    return copyPackage(linkDependencies(box, { vite }), "@vitejs/plugin-react", plugin);
  }

  test("serves React: one run of the entry, the plugin's JSX, Fast Refresh, and the overlay on a new page", async () => {
    const box = reactApp();
    const { running, url } = await start(box);
    const tab = await open(url);
    await tab.click("button[title=loud]");
    box.replace("src/counter.etsx", "one {count}", `two {JSON.parse("" + count)}`);
    await expect.poll(() => textOf(tab)).toBe("two 1");
    await expect.poll(() => overlayOf(tab)).toContain("SyntaxError");
    expect(await tab.title()).toBe("run");

    // By now the entry's URL has a time in it.
    box.replace("src/main.etsx", "run ", "again ");
    await expect.poll(() => tab.title()).toContain("again");
    const second = await open(url);
    await expect.poll(() => overlayOf(second)).toContain("SyntaxError");
    await expect.poll(() => textOf(second)).toBe("two 0");
    expect(await second.title()).toBe("again");
    // `react-dom/client` is imported only by an .etsx file, and was found by the scan and not later.
    expect(running.output).not.toMatch(/new dependencies optimized|Failed to|deprecated/);
  });

  test("builds React", async () => {
    const box = reactApp();
    expect(box.node(viteIn(box), "build")).toMatchObject({ status: 0 });
    const tab = await open((await start(box, "preview")).url);
    await tab.click("button[title=loud]");
    await expect.poll(() => textOf(tab)).toBe("one 1");
  });

  test("checks a project whose only .ets module is a worker", () => {
    const box = sandbox({
      "vite.config.mjs": `import errorscript from "errorscript/vite"; export default { plugins: [errorscript()] };`,
      "tsconfig.json": tsconfig(),
      "index.html": `<script type="module" src="/main.ts"></script>`,
      "main.ts": `new Worker(new URL("./worker.ets", import.meta.url), { type: "module" });`,
      "worker.ets": `postMessage(JSON.parse("1"));`,
    }).link("errorscript");
    const { status, stderr } = linkDependencies(box, { vite }).node(viteIn(box), "build");
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: expect.stringContaining("worker.ets:1:13 - error TS18063"),
    });
  });
});

test.each(["7", "8"])("Solid compiles its own JSX under Vite %s, served and built", async (vite) => {
  const box = sandbox({
    "package.json": { type: "module" },
    "vite.config.js": configWith("vite-plugin-solid", ""),
    "tsconfig.json": tsconfig({ jsx: "preserve", jsxImportSource: "solid-js" }, { include: ["src"] }),
    "index.html": PAGE,
    "src/main.etsx": `import { createSignal, type JSX } from "solid-js"; import { render } from "solid-js/web";
      function Counter(): JSX.Element throws never {
        const [count, setCount] = createSignal(0);
        return <button onClick={() => setCount(count() + 1)}>count {count()}</button>;
      }
      render(() => <Counter />, document.querySelector("#app")!);`,
  }).link("errorscript");
  copyPackage(linkDependencies(box, { vite, "solid-js": "1" }), "vite-plugin-solid", "2");
  expect(box.node(viteIn(box), "build")).toMatchObject({ status: 0 });
  for (const command of ["dev", "preview"]) {
    const tab = await open((await start(box, command)).url);
    await tab.click("button");
    await expect.poll(() => textOf(tab)).toBe("count 1");
  }
});

test("a JSX pragma outlives the type import that it stands on", () => {
  const box = sandbox({
    "vite.config.mjs": `import errorscript from "errorscript/vite"; export default { plugins: [errorscript({ diagnostics: "off" })] };`,
    "own/jsx-runtime.js": `export const jsx = (tag) => "own " + tag;`,
    "main.etsx": `/** @jsxImportSource ./own */\nimport type { T } from "./absent";\nconsole.log(<p />);`,
  }).link("errorscript", "vite");
  box.node(viteIn(box), "build", "--ssr", "main.etsx");
  expect(box.node("dist/main.mjs").stdout).toBe("own p\n");
});

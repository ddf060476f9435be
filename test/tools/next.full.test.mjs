import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { useBrowser } from "../support/browser.mjs";
import { useProjects } from "../support/packed.mjs";
import { tsconfig } from "../support/sandbox.mjs";

const project = useProjects();
const open = useBrowser();

// `next dev` asks the registry for its newest version.
const registry = createServer((_, response) => response.writeHead(404).end());
beforeAll(() => once(registry.listen(0, "127.0.0.1"), "listening"));
afterAll(() => void registry.close());

/** Runs until it ends or the test does. */
function next(box, ...args) {
  const env = {
    ...process.env,
    NODE_ENV: undefined,
    NO_COLOR: "1",
    NEXT_TELEMETRY_DISABLED: "1",
    npm_config_registry: `http://127.0.0.1:${registry.address().port}`,
  };
  const child = spawn(process.execPath, ["node_modules/next/dist/bin/next", ...args], {
    cwd: box.root,
    env,
    detached: true,
  });
  const running = { output: "", status: once(child, "close").then(([status]) => status) };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (running.output += data));
  onTestFinished(async ({ task }) => {
    // Its workers are in its process group.
    if (child.exitCode === null) process.kill(-child.pid, "SIGKILL");
    await running.status;
    if (task.result?.state === "fail") console.error(running.output);
  });
  return running;
}

async function build(box, bundler) {
  const running = next(box, "build", bundler);
  return { status: await running.status, output: running.output };
}

async function serve(box, ...args) {
  const running = next(box, ...args, "--hostname", "127.0.0.1", "--port", "0");
  await expect.poll(() => running.output).toContain("Ready");
  return /http:\/\/127\.0\.0\.1:\d+/.exec(running.output)[0];
}

const SMALL = {
  "next.config.ts": `import withErrorScript from "errorscript/next";
    import type { NextConfig } from "next";
    // These two would ask the registry for advisories, and write a file.
    const config: NextConfig = { experimental: { agentUpgrade: false }, agentRules: false };
    export default withErrorScript(config) satisfies NextConfig;`,
  "tsconfig.json": tsconfig(
    { module: "esnext", moduleResolution: "bundler", jsx: "react-jsx", paths: { "@/*": ["./*"] } },
    { include: ["next-env.d.ts", "**/*.ts", "**/*.tsx"], exclude: ["node_modules"] },
  ),
  "lib/price.ets": `export function price(amount: number): string throws RangeError {
  if (amount < 0) throw new RangeError();
  return \`\${amount} EUR\`;
}`,
  "app/api/route.ets": `import { price } from "../../lib/price";
export function GET(): Response throws RangeError { return Response.json(price(1)); }`,
};
const APP = {
  ...SMALL,
  "app/style.css": "h1 { color: rgb(1, 2, 3) }",
  "app/layout.etsx": `import type { ReactNode } from "react";
import "./style.css";
export default function Layout({ children }: { children: ReactNode }) throws never {
  return <html><body>{children}</body></html>;
}`,
  "app/page.etsx": `import { price } from "@/lib/price";
import { Counter } from "./counter";
export default function Page() throws RangeError { return <main><h1>{price(2)}</h1><Counter /></main>; }`,
  "app/counter.etsx": `"use client";
import { useEffect, useState } from "react";
import { double } from "./actions";
export function Counter() throws never {
  const [count, setCount] = useState(0);
  useEffect(() => setCount((old) => old || 1), []);
  return <button id="counter" onClick={() => void double(count).then(setCount)}>count {count}</button>;
}`,
  "app/actions.ets": `"use server";
import { pid } from "node:process";
export async function double(count: number): Promise<number> rejects never { return pid > 0 ? count * 2 : 0; }`,
};
const MORE_ROUTES = {
  "app/plain/page.tsx": `import { price } from "../../lib/price";
import { Post } from "./post";
export default function Page() { return <Post text={price(3)} />; }`,
  "app/plain/post.tsx": `export const Post = ({ text }: { text: string }) => <h1>{text}</h1>;`,
  // Neither may be taken for the source beside it.
  "app/plain/post.mdx": "# A draft",
  "lib/price.json": {},
  "app/client/page.etsx": `"use client";
import { useState } from "react";
export default function Page() throws never { return <h1>{useState("client")[0]}</h1>; }`,
  "app/form/actions.ets": `// The same name as in the other file.
'use server';
export type Text = string;
export const double = async (text: Text): Promise<Text> rejects never => process.env.ONLY_ON_THE_SERVER ?? text + text;`,
  "app/form/form.etsx": `"use client";
import { useEffect, useState } from "react";
import { double } from "./actions";
export function Form({ inline }: { inline: () => Promise<string> }) {
  const [text, setText] = useState("");
  useEffect(() => void inline().then(double).then(setText), []);
  return <h1>{text}</h1>;
}`,
  "app/form/page.etsx": `import { Form } from "./form";
export default function Page() {
  async function inline(): Promise<string> rejects never { "use server"; return "ab"; }
  return <Form inline={inline} />;
}`,
  "pages/classic.etsx": `export function getServerSideProps() throws never { return { props: { text: "classic" } }; }
export default function Page({ text }: { text: string }) throws never { return <h1>{text}</h1>; }`,
};

const textOf = (page, selector) => expect.poll(() => page.textContent(selector), { timeout: 60_000 });

/** Gets through hydration, and through a server action. */
async function count(page) {
  await textOf(page, "#counter").toBe("count 1");
  await page.click("#counter");
  await textOf(page, "#counter").toBe("count 2");
}

describe.each(["--turbopack", "--webpack"])("next %s", { timeout: 300_000 }, (bundler) => {
  test("builds and serves pages, routes, client components and server actions", async () => {
    const box = project({ ...APP, ...MORE_ROUTES });
    const { status, output } = await build(box, bundler);
    expect(status, output).toBe(0);
    expect(box.list(".next/static").filter((name) => box.read(`.next/static/${name}`).includes("ONLY_ON_THE"))).toEqual(
      [],
    );
    const url = await serve(box, "start");
    const page = await open(url);
    await textOf(page, "h1").toBe("2 EUR");
    expect(await page.$eval("h1", (heading) => getComputedStyle(heading).color)).toBe("rgb(1, 2, 3)");
    await count(page);
    expect(await (await fetch(`${url}/api`)).json()).toBe("1 EUR");
    for (const [path, text] of Object.entries({ plain: "3 EUR", client: "client", form: "abab", classic: "classic" })) {
      await page.goto(`${url}/${path}`);
      await textOf(page, "h1").toBe(text);
    }
  });

  test("reloads in place, and shows what it cannot compile", async () => {
    const box = project(APP);
    const url = await serve(box, "dev", bundler);
    // The first request compiles, which can take longer than a browser waits.
    await fetch(url);
    const page = await open(url);
    await count(page);
    box.replace("app/counter.etsx", ">count ", ">total ");
    await textOf(page, "#counter").toBe("total 2");
    box.replace("lib/price.ets", "EUR", "GBP");
    await textOf(page, "h1").toBe("2 GBP");

    box.replace("lib/price.ets", "throws RangeError", "throws RangeError, TypeError");
    await page.getByText("Did you mean 'throws RangeError | TypeError'?").first().waitFor();
    box.replace("lib/price.ets", ", TypeError", "");
    box.replace("app/page.etsx", "export default", "export const maxDuration = 5;\nexport default");
    await page.getByText("app/page.etsx: Next.js would ignore the export 'maxDuration'").first().waitFor();
  });
});

test.each([
  [
    "an unhandled error",
    "--turbopack",
    "lib/more.ets",
    `import { price } from "./price";\nprice(1);`,
    "2:1 - error TS18063",
  ],
  ["a type error", "--webpack", "lib/more.ts", `export const amount: number = "1";`, "1:14 - error TS2322"],
])("next build fails on %s", { timeout: 300_000 }, async (_, bundler, name, text, expected) => {
  const { status, output } = await build(project({ ...SMALL, [name]: text }), bundler);
  expect([status, output]).toEqual([1, expect.stringContaining(`${name}:${expected}`)]);
  expect(output).not.toContain("errorscript/dist");
});

test("the wrapper keeps what a config has, also one that is a function", async () => {
  const { default: withErrorScript } = await import("errorscript/next");
  const calls = [];
  const config = await withErrorScript(async (phase) => ({
    basePath: phase,
    pageExtensions: ["mdx"],
    turbopack: { rules: { "*.svg": {} } },
    typescript: { ignoreBuildErrors: true },
    compiler: { runAfterProductionCompile: async (build) => void calls.push(build) },
    webpack: (own) => ({ ...own, name: "mine" }),
  }))("/phase");
  expect(config).toMatchObject({ basePath: "/phase", pageExtensions: ["mdx", "etsx", "ets"] });
  expect(Object.keys(config.turbopack.rules)).toEqual(["*.ets", "*.etsx", expect.any(String), "*.svg"]);
  expect(config.turbopack.resolveExtensions.join(" ")).toBe(".tsx .ts .ets .etsx .jsx .js .mjs .node .json");
  expect(config.webpack({})).toMatchObject({ name: "mine", resolve: { extensions: ["...", ".ets", ".etsx"] } });
  await config.compiler.runAfterProductionCompile({ projectDir: "nowhere" });
  expect(calls).toEqual([{ projectDir: "nowhere" }]);
  expect(() => withErrorScript({}, { inferense: "full" })).toThrow("Did you mean 'inference'?");
});

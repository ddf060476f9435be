import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { useProjects } from "../support/packed.mjs";
import { ROOT, tsconfig } from "../support/sandbox.mjs";

const project = useProjects();

test.each([
  ["6", []],
  ["5", ["typescript-5"]],
])("the server of TypeScript %s follows imports of .ets files, with the extension's plugin", async (_, older) => {
  const box = project(
    {
      "tsconfig.json": tsconfig({ jsx: "preserve", lib: ["es2022"], paths: { "@/*": ["./*"] } }),
      "find.ets": "export const find = (): string throws Error => '';",
      "view.etsx": "export function view(): boolean throws Error { return <p /> === null; }",
      "main.ts": `import { find } from "./find.ets";
        import { view } from "@/view";
        import { gone } from "./gone";
        export const all: number[] = [find(), view()];
        export { gone };`,
    },
    older,
  );
  cpSync(join(ROOT, "editors/vscode/tsserver-plugin.cjs"), box.path("extension/node_modules/plugin/index.js"));
  box.write({ "extension/node_modules/plugin/package.json": { name: "plugin" } });
  const plugin = ["--globalPlugins", "plugin", "--pluginProbeLocations", box.path("extension")];
  const server = box.start("node_modules/typescript/lib/tsserver.js", "--disableAutomaticTypingAcquisition", ...plugin);
  for (const [seq, command] of ["open", "semanticDiagnosticsSync"].entries())
    server.child.stdin.write(
      `${JSON.stringify({ seq, type: "request", command, arguments: { file: box.path("main.ts") } })}\n`,
    );
  const answer = () => /^.*"semanticDiagnosticsSync".*(?=\r?\n)/m.exec(server.output)?.[0];
  await expect.poll(answer).toBeDefined();
  expect(JSON.parse(answer()).body.map(({ text }) => text)).toEqual([
    expect.stringContaining("Cannot find module './gone'"),
    "Type 'string' is not assignable to type 'number'.",
    "Type 'boolean' is not assignable to type 'number'.",
  ]);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { useProjects } from "../support/packed.mjs";
import { ROOT, sandbox } from "../support/sandbox.mjs";

const project = useProjects();

/** The files in the manual: each is a line of names, and a block of code. */
function workspaceInDocs() {
  const section = readFileSync(join(ROOT, "docs/tools.md"), "utf8").split("\n## Turborepo\n")[1];
  const blocks = [...section.matchAll(/^(`[^\n]*`)\n\n```\w+\n([^]*?)```/gm)];
  return Object.fromEntries(
    blocks.flatMap(([, names, text]) => names.split(" and ").map((name) => [name.slice(1, -1), text])),
  );
}

function checkout() {
  const box = project(workspaceInDocs());
  for (const name of ["store", "app"]) box.symlink(`node_modules/${name}`, `../packages/${name}`);
  box.write({ "package-lock.json": { lockfileVersion: 3, packages: {} } });
  expect(box.run("git", ["init", "--quiet"]).status).toBe(0);
  return box;
}

test("errors cross packages, and the cache is hit in a moved checkout", () => {
  const cache = sandbox();
  const env = {
    ...process.env,
    NO_COLOR: "1",
    TURBO_TELEMETRY_DISABLED: "1",
    TURBO_NO_UPDATE_NOTIFIER: "1",
    npm_config_update_notifier: "false",
  };
  const args = ["node_modules/turbo/bin/turbo", "run", "build", "--cache", "local:rw", "--cache-dir", cache.root];
  const turbo = (box) => box.run(process.execPath, args, { env });
  const built = (hits) => ({ status: 0, stdout: expect.stringContaining(`${hits} cached, 2 total`) });

  const first = checkout();
  expect(turbo(first)).toMatchObject(built(0));
  expect(turbo(first)).toMatchObject(built(2));
  first.remove();

  const moved = checkout();
  expect(turbo(moved)).toMatchObject(built(2));
  expect(moved.node("-e", `import("app/dist/main.js").then(({ greet }) => console.log(greet("ada")))`).stdout).toBe(
    "Hello, Ada\n",
  );

  moved.replace("packages/app/src/main.ets", "throws NotFound", "throws never");
  const { status, stdout } = turbo(moved);
  expect(status).not.toBe(0);
  expect(stdout).toContain("store:build: cache hit");
  expect(stdout).toContain("error TS18063: Unhandled thrown type: NotFound.");
});

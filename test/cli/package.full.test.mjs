import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pack } from "../support/packed.mjs";
import { ROOT, sandbox } from "../support/sandbox.mjs";

test("no peer's next major blocks an install", () => {
  const { peerDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(Object.values(peerDependencies).filter((range) => !/^>=[\d.]+$/.test(range))).toEqual([]);
});

test("the packed package installs, compiles, runs and has types", { timeout: 300_000 }, () => {
  const box = sandbox({
    "package.json": { private: true, type: "module" },
    "src/main.ets": `try { JSON.parse("{"); } catch (e) { console.log(e.name); }`,
    "use.mts": `import { openProject, parse, transform, type Diagnostic } from "errorscript";
      const project = openProject({ inference: "full" });
      const found: Diagnostic[] = project.check();
      project.close();
      console.log(found.length, parse("function f() throws A {}").program.body.length, transform("export let a: 1").code);`,
  });
  const npm = (...args) => expect(box.run("npm", [...args, "--no-audit", "--no-fund"])).toMatchObject({ status: 0 });
  npm("install", pack(box));

  const etsc = (...args) => box.run(box.path("node_modules/.bin/etsc"), args);
  expect([etsc("--init").status, etsc().status]).toEqual([0, 0]);
  expect(box.node("dist/main.js").stdout).toBe("SyntaxError\n");
  expect(box.node("--import", "errorscript/register", "src/main.ets").stdout).toBe("SyntaxError\n");
  expect(etsc("use.mts", "--module", "nodenext")).toMatchObject({ status: 0, stdout: "" });
  expect(box.node("use.mjs").stdout).toBe("0 1 export let a;\n\n");
  for (const name of ["vite", "webpack", "rspack", "esbuild", "rollup", "rolldown"]) {
    expect(box.node("--input-type=module", "-e", `import plugin from "errorscript/${name}"; plugin();`)).toMatchObject({
      status: 0,
    });
  }
});

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { expectedIn, foundIn } from "../support/marks.mjs";
import { isLeftToFullSuite, linkDependencies } from "../support/packages.mjs";
import { PRELUDE, ROOT, Sandbox, tsconfig } from "../support/sandbox.mjs";

const CASES = join(ROOT, "test/cases");

// Each folder is one project, with its `errorscript` options in `options.json`. Its `package.json` may give
// `dependencies`, the `globalTypes` among them, `lib` and `hasDecorators`.
describe.each(readdirSync(CASES).filter((name) => !name.includes(".")))("%s", (folder) => {
  const entries = readdirSync(join(CASES, folder)).map((name) => [
    name,
    readFileSync(join(CASES, folder, name), "utf8"),
  ]);
  const { "options.json": options = "{}", "package.json": manifest = "{}", ...files } = Object.fromEntries(entries);
  const { dependencies = {}, globalTypes: types = [], lib, hasDecorators } = JSON.parse(manifest);
  const compilerOptions = { jsx: "react-jsx", types, ...(lib && { lib }), experimentalDecorators: hasDecorators };
  if (isLeftToFullSuite(dependencies)) return void test.skip("needs the packages of the full suite");
  let box;
  let diagnostics;
  beforeAll(() => {
    box = new Sandbox({
      ...files,
      "prelude.ets": PRELUDE,
      "tsconfig.json": tsconfig(compilerOptions, { errorscript: JSON.parse(options) }),
    });
    diagnostics = linkDependencies(box, dependencies).check();
  });
  afterAll(() => box.remove());

  test.each(Object.keys(files))("%s", (name) => {
    expect(foundIn(files[name], name, diagnostics)).toEqual(expectedIn(files[name]));
  });

  test("nothing is reported elsewhere, and no generated name is shown", () => {
    expect(diagnostics.filter(({ file }) => !(file in files))).toEqual([]);
    expect(JSON.stringify(diagnostics)).not.toMatch(/__ets_|\.ets\.ts|prelude\.ts/);
  });

  test("the order of files makes no difference", () => {
    const reversed = ["prelude.ets", ...Object.keys(files)].reverse();
    box.write({ "reversed.json": { extends: "./tsconfig.json", files: reversed } });
    expect(box.check("-p", "reversed.json")).toEqual(diagnostics);
  });
});

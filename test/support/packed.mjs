import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { ROOT, Sandbox } from "./sandbox.mjs";
import { requireFullSuite } from "./suite.mjs";

/* The package as users get it, in projects that have their own TypeScript and tools. */

export const TOOLS = join(ROOT, "test/tools/packages");
const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** Packs the built package into a sandbox, and gives the path of the tarball. */
export function pack(box) {
  // `npm pack` in the repository would build again, under the feet of the other tests.
  for (const name of manifest.files.filter((each) => !each.startsWith("!")).map((each) => each.split("/")[0]))
    cpSync(join(ROOT, name), box.path(`staged/${name}`), { recursive: true });
  box.write({ "staged/package.json": { ...manifest, scripts: {} } });
  execFileSync("npm", ["pack", "./staged", "--silent"], { cwd: box.root });
  box.remove("staged");
  return box.path(`errorscript-${manifest.version}.tgz`);
}

/** Hard links where they are possible. Symbolic ones would lead the tools out of the project. */
function copyTools(box) {
  requireFullSuite("tools");
  const source = join(TOOLS, "node_modules");
  if (!existsSync(source)) throw new Error("The tools are missing. Run scripts/install-test-tools.sh.");
  if (box.run("cp", ["-al", source, "."]).status === 0) return;
  box.remove("node_modules");
  cpSync(source, box.path("node_modules"), { recursive: true, verbatimSymlinks: true });
}

/** Lays the package out as npm does beside another TypeScript: with its own dependencies inside it. */
function unpack(box, tarball) {
  const target = box.path("node_modules/errorscript");
  mkdirSync(target);
  execFileSync("tar", ["-xzf", tarball, "-C", target, "--strip-components=1"]);
  for (const name of Object.keys(manifest.dependencies))
    box.symlink(`node_modules/errorscript/node_modules/${name}`, join(ROOT, "node_modules", name));
  box.symlink("node_modules/.bin/etsc", "../errorscript/dist/etsc.js");
}

/** A sandbox with the tools and the packed package. `older` names aliases, such as `eslint-9`, to use instead. */
export function installed(tarball, older = []) {
  const box = new Sandbox();
  copyTools(box);
  for (const alias of older) {
    const name = `node_modules/${alias.replace(/-\d+$/, "")}`;
    box.remove(name);
    renameSync(box.path(`node_modules/${alias}`), box.path(name));
  }
  unpack(box, tarball);
  return box;
}

/** Packs once for a test file. Gives a function that makes a project for one test. */
export function useProjects() {
  const store = new Sandbox();
  let tarball;
  beforeAll(() => void (tarball = pack(store)));
  afterAll(() => store.remove());
  return (files, older) => {
    const box = installed(tarball, older).write({ "package.json": { private: true, type: "module" }, ...files });
    onTestFinished(() => box.remove());
    return box;
  };
}

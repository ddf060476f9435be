/* Finds the installed packages that a test asks for, in `test/packages` or among the repository's own. */

import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./sandbox.mjs";
import { IS_QUICK, requireFullSuite } from "./suite.mjs";

const PACKAGES = join(ROOT, "test/packages");

const manifestIn = (directory) => JSON.parse(readFileSync(join(directory, "package.json"), "utf8"));

function find(name, version) {
  const folders = IS_QUICK ? [ROOT] : [PACKAGES, ROOT, join(PACKAGES, "current"), join(PACKAGES, "previous")];
  const aliases = IS_QUICK ? [] : Object.keys(manifestIn(PACKAGES).dependencies);
  const candidates = [
    ...folders.map((folder) => join(folder, "node_modules", name)),
    ...aliases.map((alias) => join(PACKAGES, "node_modules", alias)),
  ];
  return candidates.filter(existsSync).find((directory) => {
    const manifest = manifestIn(directory);
    return manifest.name === name && `${manifest.version}.`.startsWith(`${version}.`);
  });
}

/** The directory of a package, under its own name or an alias. `version` is the start of one: `4` or `4.2`. */
export function installedPackage(name, version) {
  const found = find(name, version);
  if (found) return found;
  requireFullSuite(`${name}@${version}`);
  throw new Error(`${name}@${version} is missing. List it in test/packages, and run scripts/install-test-tools.sh.`);
}

/** Whether the suite that is running is to skip a test that has these `dependencies`. */
export function isLeftToFullSuite(dependencies) {
  return IS_QUICK && Object.entries(dependencies).some(([name, version]) => !find(name, version));
}

/** Makes the `dependencies` of a manifest importable in a sandbox. */
export function linkDependencies(box, dependencies) {
  for (const [name, version] of Object.entries(dependencies)) {
    box.symlink(`node_modules/${name}`, installedPackage(name, version));
  }
  return box;
}

/** The binary of a major version of Node. */
export function nodeBinary(major) {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  requireFullSuite(`Node ${major}`);
  const path = join(ROOT, `.programs/node${major}/bin/node`);
  if (!existsSync(path)) throw new Error(`${path} is missing. Run scripts/install-test-tools.sh.`);
  return path;
}

/** Installs a package so that it imports the sandbox's version of its peers, which a link would not. */
export function copyPackage(box, name, version) {
  const directory = installedPackage(name, version);
  cpSync(directory, box.path(`node_modules/${name}`), { recursive: true });
  for (const dependency of Object.keys(manifestIn(directory).dependencies ?? {})) {
    const link = `node_modules/${name}/node_modules/${dependency}`;
    if (!existsSync(box.path(link)))
      box.symlink(link, join(directory.split("node_modules")[0], "node_modules", dependency));
  }
  return box;
}

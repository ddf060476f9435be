/* The example of the README, in a sandbox with its packages. */

import { cpSync } from "node:fs";
import { join } from "node:path";
import { linkDependencies } from "../support/packages.mjs";
import { ROOT, Sandbox } from "../support/sandbox.mjs";

export function bookshop() {
  const box = new Sandbox();
  const filter = (path) => !/bookshop.(?:node_modules|errors\.)/.test(path);
  cpSync(join(ROOT, "playground/bookshop"), box.root, { recursive: true, filter });
  return linkDependencies(box, { express: "4", "@types/express": "4", "@types/node": "20" });
}

import { dirname } from "node:path";
import { isFile } from "../text/files.ts";

/** What npm, pnpm, Yarn and Bun write at the end of an install. */
const INSTALL_RECORDS = [
  "node_modules/.package-lock.json",
  "node_modules/.modules.yaml",
  "node_modules/.yarn-integrity",
  "node_modules/.yarn-state.yml",
  "bun.lock",
];

/** The records of the nearest install at or above a directory. A bundler watches these, and not all of `node_modules`. */
export function installRecordsFor(directory: string): string[] {
  const found = INSTALL_RECORDS.map((record) => `${directory}/${record}`).filter(isFile);
  return found.length > 0 || dirname(directory) === directory ? found : installRecordsFor(dirname(directory));
}

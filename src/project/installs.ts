/* Notices an install, without watching all of `node_modules`. */

import { statSync } from "node:fs";
import { dirname } from "node:path";
import { INSTALL_RECORDS } from "../text/paths.ts";
import { isFile } from "../text/files.ts";

/** The records of the nearest install at or above a directory. */
export function installRecordsFor(directory: string): string[] {
  const found = INSTALL_RECORDS.map((record) => `${directory}/${record}`).filter(isFile);
  return found.length > 0 || dirname(directory) === directory ? found : installRecordsFor(dirname(directory));
}

/** Differs after an install. */
export function installStamp(directory: string): string {
  return installRecordsFor(directory)
    .map((path) => `${path} ${statSync(path, { throwIfNoEntry: false })?.ctimeMs}`)
    .join();
}

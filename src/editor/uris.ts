import { posix, win32 } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { canonicalPath, IS_WINDOWS } from "../text/paths.ts";

/** VS Code writes `file:///c%3A/a.ets`, where others write `file:///C:/a.ets`. */
export function pathOf(uri: string, windows: boolean = IS_WINDOWS): string | undefined {
  if (!uri.startsWith("file:")) return undefined;
  return canonicalPath((windows ? win32 : posix).resolve(fileURLToPath(uri, { windows })), windows);
}

export function uriOf(path: string, windows: boolean = IS_WINDOWS): string {
  return pathToFileURL(windows ? win32.normalize(path) : path, { windows }).href;
}

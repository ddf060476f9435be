import { createRequire } from "node:module";
import { userError } from "./errors.ts";

/**
 * Finds a package that the user has installed. Each name is looked for from the one before it, so that the copy is
 * the one that the tool itself uses: `typescript` beside ours is another version.
 */
export function resolvePeer(tool: string, ...dependencies: string[]): string {
  let path = import.meta.url;
  for (const name of [tool, ...dependencies]) {
    try {
      path = createRequire(path).resolve(name);
    } catch {
      throw userError(`ErrorScript cannot find the package '${name}'. Install '${tool}' in this project.`);
    }
  }
  return path;
}

export function requirePeer<T>(tool: string, ...dependencies: string[]): T {
  return createRequire(import.meta.url)(resolvePeer(tool, ...dependencies)) as T;
}

/* Yarn's Plug'n'Play keeps packages in archives, where neither TypeScript 7 nor the reader of packages can find them. */

import { isFile } from "../text/files.ts";
import { ancestorsOf } from "../text/paths.ts";

/** Why no package is found from a directory, if that is the reason. */
export function plugAndPlayAdvice(directory: string): string | undefined {
  return ancestorsOf(directory).some((folder) => isFile(`${folder}/.pnp.cjs`))
    ? "Yarn's Plug'n'Play keeps packages in archives, which cannot be read. Set 'nodeLinker: node-modules' in .yarnrc.yml."
    : undefined;
}

import { existsSync } from "node:fs";
import { optionError } from "../program/options.ts";
import { writeAtomically } from "../text/files.ts";
import { absolutePath } from "../text/paths.ts";

/** Writes a `tsconfig.json`, for the code in `src` if there is such a directory. */
export function init(cwd: string): string {
  const path = absolutePath(cwd, "tsconfig.json");
  if (existsSync(path)) {
    throw optionError(
      `'${path}' exists already, and etsc can use it. Add "errorscript": { "strictErrors": true } to it.`,
    );
  }
  const hasSrc = existsSync(absolutePath(cwd, "src"));
  const config = {
    compilerOptions: {
      strict: true,
      target: "es2022",
      module: "nodenext",
      moduleDetection: "force",
      jsx: "react-jsx",
      types: existsSync(absolutePath(cwd, "node_modules/@types/node")) ? ["node"] : [],
      skipLibCheck: true,
      sourceMap: true,
      rootDir: hasSrc ? "src" : ".",
      outDir: "dist",
    },
    errorscript: { strictErrors: true },
    ...(hasSrc && { include: ["src"] }),
  };
  writeAtomically(path, `${JSON.stringify(config, undefined, 2)}\n`);
  return "Created tsconfig.json.";
}

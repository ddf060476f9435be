import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

export function versionOf(name: "errorscript" | "typescript"): string {
  return (require(`${name}/package.json`) as { version: string }).version;
}

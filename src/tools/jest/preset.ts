import { fileURLToPath } from "node:url";
import { attempt } from "../../text/files.ts";
import { requirePeer, resolvePeer } from "../peers.ts";

/* `preset: "errorscript"` */

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
const EXTENSION = "{ets,etsx,ts,tsx,mts,cts,js,jsx,mjs,cjs}";
const prettier = attempt(() => requirePeer<{ version: string }>("prettier/package.json"));

const preset: Readonly<Record<string, unknown>> = {
  transform: {
    "\\.(?:e?tsx?|[cm]ts)$": beside("./jest.js"),
    // Jest's default, which it leaves out as soon as there is another transformer.
    "\\.[jt]sx?$": resolvePeer("jest", "@jest/core", "jest-config", "babel-jest"),
  },
  resolver: beside("./jest-resolver.js"),
  ...(prettier && parseInt(prettier.version) >= 3 && { prettierPath: beside("./jest-prettier.js") }),
  moduleFileExtensions: ["js", "mjs", "cjs", "jsx", "ets", "etsx", "ts", "mts", "cts", "tsx", "json", "node"],
  testMatch: [`**/__tests__/**/*.${EXTENSION}`, `**/?(*.)+(spec|test).${EXTENSION}`],
  // Jest looks at this only under `--experimental-vm-modules`.
  extensionsToTreatAsEsm: [".ets", ".etsx", ".ts", ".tsx", ".mts"],
};

export { preset as default, preset as "module.exports" };

import { requirePeer } from "../peers.ts";
import type { TypeScript } from "../typescript/api.ts";

/** The project's own TypeScript, which typescript-eslint runs on. */
export const ts: TypeScript = requirePeer("typescript-eslint", "typescript");

import { spawnSync } from "node:child_process";
import { diagnosticsOf, isError, isReportable } from "../../diagnostics/diagnostic.ts";
import { describe } from "../../plugins/shared/messages.ts";
import type { LanguageOptions } from "../../program/options.ts";
import { Project } from "../../project/project.ts";
import { userError } from "../errors.ts";
import { resolvePeer } from "../peers.ts";

/** Unlike TypeScript 5, 7 looks for `import "./a.css"` by default, which Next 16.0 does not declare. */
const UNDECLARED_SIDE_EFFECT = 2882;

/** A build writes `next-env.d.ts` only after our turn, and a fresh checkout has none. */
function generateTypes(root: string): void {
  const args = [resolvePeer("next/dist/bin/next"), "typegen", root];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) throw userError(`'next typegen' failed:\n${stdout}${stderr}`);
}

/** Takes the place of Next's type check, which cannot resolve `.ets` files. Rejects if there is an error. */
export async function checkBuild(root: string, tsconfig: string | undefined, language: LanguageOptions): Promise<void> {
  generateTypes(root);
  const project = new Project(root, { tsconfig, language, options: { noEmit: true } });
  try {
    const diagnostics = diagnosticsOf(() => project.check()).filter(
      (each) =>
        isReportable(each) &&
        (each.code !== UNDECLARED_SIDE_EFFECT || project.config.options.noUncheckedSideEffectImports),
    );
    if (diagnostics.length > 0) console.error(`\n${describe(diagnostics, root, process.stderr.isTTY)}\n`);
    if (diagnostics.some(isError)) throw userError("ErrorScript's check failed.");
  } finally {
    await project.close();
  }
}

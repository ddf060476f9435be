import { Sandbox, tsconfig } from "../sandbox.mjs";
import { sample } from "./choices.mjs";
import { PRELUDE, withImports } from "./prelude.mjs";
import { programs } from "./programs.mjs";

/* Tests the generator itself, so that a refusal by `etsc` is never the fault of a template. */

/** The one handler that needs a typed variable gets `any` instead. */
const asTypeScript = (text) =>
  text.replaceAll(" satisfies 0;", ";").replaceAll("failWithKind(); } catch (e)", "failWithKind(); } catch (e: any)");

/** What stock `tsc` says about the functions of `count` programs of a `shape`. */
export function refusalsOfTsc(shape, { count, seed }) {
  const files = sample(programs(shape), { count, seed }).map(({ functions }, index) => [
    `program${index}.ts`,
    withImports(asTypeScript(functions.join("\n"))),
  ]);
  const box = new Sandbox({
    "tsconfig.json": tsconfig({ lib: ["esnext"], noEmit: true }),
    "prelude.ts": PRELUDE,
    ...Object.fromEntries(files),
  });
  try {
    const { stdout, stderr } = box.tsc("--pretty", "false");
    const shown = (name, line) => `${box.read(name).split("\n")[line - 1]}\n`;
    return stderr + stdout.replace(/^(\S+)\((\d+),\d+\)/gm, (place, name, line) => shown(name, line) + place);
  } finally {
    box.remove();
  }
}

import { Sandbox, tsconfig } from "../sandbox.mjs";
import { sample } from "./choices.mjs";
import { handlers, PARAMETER } from "./handlers.mjs";
import { PRELUDE, withImports } from "./prelude.mjs";

/* Holds what `etsc` says about generated handlers against what stock `tsc` says. */

const STALE_TEST = 18505;
const PER_FILE = 50;

/** A project with one handler on each line. */
function project(batch, { directory, extension, parameter, config }) {
  const files = {
    [`${directory}/tsconfig.json`]: tsconfig({ lib: ["esnext"], noEmit: true }, config),
    [`${directory}/prelude${extension}`]: PRELUDE,
  };
  for (let first = 0; first < batch.length; first += PER_FILE) {
    const lines = batch
      .slice(first, first + PER_FILE)
      .map((handler, index) => `export async function handler${index}() { ${handler.replace(PARAMETER, parameter)} }`);
    files[`${directory}/from${first}${extension}`] = withImports(lines.join("\n"));
  }
  return files;
}

function handlerAt(file, line) {
  const first = /from(\d+)\.e?ts$/.exec(file)?.[1];
  // The first line has the imports.
  if (!first || line < 2) throw new Error(`A diagnostic outside the handlers, at ${file}:${line}`);
  return Number(first) + line - 2;
}

function refusedByTsc(box) {
  const { stdout, stderr } = box.tsc("-p", "stock", "--pretty", "false");
  if (stderr) throw new Error(stderr);
  const lines = stdout.split("\n").filter((line) => /^\S/.test(line));
  return new Set(
    lines.map((text) => {
      const [, file = text, line] = /^(.*?)\((\d+),\d+\)/.exec(text) ?? [];
      return handlerAt(file, Number(line));
    }),
  );
}

/** Checks `count` handlers. One that `tsc` accepts with an `unknown` variable fails if `etsc` refuses it. */
export function checkAcceptance({ count, seed }) {
  const batch = sample(handlers, { count, seed });
  const config = { errorscript: { inference: "full" } };
  const box = new Sandbox({
    ...project(batch, { directory: "stock", extension: ".ts", parameter: "e: unknown" }),
    ...project(batch, { directory: "checked", extension: ".ets", parameter: "e", config }),
  });
  try {
    const invalid = refusedByTsc(box);
    const failures = new Map();
    for (const { file, line, code, message } of box.check("-p", "checked")) {
      if (code === STALE_TEST) continue;
      const index = handlerAt(file, line);
      if (invalid.has(index) || failures.has(index)) continue;
      const text = batch[index].replace(PARAMETER, "e");
      failures.set(index, { kind: "refused", problem: `TS${code}: ${message}`, text });
    }
    return { counts: { programs: count, acceptedByTsc: count - invalid.size }, failures: [...failures.values()] };
  } finally {
    box.remove();
  }
}

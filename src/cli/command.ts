import { inspect } from "node:util";
import { setFlagsFromString } from "node:v8";
import { ConfigError } from "../diagnostics/diagnostic.ts";
import { reasonFor } from "../text/files.ts";
import { absolutePath } from "../text/paths.ts";
import { exitStatusFor } from "./compile.ts";
import { splitFlags } from "./flags.ts";
import { Reporter } from "./reporter.ts";
import { run } from "./run.ts";
import { print } from "./terminal.ts";

// A check is over before V8's eager inlining pays off, and the compiling takes a core from TypeScript.
// Set any earlier, these would void the code cache of Node's own modules.
setFlagsFromString("--max-inlined-bytecode-size=30");
setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");

const { flags, rest } = splitFlags(process.argv.slice(2));
const reporter = new Reporter(absolutePath(), flags);

// A command that never comes to its result has not passed.
process.exitCode = 2;
run(reporter, rest).then(
  (diagnostics) => {
    if (diagnostics) reporter.report(diagnostics);
    process.exitCode = exitStatusFor(diagnostics ?? []);
  },
  (error: unknown) => {
    if (error instanceof ConfigError) reporter.report(error.diagnostics);
    else print("stderr", `${process.env.ERRORSCRIPT_DEBUG ? inspect(error) : `etsc failed: ${reasonFor(error)}`}\n`);
  },
);

export default (isCurrent) => ({
  setUp: isCurrent && `import { exec, x } from "tinyexec";`,
  fails: [
    [`x("./absent")`, "ErrnoException"],
    [`exec(process.execPath, ["--no-such-option"], { throwOnError: true })`, "NonZeroExitError"],
  ],
  checks: [[`x(process.execPath, [text("\\0")])`, "TypeError"]],
});

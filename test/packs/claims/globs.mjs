export default (isCurrent) => ({
  packages: ["fast-glob"],
  setUp:
    isCurrent &&
    `import { glob, globSync } from "glob"; import fast from "fast-glob"; import * as tiny from "tinyglobby";
    import { minimatch } from "minimatch"; import picomatch from "picomatch";
    const long = "*a".repeat(40_000); const inFile = { cwd: "package.json" };`,
  fails: [
    [`fast("*", inFile)`, "ErrnoException"],
    [`fast.sync("*", inFile)`, "ErrnoException"],
  ],
  safe: `await glob("[", inFile); glob.sync("{", inFile); await tiny.glob("*", inFile); tiny.globSync("(", inFile);
    minimatch(text(""), "["); picomatch("[")(text(""));`,
  checks: [
    [`globSync(long)`, "TypeError"],
    [`await glob(long)`, "TypeError"],
    [`fast.sync(text(""))`, "TypeError", true],
    [`tiny.globSync(long)`, "SyntaxError"],
    [`minimatch("a", long)`, "TypeError"],
    [`picomatch(text(""))`, "TypeError"],
  ],
});

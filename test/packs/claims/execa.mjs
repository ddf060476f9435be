export default () => ({
  setUp: `import { $, execa, execaNode, execaSync } from "execa";
const node = process.execPath;`,
  fails: [
    [`execa(node, ["--no-such-option"])`, "ExecaError"],
    ["execa({ cwd: '.' })`./absent`", "ExecaError"],
    ["$`./absent`", "ExecaError"],
    [`execaNode("absent.js")`, "ExecaError"],
    [`execa(node, ["-v"]).pipe("./absent")`, "ExecaError"],
    [`(async () => { for await (const _ of execa("./absent")); })()`, "ExecaError"],
    [`execaSync("./absent")`, "ExecaSyncError"],
    ["$.sync`./absent`", "ExecaSyncError"],
  ],
  checks: [[`execa(node, [text("\\0")])`, "TypeError"]],
  safe: `execa({ cwd: "." }); $({ cwd: "." });`,
});

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/* `npm run example`: compiles the shop, runs it, and then checks a file that has a mistake. */

const cwd = fileURLToPath(new URL(".", import.meta.url));
const etsc = "../../dist/etsc.js";

function step(shown, args, expectedStatus) {
  console.log(`\n$ ${shown}`);
  const { status } = spawnSync(process.execPath, args, { cwd, stdio: "inherit" });
  if (status !== expectedStatus) process.exit(1);
}

step("etsc", [etsc], 0);
step("node dist/main.js", ["dist/main.js"], 0);
step(
  "etsc --noEmit --ignoreConfig mistake.ets",
  [etsc, "--noEmit", "--ignoreConfig", "--format", "pretty", "mistake.ets"],
  1,
);

export default (isCurrent) => ({
  packages: ["fs-extra"],
  setUp: isCurrent && `import fs from "fs-extra";`,
  fails: [
    [`fs.copy("absent", "copy")`, "ErrnoException"],
    [`fs.ensureDir("package.json/below")`, "ErrnoException"],
    [`fs.moveSync("absent", "moved")`, "ErrnoException"],
    [`fs.readJson("world.ets")`, "SyntaxError"],
    [`fs.readJsonSync("absent")`, "ErrnoException"],
    [`fs.writeJson("absent/a.json", {})`, "ErrnoException"],
  ],
  safe: `await fs.pathExists("absent"); fs.pathExistsSync("absent");`,
  calls: [[`fs.remove("absent", ƒ)`, "nobody", "nobody"]],
});

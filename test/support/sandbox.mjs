import { spawn, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const ETSC = join(ROOT, "dist/etsc.js");
export const TSC = join(ROOT, "node_modules/typescript/bin/tsc");
export const PRELUDE = fs.readFileSync(join(ROOT, "test/cases/prelude.ets"), "utf8");

export function tsconfig(compilerOptions = {}, rest = {}) {
  const base = {
    strict: true,
    target: "es2022",
    module: "preserve",
    moduleDetection: "force",
    types: [],
    skipLibCheck: true,
  };
  return { compilerOptions: { ...base, lib: ["esnext", "dom"], ...compilerOptions }, ...rest };
}

/** A directory outside the repository, with files given as text, bytes or JSON. */
export class Sandbox {
  constructor(files = {}) {
    this.root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "errorscript-")));
    this.write(files);
  }

  path(name) {
    return join(this.root, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      const isJson = typeof content === "object" && !Buffer.isBuffer(content);
      fs.writeFileSync(this.path(name), isJson ? JSON.stringify(content, undefined, 2) : content);
    }
    return this;
  }

  /** Makes packages of the repository, or with `errorscript` the repository itself, importable. */
  link(...packages) {
    for (const name of packages) {
      this.symlink(`node_modules/${name}`, name === "errorscript" ? ROOT : join(ROOT, "node_modules", name));
    }
    return this;
  }

  symlink(name, target) {
    fs.mkdirSync(dirname(this.path(name)), { recursive: true });
    fs.symlinkSync(target, this.path(name));
    return this;
  }

  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  replace(name, from, to) {
    if (!this.read(name).includes(from)) throw new Error(`${name} has no ${from}`);
    return this.write({ [name]: this.read(name).replace(from, () => to) });
  }

  remove(name = "") {
    fs.rmSync(this.path(name), { recursive: true, force: true, maxRetries: 5 });
  }

  list(directory = "") {
    if (!fs.existsSync(this.path(directory))) return [];
    const names = fs.readdirSync(this.path(directory), { recursive: true });
    return names.filter((name) => fs.statSync(join(this.path(directory), name)).isFile()).sort();
  }

  run(command, args, options) {
    const { status, stdout, stderr } = spawnSync(command, args, {
      cwd: this.root,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      ...options,
    });
    // On a busy machine any run can be long enough to log its progress.
    return { status, stdout, stderr: stderr?.replace(/^\[\d+ s\] .*\n/gm, "") };
  }

  node(...args) {
    return this.run(process.execPath, args);
  }

  etsc(...args) {
    return this.node(ETSC, ...args);
  }

  tsc(...args) {
    return this.node(TSC, ...args);
  }

  /** The JSON diagnostics of a check. */
  check(...args) {
    const { stdout, stderr } = this.etsc("--noEmit", "--format", "json", ...args);
    if (stderr) throw new Error(stderr);
    return JSON.parse(stdout).diagnostics;
  }

  /** A Node process that runs until the test ends. `output` collects what it prints. */
  start(...args) {
    const child = spawn(process.execPath, args, { cwd: this.root });
    const running = { child, output: "", exited: new Promise((resolve) => child.on("exit", resolve)) };
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (running.output += data));
    onTestFinished(() => void child.kill());
    return running;
  }
}

/** A sandbox that goes when the test ends. */
export function sandbox(files) {
  const box = new Sandbox(files);
  onTestFinished(() => box.remove());
  return box;
}

/** `a.ets:3 18063` */
export function brief(diagnostics) {
  return diagnostics.map(({ file, line, code }) => `${file?.split("/").at(-1)}:${line} ${code}`);
}

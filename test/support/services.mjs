/* Starts a PostgreSQL, a Redis and a MongoDB of the tests' own, on loopback, with their data in a sandbox. */

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { createServer } from "node:net";
import { delimiter, join } from "node:path";
import { ROOT, Sandbox } from "./sandbox.mjs";
import { requireFullSuite } from "./suite.mjs";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Debian keeps the server's programs off the path. */
function postgresProgram(name) {
  const root = "/usr/lib/postgresql";
  const [newest] = existsSync(root) ? readdirSync(root).sort((a, b) => b - a) : [];
  return newest ? `${root}/${newest}/bin/${name}` : name;
}

/** Resolves once the server has printed that it is ready. */
function serve(box, command, args, options, ready) {
  requireFullSuite(command);
  const child = spawn(command, args, { cwd: box.root, ...options });
  const exited = once(child, "close").finally(() => box.remove());
  let output = "";
  return new Promise((resolve, reject) => {
    const stop = () => (child.kill("SIGINT"), exited);
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (data) => ready.test((output += data)) && resolve(stop));
    exited.then(() => reject(new Error(`${command} stopped:\n${output}`)), reject);
  });
}

export async function startPostgres() {
  const box = new Sandbox();
  const port = await freePort();
  // It refuses to run as root.
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  if (user.uid) chownSync(box.root, user.uid, user.gid);
  execFileSync(postgresProgram("initdb"), ["-D", "data", "-U", "test", "-A", "trust", "--no-sync", "--no-locale"], {
    cwd: box.root,
    stdio: "pipe",
    ...user,
  });
  const args = ["-D", "data", "-h", "127.0.0.1", "-p", String(port), "-k", "", "-F"];
  const stop = await serve(box, postgresProgram("postgres"), args, user, /ready to accept connections/);
  return { url: `postgres://test@127.0.0.1:${port}/postgres`, stop };
}

export async function startRedis() {
  const port = await freePort();
  const args = ["--bind", "127.0.0.1", "--port", String(port), "--save", ""];
  const stop = await serve(new Sandbox(), "redis-server", args, {}, /Ready to accept connections/);
  return { url: `redis://127.0.0.1:${port}`, stop };
}

/** Debian has none, so a machine without conda-forge may lack it. */
export const MONGOD = [join(ROOT, ".programs/mongodb/bin"), ...process.env.PATH.split(delimiter)]
  .map((folder) => join(folder, "mongod"))
  .find(existsSync);

/** A replica set of one, which transactions need. */
export async function startMongo() {
  const host = `127.0.0.1:${await freePort()}`;
  const args = ["--bind_ip", "127.0.0.1", "--port", host.split(":")[1], "--nounixsocket", "--dbpath", "."];
  const stop = await serve(new Sandbox(), MONGOD, [...args, "--replSet", "test"], {}, /Waiting for connections/);
  const { MongoClient } = createRequire(join(ROOT, "test/packages/previous/"))("mongodb");
  const client = new MongoClient(`mongodb://${host}`, { directConnection: true });
  try {
    await client.db("admin").command({ replSetInitiate: { _id: "test", members: [{ _id: 0, host }] } });
  } catch (error) {
    await stop();
    throw error;
  } finally {
    await client.close();
  }
  return { url: `mongodb://${host}/?replicaSet=test`, stop };
}

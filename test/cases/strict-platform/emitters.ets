import { exec, spawn, spawn as start, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import http from "node:http";
import net from "node:net";
import { createInterface } from "node:readline";
import type { Duplex } from "node:stream";
import zlib from "node:zlib";

declare const path: string;
declare function adopt(socket: Duplex): void;
const log = () => {};

export function made() {
  start(path); //! 18063 ErrnoException
  const { stdout } = spawn(path); //! 18063 ErrnoException
  const child = spawn(path); //! 18063 ErrnoException
  child.stdout.on("error", log);
  if (child) child.on("exit", log).kill();
  let late: ChildProcess | undefined;
  late = spawn(path); //! 18063 ErrnoException
  late?.kill();
  stdout.pipe(fs.createWriteStream(path)); //! 18063 ErrnoException
  stdout.pipe(zlib.createGunzip()).pipe(process.stdout).on("error", log); //! 18063 ErrnoException
  http.get(path, (response) => response.resume()); //! 18063 ErrnoException
  http.createServer().listen(0); //! 18063 ErrnoException
  try {
    net.connect(1).end(); //! 18063 ErrnoException
  } catch {}
}

export class Runner {
  child: ChildProcess | undefined;
  async heard(event: string) {
    spawn(path).on("exit", log).once("error", log);
    spawn(path).on(event, log);
    exec(path);
    http.createServer();
    process.stdin.pipe(zlib.createGzip()).pipe(fs.createWriteStream(path)).on("error", log);
    let late: ChildProcess;
    late = spawn(path);
    setTimeout(() => late.on("error", log));
    this.child = spawn(path);
    createInterface({ input: fs.createReadStream(path) });
    try {
      await once(spawn(path), "exit");
      for await (const _ of fs.createReadStream(path));
      await fs.createReadStream(path).toArray();
    } catch {}
  }
}

export const shared = fs.createWriteStream(path);

function greet(socket: net.Socket) {
  socket.end("hello");
}

export function received(plain: net.Server, web: http.Server, other: http.Server) {
  net.createServer((socket) => socket.end("hello")); //! 18063 ErrnoException
  plain.on("connection", greet); //! 18063 ErrnoException
  web.on("upgrade", (request, socket) => { //! 18063 ErrnoException
    if (request.url === "/live") adopt(socket);
    else socket.end();
  });

  net.createServer((socket) => socket.on("error", log).end());
  web.on("connection", (socket) => socket.setNoDelay());
  web.on("request", (_, response) => response.end());
  other.on("upgrade", (request, socket) => {
    if (request.url !== "/live") {
      socket.write("HTTP/1.1 401 Unauthorized\r\n\r\n");
      socket.destroy();
      return;
    }
    adopt(socket);
  });
  const guarded = net.createServer(greet);
  guarded.on("connection", (socket) => socket.on("error", log));
}

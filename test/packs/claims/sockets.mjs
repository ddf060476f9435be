export default (isCurrent) =>
  isCurrent && {
    setUp: `import { createServer, type Server as HttpServer } from "node:http";
import type { AddressInfo } from "node:net";
import { Server } from "socket.io";
import { io } from "socket.io-client";
import { WebSocket, WebSocketServer } from "ws";
/** A server that one client connects to. "40" is how it joins the main namespace of Socket.IO. */
function visited(): HttpServer {
  const server = createServer().listen(0, "127.0.0.1", () => {
    const client = new WebSocket("ws://127.0.0.1:" + (server.address() as AddressInfo).port + "/socket.io/?EIO=4&transport=websocket");
    client.on("error", () => {}).on("open", () => client.send("40"));
  });
  return server;
}
/** A client that sends a frame without a mask, which no client may. */
function rude(): HttpServer {
  const server = createServer().listen(0, "127.0.0.1", () => {
    const client = new WebSocket("ws://127.0.0.1:" + (server.address() as AddressInfo).port);
    client.on("error", () => {}).on("open", () => client.send("a", { mask: false }));
  });
  return server;
}
const hub = new Server(createServer().listen(0, "127.0.0.1"));
await new Promise((resolve) => hub.httpServer.once("listening", resolve));
const joining = io("http://127.0.0.1:" + (hub.httpServer.address() as AddressInfo).port, { autoConnect: false });
const connecting = () => new WebSocket(SERVER + "/never").on("error", () => {});
const open = await new Promise<WebSocket>((resolve) => new WebSocketServer({ server: visited() }).on("connection", resolve));`,
    checks: [
      [`new WebSocket(text("no address")).on("error", () => {})`, "SyntaxError"],
      [`connecting().send(text("a"))`, "Error"],
      [`connecting().ping()`, "Error"],
      [`joining.emit(text("connect"))`, "Error"],
      [`open.close(Number(text("1")))`, "TypeError"],
      [`open.close(1000, text("a").repeat(200))`, "RangeError"],
    ],
    emits: [
      `new WebSocket(NO_SERVER)`,
      `new WebSocketServer({ host: "127.0.0.1", port: Number(SERVER.split(":")[2]) })`,
      `new WebSocketServer({ server: rude() }).on("connection", (socket) => socket.send(""))`,
      `rude().on("upgrade", (request, raw, head) => new WebSocketServer({ noServer: true }).handleUpgrade(request, raw, head, (socket) => socket.send("")))`,
    ],
    calls: [
      `new WebSocketServer({ server: visited() }).on("connection", ƒ)`,
      `new Server(visited()).on("connection", ƒ)`,
      `new Server(visited()).use(ƒ)`,
      `joining.disconnect().connect().once("connect", ƒ)`,
    ].map((code) => [code, "nobody", "nobody"]),
  };

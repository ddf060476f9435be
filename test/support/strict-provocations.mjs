/* Code that makes each built-in of `builtins/strict.ts` fail or call `ƒ`, and each emitter emit an `error`. */

const words = (text) => text.split(/\s+/);
const table = (names, entry) => Object.fromEntries(words(names).map(entry));

/** `hide` keeps the checker from seeing a constant. */
export const BROWSER_SET_UP = `
const hide = <T>(value: T): T => value;
const bad = hide("(\\n€");
const far = hide(1e10);
const invalid = new Date(NaN);
const element = document.createElement("p");
const input = Object.assign(document.createElement("input"), { type: "checkbox" });
const canvas = document.createElement("canvas").getContext("2d")!;
const media = document.createElement("video");
const locked = () => { const stream = new ReadableStream(); stream.getReader(); return stream; };
const closed = () => { let found!: ReadableStreamDefaultController; new ReadableStream({ start: (each) => void (found = each) }); found.close(); return found; };
const terminated = () => { let found!: TransformStreamDefaultController; new TransformStream({ start: (each) => void (found = each) }); found.terminate(); return found; };
const read = <T extends Body>(body: T) => (body.body!.getReader(), body);
const socket = (): WebSocket => Reflect.get(globalThis, "socket");
const frames = async () => { canvas.fillRect(0, 0, 1, 1); media.muted = true; media.srcObject = canvas.canvas.captureStream(); document.body.append(media); setInterval(() => canvas.fillRect(0, 0, 1, 1), 20); await media.play(); };
const resized = () => { const frame = document.body.appendChild(document.createElement("iframe")); void frame.offsetWidth; const list = frame.contentWindow!.matchMedia("(max-width: 10px)"); setTimeout(() => (frame.width = "5"), 50); return list; };
`;

const DATES = {
  Instant: "2024-01-01T00:00Z",
  PlainDate: "2024-01-01",
  PlainDateTime: "2024-01-01T00:00",
  PlainMonthDay: "01-01",
  PlainTime: "12:00",
  PlainYearMonth: "2024-01",
  ZonedDateTime: "2024-01-01T00:00[UTC]",
  Duration: "PT1H",
};
const date = (name) => `Temporal.${name}.from("${DATES[name]}")`;
const DATE_ARGUMENTS = { with: "{ day: -far, hour: NaN, hours: NaN, month: NaN } as {}", round: `bad as "hour"` };
/** Of the keys for dates, those whose member exists. */
const LACKING =
  /^(?:Instant\.with|Plain(?:Date|YearMonth)\.round|PlainMonthDay\.(?!from|with|equals)|Duration\.(?:until|since|equals))/;
export const isLacking = (key) => LACKING.test(key);

function ofDates() {
  const pairs = Object.keys(DATES).flatMap((name) => [
    [`${name}.from`, `Temporal.${name}.from(bad)`],
    [`${name}.compare`, `Temporal.${name}.compare(bad, bad)`],
    ...words("add subtract with until since equals round").map((member) => [
      `${name}.${member}`,
      `${date(name)}.${member}(${DATE_ARGUMENTS[member] ?? "bad"})`,
    ]),
  ]);
  return Object.fromEntries(pairs.filter(([key]) => !isLacking(key)));
}

export const IN_BROWSER = {
  ...table("match search", (name) => [`String.${name}`, `"a".${name}(bad)`]),
  ...table("fromBase64 fromHex", (name) => [`Array.${name}`, `Uint8Array.${name}(bad)`]),
  ...table("setFromBase64 setFromHex", (name) => [`Array.${name}`, `new Uint8Array(9).${name}(bad)`]),
  ...ofDates(),
  "TextDecoder.decode": `new TextDecoder("utf-8", { fatal: true }).decode(Uint8Array.of(255))`,
  "new Request": `new Request(hide("http://["))`,
  "set URL.href": `new URL("a:b").href = bad`,

  "Date.toISOString": `invalid.toISOString()`,
  ...table("encodeURI encodeURIComponent", (name) => [name, `${name}(hide("\\ud800"))`]),
  ...table("toFixed toPrecision toExponential toString", (name) => [`Number.${name}`, `(1).${name}(far)`]),
  "BigInt.toString": `(1n).toString(far)`,
  "String.repeat": `"a".repeat(-far)`,
  "String.normalize": `"a".normalize(bad)`,
  "Array.with": `[1].with(far, 1)`,
  "String.fromCodePoint": `String.fromCodePoint(far)`,
  "DataView.get*": `new DataView(new ArrayBuffer(1)).getInt8(far)`,
  "DataView.set*": `new DataView(new ArrayBuffer(1)).setInt8(far, 1)`,
  "new DataView": `new DataView(new ArrayBuffer(1), far)`,
  "new ArrayBuffer": `new ArrayBuffer(-far)`,

  ...table(
    "Collator DateTimeFormat DurationFormat ListFormat Locale NumberFormat PluralRules RelativeTimeFormat Segmenter",
    (name) => [`new ${name}`, `new Intl.${name}(bad)`],
  ),
  "new DisplayNames": `new Intl.DisplayNames(bad, { type: "region" })`,
  ...table("Collator NumberFormat", (name) => [name, `Intl.${name}(bad)`]),
  DateTimeFormat: `Intl.DateTimeFormat("en", { timeZone: bad })`,
  "*.toLocaleString": [
    `(1).toLocaleString("en", { style: "currency", currency: bad })`,
    `new Date().toLocaleString(bad)`,
  ],
  ...table("toLocaleDateString toLocaleTimeString", (name) => [`Date.${name}`, `new Date().${name}(bad)`]),
  ...table("toLocaleLowerCase toLocaleUpperCase", (name) => [`String.${name}`, `"a".${name}(bad)`]),
  "String.localeCompare": `"a".localeCompare("b", bad)`,
  "Intl.getCanonicalLocales": `Intl.getCanonicalLocales(bad)`,
  "*.supportedLocalesOf": `Intl.Collator.supportedLocalesOf(bad)`,
  "DisplayNames.of": `new Intl.DisplayNames("en", { type: "region" }).of(bad)`,
  ...table("format formatToParts", (name) => [`DateTimeFormat.${name}`, `new Intl.DateTimeFormat().${name}(invalid)`]),
  ...table("formatRange formatRangeToParts", (name) => [
    `DateTimeFormat.${name}`,
    `new Intl.DateTimeFormat().${name}(invalid, invalid)`,
  ]),
  ...table("format formatToParts", (name) => [
    `RelativeTimeFormat.${name}`,
    `new Intl.RelativeTimeFormat().${name}(far / 0, "day")`,
  ]),
  "*.withTimeZone": `${date("ZonedDateTime")}.withTimeZone(bad)`,
  "*.toZonedDateTime": `${date("PlainDate")}.toZonedDateTime(bad)`,
  "*.toZonedDateTimeISO": `${date("Instant")}.toZonedDateTimeISO(bad)`,
  "Now.*ISO": `Temporal.Now.plainDateISO(bad)`,

  ...table("append set", (name) => [`Headers.${name}`, `new Headers().${name}("a", bad)`]),
  ...table("get has delete", (name) => [`Headers.${name}`, `new Headers().${name}(bad)`]),
  "new Headers": `new Headers({ a: bad })`,
  "new Response": [`new Response("", { status: far })`, `new Response("", { headers: { a: bad } })`],
  "Response.static.json": [`Response.json(1, { status: far })`, `Response.json(1, { statusText: bad })`],
  "Response.static.redirect": [`Response.redirect(hide("http://["))`, `Response.redirect("a:b", far)`],
  "new TextDecoder": `new TextDecoder(bad)`,
  "ReadableStreamDefaultController.enqueue": `closed().enqueue(1)`,
  "ReadableStreamDefaultController.close": `closed().close()`,
  "TransformStreamDefaultController.enqueue": `terminated().enqueue(1)`,
  "WritableStream.getWriter": `const sink = new WritableStream(); sink.getWriter(); sink.getWriter()`,
  ...table("getReader tee", (name) => [`ReadableStream.${name}`, `locked().${name}()`]),
  "ReadableStream.pipeThrough": `locked().pipeThrough(new TransformStream())`,
  "Response.clone": `read(new Response("a")).clone()`,
  "Request.clone": `read(new Request("a:b", { method: "POST", body: "a" })).clone()`,

  ...table("querySelector querySelectorAll", (name) => [`*.${name}`, `document.${name}(bad)`]),
  ...table("closest matches toggleAttribute", (name) => [`Element.${name}`, `element.${name}(bad)`]),
  "Element.setAttribute": `element.setAttribute(bad, "")`,
  "Document.createElement": `document.createElement(bad)`,
  ...table("add remove toggle", (name) => [`DOMTokenList.${name}`, `element.classList.${name}(bad)`]),
  "DOMTokenList.replace": `element.classList.replace("a", bad)`,
  "Node.removeChild": `element.removeChild(input)`,
  ...table("insertBefore replaceChild", (name) => [`Node.${name}`, `element.${name}(media, input)`]),
  ...table("setStart setEnd", (name) => [`Range.${name}`, `new Range().${name}(element, 9)`]),
  "Range.surroundContents": `new Range().surroundContents(new DocumentFragment())`,
  "Selection.getRangeAt": `getSelection()!.getRangeAt(0)`,
  "Selection.extend": `getSelection()!.extend(document.body)`,
  ...table("collapseToEnd collapseToStart", (name) => [`Selection.${name}`, `getSelection()!.${name}()`]),
  "HTMLInputElement.setSelectionRange": `input.setSelectionRange(0, 0)`,
  ...table("stepUp stepDown", (name) => [`HTMLInputElement.${name}`, `input.${name}()`]),
  "CanvasGradient.addColorStop": `canvas.createLinearGradient(0, 0, 1, 1).addColorStop(0, bad)`,
  "CanvasDrawImage.drawImage": `canvas.drawImage(new OffscreenCanvas(0, 0), 0, 0)`,
  "CanvasImageData.getImageData": `canvas.getImageData(0, 0, 0, 0)`,
  ...table("pushState replaceState", (name) => [`History.${name}`, `history.${name}(hide(() => {}), "")`]),
  open: `window.open(hide("http://["))`,
  "CanvasPath.arc": `canvas.arc(0, 0, -far, 0, 1)`,
  "WebSocket.close": `socket().close(hide(1))`,
  "Performance.measure": `performance.measure("a", "no such mark")`,
  // The page has an opaque origin, as one in a sandbox does.
  ...table("getItem removeItem", (name) => [`Storage.${name}`, `localStorage.${name}("a")`]),
  "Storage.clear": `localStorage.clear()`,
  "Storage.key": `localStorage.key(0)`,
  ...table("localStorage sessionStorage", (name) => [`get ${name}`, `void ${name}`]),
  ...table("localStorage sessionStorage", (name) => [`get *.${name}`, `void window.${name}`]),
  "get Document.cookie": `void document.cookie`,
  "set Document.cookie": `document.cookie = "a=b"`,
  "set Location.href": `location.href = hide("http://[")`,
  ...table("assign replace", (name) => [`Location.${name}`, `location.${name}(hide("http://["))`]),
  ...table("volume playbackRate", (name) => [`set HTMLMediaElement.${name}`, `media.${name} = far`]),
  "set HTMLMediaElement.currentTime": `media.currentTime = far / 0`,
};

export const CALLS_IN_BROWSER = {
  "MediaQueryList.addListener": `resized().addListener(ƒ)`,
  "DataTransferItem.getAsString": `new DataTransfer().items.add("a", "text/plain")!.getAsString(ƒ)`,
  "HTMLVideoElement.requestVideoFrameCallback": `void frames(); media.requestVideoFrameCallback(ƒ)`,
  "Map.getOrInsertComputed": `new Map().getOrInsertComputed(1, ƒ)`,
  "WeakMap.getOrInsertComputed": `new WeakMap().getOrInsertComputed({}, ƒ)`,
  "Array.fromAsync": `await Array.fromAsync([1], ƒ)`,
};

/** Every connection goes to a server of its own, or to a path in its folder where nothing is. */
export const NODE_SET_UP = `
import * as child_process from "node:child_process";
import * as crypto from "node:crypto";
import * as dgram from "node:dgram";
import * as fs from "node:fs";
import * as fsp from "node:fs/promises";
import * as http from "node:http";
import * as http2 from "node:http2";
import * as https from "node:https";
import * as net from "node:net";
import * as readline from "node:readline";
import * as stream from "node:stream";
import * as tls from "node:tls";
import * as threads from "node:worker_threads";
import * as zlib from "node:zlib";
const hide = <T>(value: T): T => value;
const bad = hide("\\0\\n");
const far = hide(1e10);
const missing = import.meta.dirname + "/missing/file";
const ignore = () => {};
let count = 0;
const serve = (server: net.Server): string => { const path = "s" + ++count; server.on("error", ignore).listen(path); return path; };
const quiet = serve(net.createServer((socket) => socket.on("error", ignore).resume()));
const answering = serve(http.createServer((_, response) => void response.write("a")));
const connected = (): net.Socket => net.connect(quiet).on("error", ignore);
const response = () => new http.ServerResponse(new http.IncomingMessage(new net.Socket()));
const sink = (): stream.Writable => new stream.PassThrough();
/** A client that sends something, and then resets the connection. */
const reset = (server: net.Server, text = "a") => void server.on("error", ignore).listen(0, "127.0.0.1", () => {
  const client = net.connect((server.address() as net.AddressInfo).port, "127.0.0.1").on("error", ignore);
  client.write(text, () => setTimeout(() => client.resetAndDestroy(), 100));
});
const visit = (server: http.Server) => void net.connect(serve(server)).on("error", ignore).write("GET / HTTP/1.1\\r\\nHost: a\\r\\n\\r\\n");
const UPGRADE = "GET / HTTP/1.1\\r\\nHost: a\\r\\nConnection: upgrade\\r\\nUpgrade: a\\r\\n\\r\\n";
const taken = dgram.createSocket("udp4").on("error", ignore);
await new Promise<void>((resolve) => taken.bind(0, "127.0.0.1", resolve));
`;

export const IN_NODE = {
  ...table("setHeader appendHeader", (name) => [`OutgoingMessage.${name}`, `response().${name}("a", bad)`]),
  "ServerResponse.writeHead": [`response().writeHead(far)`, `response().writeHead(200, { a: bad })`],
  ...table("http.request http.get https.request https.get", (name) => [name, `${name}(bad).on("error", ignore)`]),
  ...table("spawn fork", (name) => [`child_process.${name}`, `child_process.${name}(bad).on("error", ignore)`]),
  "child_process.spawnSync": `child_process.spawnSync(bad)`,
  "crypto.createHash": `crypto.createHash(bad)`,
  ...table("createHmac hash", (name) => [`crypto.${name}`, `crypto.${name}(bad, "")`]),
  ...table("alloc allocUnsafe", (name) => [`Buffer.${name}`, `Buffer.${name}(-far)`]),
  ...table("Int UInt Uint", (name) => [`Buffer.write${name}*`, `Buffer.alloc(1).write${name}8(far)`]),
  "Buffer.writeBig*": `Buffer.alloc(1).writeBigInt64LE(1n, far)`,
  ...table("randomBytes randomInt", (name) => [`crypto.${name}`, `crypto.${name}(-far)`]),
  "Server.listen": `net.createServer().on("error", ignore).listen(far, "127.0.0.1")`,
};

export const CALLS_IN_NODE = {
  ...table("randomBytes randomInt", (name) => [`crypto.${name}`, `crypto.${name}(8, ƒ)`]),
  "crypto.randomFill": `crypto.randomFill(Buffer.alloc(1), ƒ)`,
  "crypto.pbkdf2": `crypto.pbkdf2("a", "b", 1, 8, "sha1", ƒ)`,
  "crypto.scrypt": `crypto.scrypt("a", "b", 8, ƒ)`,
  "crypto.hkdf": `crypto.hkdf("sha1", "a", "b", "c", 8, ƒ)`,
  ...table("write end", (name) => [`Writable.${name}`, `sink().${name}("a", ƒ)`]),
  ...table("write end", (name) => [`WritableStream.${name}`, `(sink() as NodeJS.WritableStream).${name}("a", ƒ)`]),
  ...table("write end", (name) => [`Socket.${name}`, `connected().${name}("a", ƒ)`]),
  "Socket.connect": `new net.Socket().on("error", ignore).connect(quiet, ƒ)`,
  "Socket.setTimeout": `connected().setTimeout(10, ƒ)`,
  ...table("connect createConnection", (name) => [`net.${name}`, `net.${name}(quiet, ƒ).on("error", ignore)`]),
  ...table("request get", (name) => [
    `http.${name}`,
    `http.${name}({ socketPath: answering }, ƒ).on("error", ignore).end()`,
  ]),
  "Interface.question": `readline.createInterface(stream.Readable.from(["a\\n"])).question("", ƒ)`,
  "ReadStream.close": `fs.createReadStream(import.meta.filename).on("error", ignore).close(ƒ)`,
  "WriteStream.close": `fs.createWriteStream("written").on("error", ignore).close(ƒ)`,
  "ClientRequest.setTimeout": `http.get({ socketPath: quiet }).on("error", ignore).setTimeout(10, ƒ)`,
  "IncomingMessage.setTimeout": `http.get({ socketPath: answering }, (each) => each.setTimeout(10, ƒ)).on("error", ignore)`,
  "OutgoingMessage.setTimeout": `visit(http.createServer((_, each) => each.setTimeout(10, ƒ)))`,
  "Server.setTimeout": `visit(http.createServer().setTimeout(10, ƒ))`,
  "Server.getConnections": `net.createServer().getConnections(ƒ)`,
  ...table("Writable Duplex", (name) => [
    `new ${name}`,
    `stream.Readable.from(["a"]).on("error", ignore).pipe(new stream.${name}({ construct: (done) => done(), write: ƒ }))`,
  ]),
  "new Transform": `new stream.Transform({ construct: (done) => done(), transform: ƒ }).write("a")`,
};

const nowhere = "{ socketPath: missing }";

export const EVENTS = {
  "child_process.spawn": `child_process.spawn(missing)`,
  "child_process.fork": `child_process.fork("a", { execPath: missing })`,
  ...table("createReadStream createWriteStream", (name) => [`fs.${name}`, `fs.${name}(missing)`]),
  "FileHandle.createReadStream": `(await fsp.open(".")).createReadStream().resume()`,
  "FileHandle.createWriteStream": `(await fsp.open(import.meta.filename)).createWriteStream().write("a")`,
  ...table("BrotliDecompress Gunzip Inflate InflateRaw Unzip", (name) => [
    `zlib.create${name}`,
    `zlib.create${name}().end("not compressed, not at all")`,
  ]),
  ...table("http.request http.get https.request https.get", (name) => [name, `${name}(${nowhere}).end()`]),
  ...table("net.connect net.createConnection tls.connect", (name) => [name, `${name}({ path: missing })`]),
  "http2.connect": `http2.connect("http://localhost", { createConnection: () => net.connect(missing) })`,
  "net:new Socket": `new net.Socket().connect(missing)`,
  "dgram.createSocket": `dgram.createSocket("udp4").bind(taken.address().port, "127.0.0.1")`,
  "worker_threads:new Worker": `new threads.Worker(missing)`,
  ...table(
    "http.createServer https.createServer http2.createServer http2.createSecureServer tls.createServer",
    (name) => [name, `${name}().listen(missing)`],
  ),
  ...table("http https net", (name) => [`${name}:new Server`, `new ${name}.Server().listen(missing)`]),
  "net.createServer": [`net.createServer().listen(missing)`, `reset(net.createServer((socket) => socket.resume()))`],
  ...Object.fromEntries(
    words("on once addListener prependListener prependOnceListener").flatMap((name) => [
      [`net:Server.${name}`, `reset(net.createServer().${name}("connection", (socket) => socket.resume()))`],
      [`http:Server.${name}`, `reset(http.createServer().${name}("upgrade", (_, socket) => socket.resume()), UPGRADE)`],
    ]),
  ),
};

/** These need a certificate before they call back. They share their code with those of `net` and `http`. */
export const needsCertificate = (key) => /^(?:https\.(?:request|get)|(?:tls|https):Server\..*)$/.test(key);

/*
 * The functions of the web platform and of Node that fail only through bugs, such as a wrong kind of argument.
 * What neither this nor the other tables name is unknown. They also override the patterns here, and `strict.ts` takes
 * out those that refuse a value which their types allow. What it leaves, here and in the language, fails only on:
 *
 * - the shape of the program: a node appended to itself, a frozen object, a cycle or a bigint in `JSON.stringify`,
 *   `reduce` of an empty array without a start, `matchAll` with a pattern that is not global, a second `listen`;
 * - sizes that the program works out, as in `new Array(n)`, `padStart` and `getRandomValues`, and the end of memory;
 * - names that are written in the source and not computed, such as an encoding, a signal or a namespace;
 * - a policy of the page, such as Trusted Types, which makes every use fail alike.
 */

import { each, type Table } from "./builtin.ts";

const DOCUMENTS = `Node.* ChildNode.* ParentNode.* NonElementParentNode.* Element.* Document.* DocumentFragment.*
  DocumentOrShadowRoot.* ShadowRoot.* CharacterData.* Text.* NodeList*.* NamedNodeMap.* HTML*Element.* HTML*Collection*.*
  SVG*Element.* DOMTokenList.* DOMRect*.* DOMParser.* XMLSerializer.* CSSStyle*Declaration*.* CSS.escape CSS.supports
  Range.* Selection.* TreeWalker.* DataTransfer.* FileList.* MediaQueryList.* Animatable.* Animation.* Path2D.*
  CanvasCompositing.* CanvasDrawPath.* CanvasPath.* CanvasRect.* CanvasState.* CanvasText.* CanvasTransform.*
  CanvasPathDrawingStyles.* CanvasFillStrokeStyles.* CanvasGradient.*`;
const WINDOWS = `alert confirm prompt focus blur close print scroll scrollBy scrollTo getComputedStyle getSelection matchMedia
  reportError cancelAnimationFrame cancelIdleCallback History.back History.forward History.go Location.reload
  Location.toString Storage.getItem Storage.removeItem Storage.clear Storage.key`;
const EVENTS = `*Event.* *.removeEventListener removeEventListener *.dispatchEvent dispatchEvent *Observer.*
  AbortController.* AbortSignal.static.* WebSocket.close EventSource.close MessagePort.close MessagePort.start`;
const DATA = `URL.* URLSearchParams.* Headers.* FormData.* Blob.slice Blob.stream TextEncoder.* TextDecoder.*
  Response.static.error Crypto.randomUUID Crypto.getRandomValues SubtleCrypto.digest
  ReadableStream.getReader ReadableStream.tee ReadableStream.pipeThrough WritableStream.getWriter
  *Reader.releaseLock *Writer.releaseLock *StreamDefaultController.*`;
const WEB_CLASSES = `*Event EventTarget AbortController DOMException DOMParser XMLSerializer Image Audio Option Path2D
  URLSearchParams Headers FormData Blob File FileReader TextEncoder TextDecoder MessageChannel
  ReadableStream WritableStream TransformStream TextEncoderStream TextDecoderStream`;

const PROCESS = `exit cwd uptime umask memoryUsage cpuUsage resourceUsage emitWarning getuid getgid geteuid getegid`;
const OS = `arch availableParallelism cpus endianness freemem homedir hostname loadavg machine platform release tmpdir
  totalmem type uptime version`;
const UTIL = `format formatWithOptions inspect isDeepStrictEqual inherits styleText stripVTControlCharacters
  getSystemErrorName toUSVString debuglog promisify parseEnv`;
const CRYPTO = `createHash createHmac hash createSecretKey getHashes getRandomValues randomBytes randomFillSync randomInt
  randomUUID pbkdf2Sync scryptSync hkdfSync`;
const EMITTERS = `off removeListener removeAllListeners setMaxListeners getMaxListeners listenerCount listeners
  rawListeners eventNames`;
/** They report a failure as an `error` event. */
const STREAMS = `Stream.pipe Readable.* Writable.* Duplex.* ReadStream.* WriteStream.* Socket.* WritableStream.write
  WritableStream.end ReadableStream.pipe ReadableStream.pause ReadableStream.resume ReadableStream.setEncoding
  fs.createReadStream fs.createWriteStream FileHandle.createReadStream FileHandle.createWriteStream zlib.create*
  IncomingMessage.* OutgoingMessage.* ServerResponse.* ClientRequest.* Server.* ChildProcess.kill ChildProcess.ref
  ChildProcess.unref readline.createInterface readline/promises.createInterface Interface.* FSWatcher.*`;
const NODE_DATA = `PlatformPath.* path.* Buffer.* Hash.* Hmac.* StringDecoder.* Stats*.* Dirent.* querystring.*
  url.format util/types.* HRTime HRTime.* MemoryUsageFn MemoryUsageFn.* Timeout.* Immediate.* RefCounted.* tty.isatty
  AsyncLocalStorage.getStore AsyncLocalStorage.enterWith AsyncLocalStorage.disable module.createRequire
  module.isBuiltin net.isIP* DebugLogger fs.unwatchFile Error.captureStackTrace RelativeIndexable.at`;
const NODE_CLASSES = `EventEmitter Readable Writable Duplex Transform PassThrough StringDecoder AsyncLocalStorage Agent
  Socket AssertionError`;

export const SAFE: Table = {
  ...each("", "Console.* Performance.* clearTimeout clearInterval clearImmediate timers.clear*", {}),
  ...each("", `${DOCUMENTS} ${WINDOWS} ${EVENTS} ${DATA}`, {}),
  ...each("new ", `${WEB_CLASSES} ${NODE_CLASSES}`, {}),
  ...each("Process.", PROCESS, {}),
  ...each("os.", OS, {}),
  ...each("util.", UTIL, {}),
  ...each("crypto.", CRYPTO, {}),
  ...each("*.", EMITTERS, {}),
  ...each("", `${STREAMS} ${NODE_DATA}`, {}),
};

/* Which of Node's objects emit an `error` event when the world fails them? Without a listener, that ends the process. */

import type { Emission, Table } from "../packs/pack.ts";
import { itemsOf } from "../packs/paths.ts";
import { SYSTEM_ERROR } from "./node.ts";

const errors = [SYSTEM_ERROR];
const made: Emission = { at: "$result", errors };
const listening: Emission = { ...made, after: "listen" };
const SUBSCRIBERS = "{on,once,addListener,prependListener,prependOnceListener}";

const EMISSIONS: Table<readonly Emission[]> = {
  // `exec` and `execFile` listen by themselves.
  "child_process.{spawn,fork}": [made],
  "{fs,FileHandle}.{createReadStream,createWriteStream}": [made],
  // A compressor takes any bytes.
  "zlib.create{BrotliDecompress,Gunzip,Inflate,InflateRaw,Unzip}": [made],
  "{http,https}.{request,get}, net.{connect,createConnection}, {tls,http2}.connect": [made],
  "net:new Socket": [{ ...made, after: "connect" }],
  "dgram.createSocket": [{ ...made, after: "bind" }],
  "worker_threads:new Worker": [{ ...made, errors: ["Error"] }],
  "{http,https,http2}.createServer, http2.createSecureServer, {http,https,net}:new Server": [listening],
  "net.createServer": [listening, { at: "$last$0", event: "connection", errors }],
  "tls.createServer": [listening, { at: "$last$0", event: "secureConnection", errors }],
  [`net:Server.${SUBSCRIBERS}`]: [{ at: "$1$0", event: "connection", errors }],
  [`tls:Server.${SUBSCRIBERS}`]: [{ at: "$1$0", event: "secureConnection", errors }],
  // An HTTP server listens to its sockets, until it hands one over.
  [`{http,https}:Server.${SUBSCRIBERS}`]: [{ at: "$1$1", event: "upgrade, connect", errors }],
};

/** By the keys of built-ins. One that several modules have starts with the module, as in `net:Server.on`. */
export const EMITTERS: Table<readonly Emission[]> = Object.fromEntries(
  Object.entries(EMISSIONS).flatMap(([keys, emissions]) => itemsOf(keys).map((key) => [key, emissions])),
);

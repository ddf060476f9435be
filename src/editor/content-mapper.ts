import { createMessageConnection } from "vscode-languageserver/node";
import { mapContent } from "./mapped-content.ts";

/* The process that stock TypeScript starts for `"contentMappers": [{ "package": "errorscript" }]`. */

const connection = createMessageConnection(process.stdin, process.stdout);
connection.onRequest("initialize", () => ({ positionEncoding: "utf-16", diagnosticSource: "errorscript" }));
connection.onRequest("openProject", () => ({}));
connection.onRequest("closeProject", () => null);
connection.onRequest("transform", ({ content, fileName }: { content: string; fileName: string }) =>
  mapContent(content, fileName),
);
connection.listen();

/* Puts a report, and the script and styles that show it, into one file that needs no network. */

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { FORMAT, type Report } from "./format.ts";
import { packReport } from "./shared-lists.ts";

export function toHtml(report: Report): string {
  const asset = (name: string): string => readFileSync(new URL(`./report-page.${name}`, import.meta.url), "utf8");
  const [script, style] = [asset("js"), asset("css")];
  const allow = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  // Only this holds the project's text. Without a `<`, nothing in it can end the element.
  const data = packReport(report).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="${FORMAT}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${allow(script)}; style-src ${allow(style)}">
<title>Errors</title>
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript. <code>etsc --report errors.json</code> writes the same as data.</noscript>
<script type="application/json" id="report">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}

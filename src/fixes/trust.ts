import { modify } from "jsonc-parser";
import { Target, type Fix } from "./fix.ts";
import { lineBreakOf } from "../text/lines.ts";
import { replace } from "../text/edits.ts";

/** Adds a package to `trustedPackages` in the config. A list replaces the one that it extends, so all of it is written. */
export function trustPackage({ analysis }: Target, name: string): Fix | undefined {
  const { path, configFiles, language } = analysis.program.config;
  const text = path && configFiles.get(path);
  if (!text) return undefined;
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: indent !== "\t", tabSize: indent.length, eol: lineBreakOf(text) };
  const changes = modify(text, ["errorscript", "trustedPackages"], [...language.trustedPackages, name], {
    formattingOptions,
  });
  const edits = changes.map(({ offset, length, content }) => replace({ start: offset, end: offset + length }, content));
  return { title: `Trust the package '${name}'`, edits, elsewhere: { path, text } };
}

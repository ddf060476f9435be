import { relativePath } from "../../text/paths.ts";

/*
 * Next reads some exports from the text of a route's file, before any loader. Where it cannot parse the file it goes on
 * without them and without a word, so that a proxy would lose its matcher.
 */

const ROUTE_FILE =
  /^(?:src\/)?(?:proxy|middleware|pages\/.+|app\/(?:.+\/)?(?:page|layout|route|sitemap|(?:apple-)?icon\d?|(?:opengraph|twitter)-image\d?))\.etsx?$/;
const STATIC_EXPORT =
  /^[ \t]*export\s+(?:const|(?:async\s+)?function)\s+(config|runtime|maxDuration|preferredRegion|generateSitemaps|generateImageMetadata)\b/m;

/** Says what Next would overlook in a file, if anything. */
export function overlookedExport(text: string, path: string, root: string): string | undefined {
  const file = relativePath(root, path);
  const name = ROUTE_FILE.test(file) ? STATIC_EXPORT.exec(text)?.[1] : undefined;
  return (
    name &&
    `${file}: Next.js would ignore the export '${name}', which it reads only from JavaScript and TypeScript. ` +
      "Keep this file as TypeScript, and import its code from an .ets file."
  );
}

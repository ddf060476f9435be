import { posix } from "node:path";
import type { Plugin, ViteDevServer } from "vite";

const ENTRY = /(?<=<script\b[^>]{0,500}?\ssrc\s*=\s*["']?)(?!\w+:|\/\/)[^"'\s>?]*\.etsx?(?:\?t=\d+)?(?=["'\s>])/gi;

/**
 * Vite adds `?import` to each import of an extension that it does not know, but not to the `<script>` of a page. A
 * browser runs a module once for each URL, so an entry that is also imported, as by Fast Refresh, would run twice.
 */
export function entryUrls(): Plugin {
  return {
    name: "errorscript:entry-urls",
    apply: "serve",
    transformIndexHtml: {
      order: "post",
      async handler(html, { server, path }) {
        const sources = /\.etsx?\b/.test(html) ? (html.match(ENTRY) ?? []) : [];
        const urls = await Promise.all(sources.map((source) => asImported(source, path, server!)));
        return urls.length > 0 ? html.replace(ENTRY, () => urls.shift()!) : html;
      },
    },
  };
}

/** Releases of Vite differ in the order of the query, so the module's import of itself is copied if it has one. */
async function asImported(source: string, page: string, server: ViteDevServer): Promise<string> {
  const [file = "", time] = source.split("?");
  const { base } = server.config;
  const url = file.startsWith("/") ? file : posix.join(base, posix.dirname(page), file);
  const module = await server.transformRequest(url.replace(base, "/")).catch(() => null);
  const own = module?.code.match(/(?<=\bfrom ["'])[^"']+/g)?.find((each) => each.startsWith(`${url}?`));
  return own && /[?&]import\b/.test(own) ? own : `${file}?import${time ? `&${time}` : ""}`;
}

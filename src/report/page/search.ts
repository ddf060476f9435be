/* Finds items by every name that their details show, and a route by an address that it answers. */

import type { Item, Section } from "./sections.ts";

const searched = new WeakMap<Item, string>();

/** `/users/42?tab=posts` or `https://example.com/users/42` is an address of `/users/:id`. */
function isAddressOf(route: string, word: string): boolean {
  const path = word.replace(/^\w+:\/\/[^/]*/, "").replace(/[?#].*/, "");
  if (!path.startsWith("/") || route === "/*") return false;
  const parts = route.toLowerCase().split("/").filter(Boolean);
  const pattern = parts.map((part) => {
    if (/^\[\[\.\.\.|^\{?\*|^:.*[*?]$|^\$$/.test(part)) return part.endsWith("?") ? "(?:/[^/]+)?" : "(?:/.*)?";
    if (part.startsWith("[...")) return "/.+";
    return /^[:[{$]/.test(part) ? "/[^/]+" : `/${part.replace(/[^\w]/g, "\\$&")}`;
  });
  return new RegExp(`^${pattern.join("")}/?$`).test(path);
}

/** The items that have every word of the query. */
export function search({ items }: Section, query: string): readonly Item[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return items;
  return items.filter((item) => {
    if (!searched.has(item))
      searched.set(item, [item.title, item.subtitle, item.label, ...new Set(item.keywords())].join("\n").toLowerCase());
    return words.every(
      (word) => searched.get(item)!.includes(word) || item.routes?.().some((route) => isAddressOf(route, word)),
    );
  });
}

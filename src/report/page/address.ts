/* The part of the URL that names a place in the page: `#entries/GET-/users?q=user`. */

export type SectionId = "problems" | "entries" | "errors" | "known";

export interface Address {
  readonly section: string;
  readonly id?: string;
  readonly query?: string;
}

export function hrefOf({ section, id, query }: Address): string {
  const item = id === undefined ? "" : `/${encodeURIComponent(id).replace(/%2F|%3A|%40/g, decodeURIComponent)}`;
  return `#${section}${item}${query ? `?${new URLSearchParams({ q: query })}` : ""}`;
}

export function addressIn(hash: string): Address {
  const [, section = "", id, parameters] = /^#([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/.exec(hash) ?? [];
  return { section, id: id && decoded(id), query: new URLSearchParams(parameters).get("q") ?? "" };
}

/** A link that was cut short leads to no item. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/* How are a program's routers put together, and what does a request pass on its way to an entry point? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { addTo, uniqueBy } from "../../text/collections.ts";
import { isInstalled } from "../../text/paths.ts";
import { BOUNDS } from "../bounds.ts";
import type { Flow, Query } from "../flow/flow.ts";
import { listQuery } from "../flow/list-query.ts";
import { findAncestor, isAmbient, isCall, isFunction } from "../tree/nodes.ts";
import { definitionOf } from "./definitions.ts";
import { membersOf, type Part } from "./parts.ts";
import { registrationsIn, type Registered } from "./registrations.ts";
import { routerFor, routerOf, withBases, type Router } from "./routers.ts";
import { expand, NOT_WRITTEN } from "./text.ts";

/** A registration, with its router and its paths. */
export interface Attached {
  readonly registered: Registered;
  readonly router: Router;
  readonly paths: readonly string[];
  /** For a prefix, the paths that it leaves out. */
  readonly except: readonly string[];
  /** For a mount. */
  readonly child?: Router;
  readonly name?: string;
}

const ATTACHES = /^(?:middleware|errorHandler|boundary|router|prefix|key)$/;

export const attachmentsIn: Query<readonly Attached[]> = listQuery((flow, file) =>
  flow.read(registrationsIn, file).flatMap((registered): Attached[] => {
    const { rule, site, parts } = registered;
    if (!ATTACHES.test(rule.as)) return [];
    const [paths, except] = [rule.path, rule.except].map((each) =>
      each ? expand(flow, site, each).filter(Boolean) : [],
    );
    const attached = { registered, router: routerFor(flow, registered), paths: paths!, except: except! };
    if (rule.as !== "router" || rule.at === undefined) return [attached];
    const mountsOf = (part: Part, above: readonly string[]): Attached[] => {
      const names = rule.name ? [...above, ...expand(flow, site, rule.name, part)] : above;
      // In `router({ a: { b } })`, a plain object is a router too.
      const isNested =
        rule.name && ts.isObjectLiteralExpression(definitionOf(flow, part.node)) && above.length < BOUNDS.partNesting;
      if (isNested) return membersOf(flow, part, undefined).flatMap((member) => mountsOf(member, names));
      return [{ ...attached, child: routerOf(flow, part.node), name: names.join(".") }];
    };
    return parts.flatMap((part) => mountsOf(part, []));
  }),
);

/** One way to an entry point. */
export interface Way {
  readonly path: string;
  /** The names under which its routers are mounted, parted by dots. */
  readonly name: string;
  /** What applies to it on each router that the request passes, from the outside in. */
  readonly levels: readonly (readonly Attached[])[];
  /** Whether it starts at a router that is mounted somewhere unseen, where more may apply. */
  readonly isLoose?: boolean;
}

export class Wiring {
  /** The members that some table keeps unique. */
  readonly keys: Part[] = [];
  readonly #attached = new Map<Router["key"], Attached[]>();
  readonly #mounts = new Map<Router["key"], Attached[]>();

  constructor(all: readonly Attached[]) {
    for (const each of all) {
      const { rule, parts } = each.registered;
      if (rule.as === "key") this.keys.push(...parts);
      else if (!each.child) addTo(this.#attached, each.router.key, each);
      for (let child = each.child; child; child = child.inner) addTo(this.#mounts, child.key, each);
    }
  }

  /** One for each way in which the router is mounted. `at` is where the entry point, or the router below, is added. */
  waysTo(
    router: Router,
    path: string,
    at: Node,
    below: readonly Attached[] = [],
    named = new Map<string, string>(),
  ): Way[] {
    const mounts = this.#mountsOf(router).filter((mount) => !below.includes(mount) && mount.router.key !== router.key);
    const ways = (mounts.length > 0 ? mounts : [undefined]).flatMap((mount): Way[] => {
      const keys = new Set([...withBases(router), ...withBases(mount?.child)].map(({ key }) => key));
      const attached = [...keys].flatMap((key) => this.#attached.get(key) ?? []);
      const level = attached.filter((each) => applies(each, path, at));
      const own = new Map(named);
      const full = attached.reduceRight((rest, each) => withPrefix(each, rest, own), path);
      if (!mount || below.length > BOUNDS.partNesting)
        return [{ path: joined(full), name: "", levels: [level], isLoose: isLoose(router, attached) }];
      return (mount.paths.length > 0 ? mount.paths : [""])
        .flatMap((start) =>
          this.waysTo(mount.router, joined(start, full), mount.registered.site.node, [...below, mount], own),
        )
        .map((way) => ({
          ...way,
          name: [way.name, mount.name].filter(Boolean).join("."),
          levels: [...way.levels, level],
        }));
    });
    return uniqueBy(ways, (way) => `${way.path} ${way.name}`).slice(0, BOUNDS.waysToEntry);
  }

  #mountsOf(router: Router | undefined): readonly Attached[] {
    return router ? (this.#mounts.get(router.key) ?? this.#mountsOf(router.base)) : [];
  }
}

/** A router that is no application, or that the project does not make itself. */
function isLoose(router: Router, attached: readonly Attached[]): boolean {
  const { key } = withBases(router)[0]!;
  const isMade = typeof key === "string" || isCall(key) || isAmbient(key) || ts.isSourceFile(key);
  return !isMade || attached.some(({ registered: { rule } }) => rule.as === "router" && rule.at === undefined);
}

/** A named prefix of a router that the framework keeps is a default, which the nearest one of that name replaces. */
function withPrefix(
  { registered: { rule }, paths: [own = ""], except }: Attached,
  path: string,
  named: Map<string, string>,
): string {
  if (rule.as !== "prefix" || except.some((pattern) => !pattern.includes(NOT_WRITTEN) && covers(pattern, path)))
    return path;
  if (!rule.name) return joined(own, path);
  if (!named.has(rule.name)) named.set(rule.name, own);
  return rule.on?.startsWith("$") ? path : joined(named.get(rule.name)!, path);
}

function applies({ registered: { rule, site }, paths }: Attached, path: string, at: Node): boolean {
  if (
    rule.as === "prefix" ||
    rule.as === "router" ||
    (paths.length > 0 && !paths.some((pattern) => covers(pattern, path)))
  )
    return false;
  const scopeOf = (node: Node): Node => findAncestor(node.parent, isFunction) ?? node.getSourceFile();
  // Which of two functions runs first is not known.
  if (!rule.reach || rule.reach === "all" || scopeOf(site.node) !== scopeOf(at)) return true;
  return rule.reach === "later" ? site.node.end < at.end : site.node.end > at.end;
}

/** Whether a path is a pattern's, or lies below it. */
function covers(pattern: string, path: string): boolean {
  const [, start = "", rest] = /^(.*?)(\/?\{?\/?\*\w*\}?)?$/.exec(pattern)!;
  const source = joined(start)
    .replace(/^\/$/, "")
    .replace(/[.+?^${}()|[\]\\]/g, "\\$&")
    .replace(/\/:\w+/g, "/[^/]+")
    .replace(new RegExp(`/?[*${NOT_WRITTEN}]`, "g"), ".*");
  return new RegExp(`^${source}${rest?.[0] === "*" ? "" : "(?:/|$)"}`).test(joined(path));
}

export function joined(...parts: readonly string[]): string {
  return `/${parts.join("/").split("/").filter(Boolean).join("/")}`;
}

export const wiringOfProgram: Query<Wiring, object> = {
  bottom: new Wiring([]),
  isLast: true,
  same: () => false,
  compute: (flow: Flow) => new Wiring(ownCodeOf(flow).flatMap((file) => flow.read(attachmentsIn, file))),
};

export const PROGRAM = {};

export function ownCodeOf(flow: Flow): ts.SourceFile[] {
  return flow.files.filter((file) => !file.isDeclarationFile && !isInstalled(file.fileName) && !flow.isTest(file));
}

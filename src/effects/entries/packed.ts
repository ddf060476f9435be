/* The entry points that packs name, each with the errors of the middleware before it. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { caughtBy } from "../flow/bodies/sites.ts";
import type { Flow } from "../flow/flow.ts";
import { uncaughtChannels } from "../flow/platform/callbacks.ts";
import { join, joinAll, NO_EFFECT } from "../model/effect.ts";
import { idOf } from "../model/keys.ts";
import { NOTHING } from "../model/value.ts";
import { bodyOf, contains, isCall, nameOf, unwrap } from "../tree/nodes.ts";
import { codeOf, failuresAt } from "./code.ts";
import { exitsOf, givenToNext, seenFromOutside } from "./exits.ts";
import type { Course, EntryKind, EntryPoint, Exit, Layer } from "./exits.ts";
import type { Part } from "./parts.ts";
import type { Registered } from "./registrations.ts";
import { exitsOfRendering } from "./rendering.ts";
import { routerFor } from "./routers.ts";
import { expand } from "./text.ts";
import { PROGRAM, wiringOfProgram, type Attached, type Way } from "./wiring.ts";

/** Nothing is mounted above these, and no middleware comes before them. */
const STANDS_ALONE = /^(?:effect|event|query|mutation|render|plugin)$/;
const NO_ENTRY = /^(?:router|prefix|key|boundary|receiver|sender|test)$/;
const ALONE: Way = { path: "", name: "", levels: [] };

export function packedEntries(flow: Flow, registered: Registered): EntryPoint[] {
  const { rule, parts } = registered;
  if (NO_ENTRY.test(rule.as) || rule.fails) return [];
  // Members and exports are each an entry point. Arguments are the middleware and the handler of one.
  const isOne =
    /^(?:query|mutation|route)$/.test(rule.as) && !/\$(?:key|holder)/.test(`${rule.name}${rule.method}${rule.path}`);
  return (isOne ? [parts] : parts.map((part) => [part])).flatMap((group) => entriesOf(flow, registered, group));
}

function entriesOf(flow: Flow, registered: Registered, parts: readonly Part[]): EntryPoint[] {
  const { rule, site, installed } = registered;
  const own = parts.map((part) => layerOf(flow, registered, part));
  const subject = parts.at(-1)!;
  const isHelper = rule.as === "middleware" || rule.as === "errorHandler";
  const kind = (isHelper ? "middleware" : rule.as) as EntryKind;
  const isShown = /^(?:route|page|procedure|loader|job|render)$/.test(kind);
  // `app.use(cors())` and `onClick={props.onClick}` have no code here.
  if (!isShown && own.every(({ code }) => code.functions.length === 0)) return [];

  const texts = (template: string | undefined): (string | undefined)[] =>
    template === undefined ? [undefined] : expand(flow, site, template, subject).map((text) => text || undefined);
  const [name] = texts(rule.name);
  const node = placeOf(registered, subject, isHelper);
  const paths = isHelper ? texts(rule.path).slice(0, 1) : texts(rule.path);
  return paths.flatMap((path) => {
    const ways = STANDS_ALONE.test(kind)
      ? [ALONE]
      : flow.read(wiringOfProgram, PROGRAM).waysTo(routerFor(flow, registered), path ?? "", site.node);
    const hasPath = path !== undefined || kind === "route" || (kind === "page" && rule.path !== undefined);
    return (hasPath || kind === "procedure" ? ways : ways.slice(0, 1)).flatMap((way) => {
      const exits = exitsOnWay(flow, registered, own, way, subject);
      const fullName = [kind === "procedure" && way.name, name].filter(Boolean).join(".") || undefined;
      return texts(rule.method).map((method) => ({
        kind,
        node,
        name: fullName ?? (isHelper && subject.holder ? memberName(subject) : undefined),
        method: method?.toUpperCase(),
        path: hasPath ? way.path : undefined,
        isNamed: isHelper
          ? !!subject.holder
          : fullName !== undefined && (!!registered.home || /^(?:procedure|job)$/.test(kind)),
        owner: installed.label,
        exits,
      }));
    });
  });
}

/** Where it is handed over, unless one call hands over many. */
function placeOf({ rule, site }: Registered, { node, key }: Part, isHelper: boolean): Node {
  const isMember =
    key !== undefined && (isHelper || !/^(?:route|query|mutation)$/.test(rule.as) || rule.name !== undefined);
  return site.decorated && !isHelper
    ? node
    : (isCall(site.node) && !isMember) || ts.isJsxOpeningLikeElement(site.node)
      ? site.node
      : node;
}

function memberName({ node, key }: Part): string {
  return [ts.isClassDeclaration(node.parent) && nameOf(node.parent), key].filter(Boolean).join(".");
}

function layerOf(flow: Flow, registered: Registered, part: Part): Layer {
  return { registered, code: codeOf(flow, part) };
}

function layersOf(flow: Flow, { registered }: Attached): Layer[] {
  const { site, rule, parts } = registered;
  const key = `layers ${rule.as} ${rule.at} ${idOf(site.node)}`;
  return flow.once<Layer[]>(key, [], () =>
    (rule.fails ? parts.slice(0, 1) : parts).map((part) =>
      rule.fails ? { registered, code: NO_CODE } : layerOf(flow, registered, part),
    ),
  );
}

const NO_CODE: Layer["code"] = { value: NOTHING, functions: [], failures: NO_EFFECT };

function exitsOnWay(
  flow: Flow,
  end: Registered,
  own: readonly Layer[],
  { levels, isLoose }: Way,
  subject: Part,
): Exit[] {
  const { as } = end.rule;
  const having = (level: readonly Attached[], role: string): Attached[] =>
    level.filter(
      ({ registered }) =>
        registered.rule.as === role && !(registered.rule === end.rule && registered.site.node === end.site.node),
    );
  const exits: Exit[] = [];
  let handlers: Layer[] = [];
  const pass = (layer: Layer, isCounted: boolean): void => {
    if (isCounted) exits.push(...exitsOfLayer(flow, { layer, handlers, end, isLoose }));
    if (layer.registered.rule.wraps) handlers = [layer, ...handlers];
  };
  for (const level of levels) {
    // Of those that reach back to earlier routes the first gets the error, and of others the last that was set.
    const added = having(level, "errorHandler").flatMap((each) => layersOf(flow, each));
    const inOrder = added[0]?.registered.rule.reach === "earlier" ? added : added.toReversed();
    if (as !== "errorHandler") handlers = [...inOrder, ...handlers];
    for (const layer of having(level, "middleware").flatMap((each) => layersOf(flow, each)))
      pass(layer, as !== "middleware" && as !== "errorHandler");
  }
  if (as !== "render" && as !== "page") {
    for (const layer of own) pass(layer, true);
    return exits;
  }
  const boundary = levels.flatMap((level) => having(level, "boundary")).at(-1)?.registered.parts[0]?.node;
  return [...exits, ...exitsOfRendering(flow, subject.node, { layer: own[0]!, handlers, end, boundary })];
}

function exitsOfLayer(flow: Flow, course: Course): Exit[] {
  const { layer } = course;
  const exits = flow.once<Exit[]>(`exits ${idOf(layer.registered.site.node)} ${keyOfCode(layer)}`, [], () =>
    ownExitsOf(flow, layer),
  );
  return exits.map((exit) => ({ ...exit, course }));
}

function keyOfCode({ code, registered }: Layer): string {
  return `${registered.rule.at} ${[...code.value.shapes.keys(), ...code.failures.keys()].join()}`;
}

function ownExitsOf(flow: Flow, { registered, code }: Layer): Exit[] {
  const { rule, site, declaration, when } = registered;
  const { value, functions, failures } = code;
  const refuses = functions.some((each) => mayRefuse(flow, each.declaration));
  const made = failuresAt(flow, [...(rule.fails ?? []), ...((refuses && rule.refuses) || [])], site, declaration);
  const given = joinAll(functions.map((each) => givenToNext(flow, each, rule.next)));
  const answered = functions.flatMap((handler) =>
    [...flow.outlineOf(handler.declaration).guarded.keys()]
      .filter((statement) => contains(handler.declaration, statement))
      .map((statement): Exit => {
        const effect = seenFromOutside(flow, handler, flow.read(caughtBy, statement));
        return { channel: "answered", receiver: "framework", effect, clause: statement.catchClause };
      }),
  );
  return [
    ...exitsOf(flow, value, "framework", uncaughtChannels(when)),
    {
      channel: rule.next ? "next" : "rejects",
      receiver: "framework",
      effect: join(given, failures, made),
    } satisfies Exit,
    ...(typeof rule.outcome === "number" ? answered : []),
  ].filter(({ effect }) => effect.size > 0);
}

function mayRefuse(flow: Flow, owner: Node): boolean {
  const returns = bodyOf(owner) ? flow.outlineOf(owner).bodies.get(owner)!.returns : [];
  return returns.some((each) => unwrap(each).kind !== ts.SyntaxKind.TrueKeyword);
}

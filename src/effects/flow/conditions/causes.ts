/* What leads to a `throw` in the project: the content of a value, the world, or something else? */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { effectOfTerm, joinAll, rewrite, thrownIn, withFacts } from "../../model/effect.ts";
import { factsOf, PLAIN, textOfSource } from "../../model/facts.ts";
import type { Effect, Facts, Source } from "../../model/types.ts";
import { branchAt, type Branch } from "../../tree/branches.ts";
import { contains, findAncestor, isFunction, kindTest, textOf, unwrap } from "../../tree/nodes.ts";
import { isImport, lookUp } from "../../tree/scopes.ts";
import type { Flow } from "../flow.ts";
import { SourceFinder } from "./sources.ts";
import type { Question } from "../../questions/question.ts";

const WORLD_GLOBALS = /^(?:process|fetch|navigator|Deno|Bun|import\.meta)$/;
const WORLD_MODULES = /^(?:node:)?(?:fs|os|net|dns|https?|child_process|process)(?:\/promises)?$/;

function isOfWorld({ name }: Source): boolean {
  if (!name) return false;
  const [binding] = ts.isIdentifier(name.node) ? lookUp(name.node) : [];
  if (!binding) return WORLD_GLOBALS.test(name.text);
  const statement = isImport(binding)
    ? (findAncestor(binding, ts.isImportDeclaration) as ts.ImportDeclaration | undefined)
    : undefined;
  return WORLD_MODULES.test(textOf(statement?.moduleSpecifier) ?? "");
}

const isJoining: (node: Node) => boolean = kindTest(
  Kind.AmpersandAmpersandToken,
  Kind.BarBarToken,
  Kind.QuestionQuestionToken,
);

/** The sources of each side of each comparison in a test. */
function sidesOf(finder: SourceFinder, expression: Node): Source[][][] {
  const test = unwrap(expression);
  if (ts.isPrefixUnaryExpression(test)) return sidesOf(finder, test.operand);
  if (!ts.isBinaryExpression(test) || test.operatorToken.kind === Kind.InstanceOfKeyword) return [[finder.of(test)]];
  if (isJoining(test.operatorToken)) return [...sidesOf(finder, test.left), ...sidesOf(finder, test.right)];
  return [[finder.of(test.left), finder.of(test.right)]];
}

/** A value is judged by its content too where it is compared with a setting, or with another of its own parts. */
function asOneValue(sides: Source[][]): Source[][] {
  const isSetting = (source: Source): boolean => /^(?:process|import\.meta)\.env\./.test(textOfSource(source));
  const given = sides.filter((side) => !side.every(isSetting));
  const [first, ...others] = given.flat();
  const isPart = ({ parameter, through }: Source): boolean =>
    !!parameter &&
    parameter.owner === first!.parameter?.owner &&
    parameter.index === first!.parameter.index &&
    through.length === 0;
  return first && [first, ...others].every(isPart) ? [given.flat()] : sides;
}

/** A flag chooses what a function does, and is no content. */
function isFlag({ parameter, steps }: Source): boolean {
  const declaration =
    parameter && steps.length === 0
      ? (parameter.owner as ts.FunctionDeclaration).parameters[parameter.index]
      : undefined;
  const kind = (declaration?.type ?? declaration?.initializer)?.kind;
  return kind === Kind.BooleanKeyword || kind === Kind.TrueKeyword || kind === Kind.FalseKeyword;
}

function factsOfTest(flow: Flow, { test }: Branch): Facts {
  const comparisons = sidesOf(new SourceFinder(flow), test).map(asOneValue);
  const sources = comparisons.flat(2);
  if (sources.some(isOfWorld)) return factsOf("world");
  // What the program holds decides too, as it does in `used > quota`.
  const isState = (source: Source): boolean => !source.parameter && !textOfSource(source).includes("()");
  const isContent =
    sources.some((each) => each.parameter && !isFlag(each)) &&
    !sources.some(isState) &&
    comparisons.every((sides) => sides.filter((side) => side.length > 0).length < 2);
  return isContent
    ? factsOf(
        "input",
        sources.filter((each) => !isFlag(each)),
      )
    : factsOf("own", sources);
}

/** It is answered when nothing else is open. */
const isQuiet: Question<Node, true> = { isPatient: true, answer: (_, nodes) => nodes.map(() => true) };

/** A handler's error has the causes of what it handles. A failure of the world explains all that no caller can cause. */
function factsOfHandler(flow: Flow, site: Node, handled: Effect): Facts[] {
  const all = thrownIn(handled)
    .map(({ facts }) => facts)
    .filter(({ cause }) => cause !== "own");
  const sure = all.filter(
    ({ cause, from: [first] }) => cause === "world" || (first?.parameter && first.through.length === 0),
  );
  if (sure.some(({ cause }) => cause === "world")) return sure;
  // Such a failure may be on its way, and a cycle would keep what was claimed too early. Packages take the first wait.
  if (!flow.ask(isQuiet, site.parent) || !flow.ask(isQuiet, site)) return sure;
  return all.length > 0 ? all : [PLAIN];
}

/** Gives the errors that start at a `throw` or a `reject` their cause. `handledIn` says what a handler is given. */
export function withCauses(
  flow: Flow,
  site: Node,
  effect: Effect,
  handledIn: (scope: Node) => Effect | undefined,
): Effect {
  if (!flow.tracksCauses || !thrownIn(effect).some(({ trace, source }) => !trace && !source)) return effect;
  const scope = findAncestor(site, (node) => isFunction(node) || ts.isCatchClause(node)) ?? site.getSourceFile();
  const handled = handledIn(scope);
  const branch = branchAt(site);
  const causes = handled
    ? factsOfHandler(flow, site, handled)
    : [branch && contains(scope, branch.at) ? factsOfTest(flow, branch) : PLAIN];
  return rewrite(effect, (term) => {
    if (term.kind !== "thrown" || term.trace || term.source) return undefined;
    const variants = flow.isWaiting
      ? []
      : causes.map(({ cause, from }) => withFacts(term, factsOf(cause, from, term.facts.members)));
    return joinAll(variants.map(effectOfTerm));
  });
}

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { caughtBy } from "../effects/flow/bodies/sites.ts";
import { errorsIn } from "../effects/model/effect.ts";
import { simplify, type ErrorType } from "../effects/model/error-type.ts";
import { findAll, textOf } from "../effects/tree/nodes.ts";
import { catchVariableOf } from "../effects/tree/scopes.ts";
import { insertAt } from "../text/edits.ts";
import type { Fix, Target } from "./fix.ts";
import { Namer } from "./namer.ts";

export interface Tests {
  /** A condition for each error, the most derived first, by the name of what it tests for. */
  readonly conditions: ReadonlyMap<string, string>;
  /** Whether every error meets one of them. */
  readonly isComplete: boolean;
}

export function testsFor(namer: Namer, errors: readonly ErrorType[], variable: string, at: Node): Tests {
  const tests = simplify(errors)
    .sort((a, b) => b.lineage.length - a.lineage.length)
    .map((error): [string, string] | undefined => {
      const primitive = /^(?:string|number|bigint|symbol)$/.exec(error.primitive ?? error.key)?.[0];
      const name = primitive ?? namer.classOf(error, at);
      return name === undefined
        ? undefined
        : [name, primitive ? `typeof ${variable} === "${name}"` : `${variable} instanceof ${name}`];
    });
  // An error that had to be widened to `Error` would take the others' branches.
  const found = tests
    .filter((test) => test !== undefined)
    .sort((a, b) => Number(a[0] === "Error") - Number(b[0] === "Error"));
  return { conditions: new Map(found), isComplete: found.length === tests.length };
}

/** `if (e instanceof A) { ... } else if (e instanceof B) { ... }` */
export function branchLines(conditions: ReadonlyMap<string, string>, otherwise?: string): string[] {
  const branches = [...conditions].flatMap(([name, condition], index) => [
    `${index === 0 ? "" : "} else "}if (${condition}) {`,
    `\t// TODO: handle ${name}`,
  ]);
  return [...branches, ...(otherwise ? ["} else {", `\t${otherwise}`] : []), "}"];
}

/** A name for a catch variable that the code does not use. */
export function freshName(code: string): string {
  let name = "error";
  for (let suffix = 2; new RegExp(`\\b${name}\\b`).test(code); suffix++) name = `error${suffix}`;
  return name;
}

/** Adds a branch to a `catch` for each error that it does not test for yet. */
export function addBranches(target: Target, clause: ts.CatchClause): Fix | undefined {
  const declared = catchVariableOf(clause)?.declaration.name;
  const name = declared ? textOf(declared) : freshName(clause.block.getText());
  if (name === undefined) return undefined;
  const isTest = (node: Node): boolean =>
    ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  const tested = findAll(clause.block, isTest).map((test) => (test as ts.BinaryExpression).right.getText());
  const errors = target.analysis.solve((flow) => errorsIn(flow.read(caughtBy, clause.parent)));
  const namer = new Namer(target);
  const { conditions } = testsFor(
    namer,
    errors.filter(({ text }) => !tested.includes(text)),
    name,
    clause,
  );
  if (conditions.size === 0) return undefined;

  const { start, end } = target.rangeOf(clause);
  const afterHead = declared ? target.rangeOf(declared).end : start + "catch".length;
  const annotated = target.source.extensions.catches.find(({ binding }) => binding.end === afterHead);
  const inside = target.text.indexOf("{", annotated?.type.end ?? afterHead) + 1;
  const rest = target.text.slice(inside, end);
  const lines = branchLines(conditions).map((line) => `\t${line}`);
  const closing = /^[ \t]*[\r\n]/.test(rest) ? [] : [rest.trim() === "}" ? "" : "\t"];
  const blanks = closing.length > 0 ? /^[ \t]*/.exec(rest)![0].length : 0;
  const edits = [
    ...(declared ? [] : [insertAt(afterHead, ` (${name})`)]),
    { start: inside, end: inside + blanks, text: target.linesAt(start, [...lines, ...closing]) },
  ];
  return { title: "Add an instanceof branch for each error", edits: [...edits, ...namer.imports] };
}

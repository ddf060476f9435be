import * as ts from "typescript/ast";
import { rangeAt, type Diagnostic, type Location } from "../diagnostics/diagnostic.ts";
import { caughtBy } from "../effects/flow/bodies/sites.ts";
import { errorsIn } from "../effects/model/effect.ts";
import { findAncestor, isFunction, nodeAround } from "../effects/tree/nodes.ts";
import { catchClauseOf, lookUp } from "../effects/tree/scopes.ts";
import { insertAt } from "../text/edits.ts";
import { testsFor } from "./branches.ts";
import type { Fix, Target } from "./fix.ts";
import { Namer } from "./namer.ts";
import { indentInside } from "./wrap.ts";

const MISSING_MEMBER = 2339;

/** `log(e.port);`   ->   `if (e instanceof BadPort) { log(e.port); }`, where only some of the caught errors have a `port`. */
export function guardUse(target: Target, diagnostic: Diagnostic & Location): Fix | undefined {
  if (diagnostic.source !== "typescript" || diagnostic.code !== MISSING_MEMBER) return undefined;
  const { source, analysis } = target;
  const { checker } = analysis;
  const offset = source.lowered.editedStart(rangeAt(source.lines, diagnostic).start);
  const access = nodeAround(analysis.program.treeOf(source)!, offset, offset + 1).parent;
  if (!ts.isPropertyAccessExpression(access) || !ts.isIdentifier(access.expression)) return undefined;
  const variable = access.expression;
  const [declaration] = lookUp(variable);
  const clause = declaration && catchClauseOf(declaration);
  const statement = findAncestor(access, (node) => ts.isStatement(node) || isFunction(node))!;
  // Any other statement declares something, or decides what runs next.
  if (!clause || !ts.isExpressionStatement(statement) || !ts.isBlock(statement.parent)) return undefined;

  const type = checker.getTypeAtLocation(variable);
  const fitting = (type.isUnionType() ? type.getTypes() : [type])
    .filter((each) => checker.getPropertyOfType(each, access.name.text))
    .map((each) => each.getSymbol()?.name);
  const caught = analysis.solve((flow) => errorsIn(flow.read(caughtBy, clause.parent)));
  const errors = caught.filter(({ kind, lineage }) => kind === "class" && fitting.includes(lineage[0]?.name));
  const namer = new Namer(target);
  const { conditions, isComplete } = testsFor(namer, errors, variable.text, statement);
  // A class that cannot be named here has become an ancestor, which may lack the member.
  const isExact = [...conditions.keys()].every((name) => fitting.includes(name.split(".").at(-1)));
  if (conditions.size === 0 || !isComplete || !isExact) return undefined;

  const range = target.rangeOf(statement);
  const test = [...conditions.values()].join(" || ");
  const edits = [
    insertAt(range.start, `if (${test}) {${target.linesAt(range.start, ["\t"])}`),
    ...indentInside(target, statement, range, 1),
    insertAt(range.end, target.linesAt(range.start, ["}"])),
  ];
  return { title: `Test for ${[...conditions.keys()].join(" or ")} first`, edits: [...edits, ...namer.imports] };
}

import { encloses, type Range } from "../../text/range.ts";
import { walk, type Node } from "../estree/node.ts";
import type { Parsed, Variable } from "./typescript-eslint.ts";

/*
 * To the TypeScript that ESLint uses, a catch variable is `unknown` or `any`, and so is all that is read from it. Its
 * real type is ErrorScript's to check, so what the rules on unsafe values say about it is wrong.
 */

const RULES_ON_VALUES =
  /\/(?:no-unsafe-(?:argument|assignment|call|member-access|return|unary-minus)|restrict-[\w-]+|only-throw-error|prefer-promise-reject-errors|no-base-to-string|strict-boolean-expressions|no-unnecessary-(?:condition|type-assertion)|switch-exhaustiveness-check|use-unknown-in-catch-callback-variable)$/;

/** An expression that comes from a catch variable, and the handler that it stands in. */
interface CaughtValue extends Range {
  readonly handler: Range;
}

/** From the parser to the processor, by path. */
const noted = new Map<string, readonly CaughtValue[]>();

const rangeOf = ({ range: [start, end] }: Node): Range => ({ start, end });

/** The parameter of a `catch`, or of a function that is written in `.catch(...)` or `.then(ok, ...)`. */
function typedParameter(node: Node, parent: Node | undefined): Node | undefined {
  const method = ((parent?.callee as Node | undefined)?.property as Node | undefined)?.name;
  const position = method === "catch" ? 0 : method === "then" ? 1 : -1;
  const isHandler = (parent?.arguments as Node[] | undefined)?.[position] === node;
  const parameter =
    node.type === "CatchClause" ? (node.param as Node | null) : isHandler && (node.params as Node[])?.[0];
  if (!parameter) return undefined;
  const written = ((parameter.typeAnnotation as Node | undefined)?.typeAnnotation as Node | undefined)?.type;
  return written === "TSAnyKeyword" || written === "TSUnknownKeyword" ? undefined : parameter;
}

/** Whether `parent` has its type from `child`: `e.issues[0].path.join()`. */
function isReadFrom(parent: Node, child: Node): boolean {
  const isWrapper = ["ChainExpression", "TSNonNullExpression", "AwaitExpression", "LogicalExpression"].includes(
    parent.type,
  );
  const isArm = parent.type === "ConditionalExpression" && parent.test !== child;
  return isWrapper || isArm || parent.object === child || parent.callee === child;
}

export function noteCaughtValues(path: string, { ast, scopeManager }: Parsed): void {
  const parents = new Map<Node, Node | undefined>();
  const handlers = new Map<Node, Node>();
  walk(ast, (node, ancestors) => {
    parents.set(node, ancestors.at(-1));
    const parameter = typedParameter(node, ancestors.at(-1));
    if (parameter) handlers.set(node, parameter);
  });

  const values: CaughtValue[] = [];
  for (const [node, parameter] of handlers) {
    const handler = rangeOf(node);
    const declared = scopeManager.getDeclaredVariables(node);
    const variables = new Set<Variable>(
      declared.filter(({ identifiers }) => identifiers.some((name) => encloses(rangeOf(parameter), rangeOf(name)))),
    );
    const declare = (by: Node): void => scopeManager.getDeclaredVariables(by).forEach((each) => variables.add(each));
    values.push({ ...rangeOf(parameter), handler });
    for (const variable of variables) {
      for (let { identifier: value } of variable.references) {
        while (parents.get(value) && isReadFrom(parents.get(value)!, value)) value = parents.get(value)!;
        values.push({ ...rangeOf(value), handler });
        // `const { code } = e`, `for (const issue of e.issues)` and `e.issues.map((issue) => ...)`.
        const parent = parents.get(value);
        if (parent?.init === value) declare(parent);
        if (parent?.type === "ForOfStatement" && parent.right === value) declare(parent.left as Node);
        for (let call = value; call.callee || call.object; call = (call.callee ?? call.object) as Node)
          (call.arguments as Node[] | undefined)?.forEach(declare);
      }
    }
  }
  noted.set(path, values);
}

/** Gives the test for the messages on a file that was just parsed. */
export function takeCaughtValues(path: string): (rule: string, place: Range) => boolean {
  const values = noted.get(path) ?? [];
  noted.delete(path);
  return (rule, place) =>
    RULES_ON_VALUES.test(rule) &&
    values.some(({ start, end, handler }) => encloses(handler, place) && start < place.end && place.start < end);
}

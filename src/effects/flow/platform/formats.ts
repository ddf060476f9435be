/* Can the value that a model's error comes `from` be seen not to lead to it? */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { valuesIn } from "../../model/condition.ts";
import { isSubset, NUMBERS } from "../../model/value-set.ts";
import { Evaluator } from "../conditions/evaluate.ts";
import type { Arguments } from "../../model/types.ts";
import type { ErrorModel } from "../../packs/pack.ts";
import { indexesAt, pathsIn, type Path } from "../../packs/paths.ts";
import { hasProperty } from "../../questions/known-functions.ts";
import { branchAt } from "../../tree/branches.ts";
import {
  argumentsOf,
  armsOf,
  calleeOf,
  constantInitializerOf,
  isCall,
  isFunctionLiteral,
  kindTest,
  methodNameOf,
  nameOf,
  receiverOf,
  textOf,
  unwrap,
  type Call,
} from "../../tree/nodes.ts";
import { lookUp } from "../../tree/scopes.ts";
import type { Flow } from "../flow.ts";
import { constantOf } from "../lookup/constants.ts";
import { declarationsOf } from "../lookup/names.ts";
import { sampleFor } from "../lookup/samples.ts";
import { indexesOf } from "./callbacks.ts";
import { asyncFunctionsKeptBy } from "./kept.ts";

export function isRuledOut(flow: Flow, { check, format, from, unlessAfter }: ErrorModel, args: Arguments): boolean {
  if (unlessAfter && isCalledOnResultOf(flow, args, unlessAfter)) return true;
  const paths = pathsIn(from ?? "$0");
  const { root, steps } = paths[0]!;
  if (format === "synchronous")
    return asyncFunctionsKeptBy(root === "this" ? args.receiver() : args.at(Number(root))).length === 0;
  const node = format && args.nodeAt(Number(root));
  if (node && format === "nonEmpty") return isFilled(flow, node, steps[0] === "[]");
  if (
    format === "header" &&
    args.count < Infinity &&
    indexesOf(args).every((index) => fitsHeader(flow, args.nodeAt(index)))
  )
    return true;
  const url = node && format === "url" ? constantOf(node, (part) => sampleFor(flow, part)) : undefined;
  if (url !== undefined) return URL.canParse(url, "http://localhost");
  // A constant that a check refused would be a bug on every run.
  return !!check && from !== undefined && args.count < Infinity && paths.every((path) => isConstantAt(path, args));
}

/** `schema.catch(0).parse(value)`, or the same through a constant. Until TypeScript has answered, it is. */
function isCalledOnResultOf(flow: Flow, { site }: Arguments, method: string): boolean {
  const receiver = site && receiverOf(calleeOf(site as Call));
  const written = receiver && unwrap(receiver);
  const declared = written && ts.isIdentifier(written) ? declarationsOf(flow, written) : null;
  const made = declared?.declarations[0] ? constantInitializerOf(declared.declarations[0]) : written;
  return declared === undefined || (!!made && isCall(unwrap(made)) && methodNameOf(unwrap(made) as Call) === method);
}

/** A constant, a number, or text that is made of those. */
function fitsHeader(flow: Flow, expression: Node | undefined): boolean {
  const node = expression && unwrap(expression);
  if (!node || isWrittenOut(node)) return !!node;
  if (ts.isTemplateExpression(node)) return node.templateSpans.every((span) => fitsHeader(flow, span.expression));
  if (ts.isCallExpression(node) && textOf(node.expression) === "String") return fitsHeader(flow, node.arguments[0]);
  if (ts.isBinaryExpression(node) && /^[-+*/%]$/.test(node.operatorToken.getText()))
    return node.operatorToken.kind !== Kind.PlusToken || (fitsHeader(flow, node.left) && fitsHeader(flow, node.right));
  return isSubset(valuesIn(new Evaluator(flow).typed(node)), NUMBERS);
}

/** `input.at.f()`, or `at.f()` where that was taken from an object. */
export function isCalledOnMember({ site }: Arguments): boolean {
  const receiver = site && receiverOf(calleeOf(site as Call));
  const node = receiver && unwrap(receiver);
  const [declaration] = node && ts.isIdentifier(node) ? lookUp(node) : [];
  const value = declaration ? (constantInitializerOf(declaration) ?? declaration) : node;
  return !!value && (ts.isBindingElement(value) || ts.isAccessExpression(unwrap(value)));
}

/** With `isList`, only an array can be empty. Code that has looked at a length is taken to have looked at this one. */
function isFilled(flow: Flow, argument: Node, isList: boolean): boolean {
  const node = unwrap(argument);
  if (ts.isArrayLiteralExpression(node)) return node.elements.some((each) => !ts.isSpreadElement(each));
  if (ts.isObjectLiteralExpression(node)) return isList || node.properties.some((each) => !ts.isSpreadAssignment(each));
  for (let branch = branchAt(node); branch; branch = branch.outer)
    if (/\.(?:length|size)\b/.test(branch.test.getText())) return true;
  return isList && flow.ask(hasProperty("length"), node) !== "yes";
}

/** What is left out counts as constant. */
function isConstantAt({ root, steps: [step] }: Path, args: Arguments): boolean {
  if (root === "result") return false;
  const nodes =
    root === "this"
      ? [args.site && receiverOf(calleeOf(args.site as Call))]
      : indexesAt(root, indexesOf(args)).map((index) => args.nodeAt(index));
  return nodes.every((node) => node && isWrittenOut(node, step?.startsWith(".") ? step.slice(1) : undefined));
}

const isKeyword = kindTest(Kind.TrueKeyword, Kind.FalseKeyword, Kind.NullKeyword);

/** With `member`, only that of an object counts. */
function isWrittenOut(expression: Node, member?: string): boolean {
  return armsOf(expression).every((node) => {
    if (ts.isObjectLiteralExpression(node)) {
      return node.properties.every((each) => {
        const name = nameOf(each);
        if (name === undefined) return false;
        const isLookedAt = member === undefined || name === member;
        return !isLookedAt || (ts.isPropertyAssignment(each) && isWrittenOut(each.initializer));
      });
    }
    if (ts.isArrayLiteralExpression(node)) return node.elements.every((each) => isWrittenOut(each));
    // Such as `new Date()`.
    if (ts.isNewExpression(node) && ts.isIdentifier(node.expression) && lookUp(node.expression).length === 0)
      return argumentsOf(node).every((each) => isWrittenOut(each));
    return isKeyword(node) || isFunctionLiteral(node) || textOf(node) === "undefined" || constantOf(node) !== undefined;
  });
}

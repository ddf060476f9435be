/* Which expressions give a text that cannot spoil a pattern or a number? Each has a sample that stands for it. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { fileNameOf } from "../../../program/node-memo.ts";
import { isInstalled } from "../../../text/paths.ts";
import { builtinName, isBuiltin } from "../../builtins/identify.ts";
import { isSubset, NUMBERS, primitivesIn } from "../../model/value-set.ts";
import { valuesAt } from "../../questions/constants.ts";
import {
  argumentsOf,
  bodyOf,
  constantInitializerOf,
  methodNameOf,
  nameOf,
  receiverOf,
  textOf,
  unwrap,
} from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";
import { declarationsOf } from "./names.ts";

/** `BigInt` takes them all, short of a bug. */
const WHOLE_NUMBER =
  /\.(?:length|size|M(?:AX|IN)_SAFE_INTEGER)$|^Date\.(?:now|getTime)$|^Math\.(?:round|floor|ceil|trunc)$/;
/** What Lodash and its kin export. */
const PUBLISHED_ESCAPE = /^escape(?:String)?Reg[eE]xp?$/;
/** Each of these can make a pattern invalid. */
const SPECIAL = [..."\\()[*+?"];

/** While TypeScript is being asked, there is a sample. */
export function sampleFor(flow: Flow, node: Node): string | undefined {
  if (ts.isTemplateSpan(node)) return sampleOfHole(flow, node.expression);
  if (ts.isCallExpression(node) && escapesByItself(node)) return "a";
  const used = ts.isCallExpression(node) ? unwrap(node.expression) : node;
  if (!ts.isPropertyAccessExpression(used) && (used === node || !ts.isIdentifier(used))) return undefined;
  const declarations = declarationsOf(flow, used)?.declarations;
  if (!declarations) return "1";
  if (declarations.length === 0) return undefined;
  if (declarations.every((each) => isBuiltin(each) && WHOLE_NUMBER.test(builtinName(each)))) return "1";
  // Like some patterns that were compiled before, this one is not valid with the flag `u`.
  if (declarations.every((each) => isBuiltin(each) && builtinName(each) === "RegExp.source")) return "\\-";
  return used !== node && declarations.every(isEscapingFunction) ? "a" : undefined;
}

/** A hole in a template is harmless if its type is a number, or one of some plain words. */
function sampleOfHole(flow: Flow, hole: Node): string | undefined {
  const values = flow.ask(valuesAt(undefined), hole);
  if (!values || isSubset(values, NUMBERS)) return "1";
  const words = primitivesIn(values)?.map(String);
  return words?.every((word) => /^[\w=]*$/.test(word))
    ? (words.find((word) => /\D/.test(word)) ?? words[0])
    : undefined;
}

function isEscapingFunction(declaration: Node): boolean {
  if (isBuiltin(declaration)) return builtinName(declaration) === "RegExp.escape";
  if (isInstalled(fileNameOf(declaration))) return PUBLISHED_ESCAPE.test(nameOf(declaration) ?? "");
  const initializer = constantInitializerOf(declaration);
  const body = bodyOf(initializer ? unwrap(initializer) : declaration);
  const [only, second] = body && ts.isBlock(body) ? body.statements : [];
  const result = only ? !second && ts.isReturnStatement(only) && only.expression : body;
  return !!result && escapesByItself(unwrap(result));
}

/** `text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")`, with any pattern and replacement that have the same effect. */
function escapesByItself(node: Node): boolean {
  if (!ts.isCallExpression(node) || !/^replace(?:All)?$/.test(methodNameOf(node) ?? "")) return false;
  const [pattern, replacement] = argumentsOf(node).map(unwrap);
  if (!pattern || !ts.isRegularExpressionLiteral(pattern) || !replacement || ts.isIdentifier(replacement)) return false;
  const end = pattern.text.lastIndexOf("/");
  try {
    const special = new RegExp(pattern.text.slice(1, end), pattern.text.slice(end + 1));
    const escaped = (text: string): string => text.replace(special, textOf(replacement) ?? "$&");
    if (SPECIAL.every((each) => escaped(each + each) === `\\${each}\\${each}`)) return true;
    // `.replace(/-/g, "\\x2d")` may follow, if it leaves the escapes as they are.
    const isHarmless = SPECIAL.every((each) => escaped(`\\${each}`) === `\\${each}`);
    return (
      isHarmless &&
      /^\\x[\da-f]{2}$/i.test(textOf(replacement) ?? "") &&
      escapesByItself(unwrap(receiverOf(node.expression)!))
    );
  } catch {
    return false;
  }
}

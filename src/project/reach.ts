import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Checker } from "typescript/sync";
import { IN_FULL } from "../effects/questions/describe.ts";
import { headerOf } from "../effects/tree/headers.ts";
import { bodyOf, nodeAround } from "../effects/tree/nodes.ts";
import { inferenceKey, type Inference } from "../program/inference.ts";
import { shift, type Range } from "../text/range.ts";
import { reachOfNeutralEdit } from "./type-neutral-edits.ts";
import type { Checkers, Counterparts } from "./revision.ts";

/** Function types can read the same and still stand for other functions. A class is written as `import("a").B`. */
const NAMES_FUNCTION = /\((?!")|typeof /;

/**
 * The parts of the old tree outside of which a change leaves all types as they were.
 * `undefined` if it may change what the file exports.
 */
export function reachOf(change: Counterparts, checkers: Checkers): Range[] | undefined {
  const { before, after, edit } = change;
  const { lowered } = before.source;
  const isEdited = before.source.text !== after.source.text;
  const inTree = ({ start, end }: Range): Range => ({
    start: lowered.editedOffset(start),
    end: lowered.editedOffset(end),
  });
  const sealedAround = (range: Range): Range | undefined => sealedFunctionAround(inTree(range), change, checkers);

  const reach: Range[] = [];
  for (const inference of changedInferences(change)) {
    const sealed = !isEdited && inference.reach ? inTree(inference.reach) : sealedAround(inference);
    if (!sealed) return undefined;
    reach.push(sealed);
  }
  if (!isEdited) return reach;
  const sealed = reachOfNeutralEdit(inTree(edit), change, checkers) ?? sealedAround(edit);
  return sealed && [...reach, sealed];
}

/** The inferences that came or went. An edit brings no new ones, so all of them have their place in the old text. */
function changedInferences({ before, after, edit }: Counterparts): Inference[] {
  const moved = (each: Inference): string =>
    inferenceKey({ ...each, start: shift(edit, each.start)!, end: shift(edit, each.end)! });
  const [had, has] = [new Set(before.source.inferences.map(moved)), new Set(after.source.inferences.map(inferenceKey))];
  return [
    ...before.source.inferences.filter((each) => !has.has(moved(each))),
    ...after.source.inferences.filter((each) => !had.has(inferenceKey(each))),
  ];
}

/** The outermost function around a range, if it or one inside it keeps its type. */
function sealedFunctionAround(range: Range, change: Counterparts, checkers: Checkers): Range | undefined {
  let outermost: Node | undefined;
  for (let node = nodeAround(change.before.tree, range.start, range.end); node.parent; node = node.parent) {
    const body = bodyOf(node);
    if (!body || range.start <= body.getStart() || range.end >= body.end) continue;
    if (outermost || keepsType(node, change, checkers)) outermost = node;
  }
  return outermost && { start: outermost.pos, end: outermost.end };
}

function keepsType(node: Node, change: Counterparts, checkers: Checkers): boolean {
  const counterpart = change.of(bodyOf(node)!)?.parent;
  if (!counterpart || node.flags & ts.NodeFlags.JavaScriptFile) return false;
  // A field without a type takes the one that the constructor gives it.
  if (ts.isConstructorDeclaration(node)) {
    const { members } = node.parent as ts.ClassLikeDeclaration;
    return members.every((member) => !ts.isPropertyDeclaration(member) || member.type || member.initializer);
  }
  if (headerOf(node).returnType) return true;
  const text = resultText(checkers.before, node);
  return !NAMES_FUNCTION.test(text) && text === resultText(checkers.after, counterpart);
}

function resultText(checker: Checker, declaration: Node): string {
  const signature = checker.getSignatureFromDeclaration(declaration);
  const predicate = checker.getTypePredicateOfSignature(signature);
  const text = checker.typeToString(predicate?.type ?? signature.getReturnType(), undefined, IN_FULL);
  return `${predicate?.parameterIndex} ${text}`;
}

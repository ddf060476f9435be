/*
 * Keeps valid what TypeScript accepts of a handler whose variable is `unknown`. A fallback after the last known error,
 * a cast or a comparison can fail only because we gave the variable a narrower type, so a file with complaints is
 * checked again without our types, and the two results are compared.
 */

import * as ts from "typescript/ast";
import type { Diagnostic as NativeDiagnostic } from "typescript/sync";
import type { Inference } from "../program/inference.ts";
import { encloses, type Range } from "../text/range.ts";
import { Source } from "../program/source.ts";
import { VirtualProgram } from "../program/virtual-program.ts";
import { findAncestor, isFunction, nodeAround } from "../effects/tree/nodes.ts";
import { isAboutLowering } from "../program/native-diagnostics.ts";

const IMPOSSIBLE_TESTS = new Set([2352, 2358, 2367, 2678]);
const MISSING_MEMBER = 2339;
/** The gap between `e` and the `name` of `e?.name`. */
const MAX_GAP = 2;

interface Complaint extends Range {
  readonly native: NativeDiagnostic;
}

/** Whether TypeScript takes a test, a cast or a branch to be impossible. */
function saysImpossible({ code, text }: NativeDiagnostic): boolean {
  return IMPOSSIBLE_TESTS.has(code) || (code === MISSING_MEMBER && text.endsWith("'never'."));
}

function isTypedVariable({ kind }: Inference): boolean {
  return kind === "catch" || kind === "handler";
}

function withUnknownVariables({ written, inferences, anchors }: Source): Source {
  const plain = inferences
    .filter(({ kind }) => kind !== "use")
    .map((each) => (isTypedVariable(each) ? { ...each, type: "unknown" } : each));
  return new Source(written, plain, anchors);
}

function complaintsIn(source: Source, diagnostics: readonly NativeDiagnostic[]): Complaint[] {
  return diagnostics.map((native) => ({
    native,
    ...source.lowered.originalRange({ start: native.pos, end: native.end }),
  }));
}

/** The diagnostics of each file, without those that only the types of its catch variables cause. */
export function withoutSoundHandlers(
  program: VirtualProgram,
  diagnostics: ReadonlyMap<Source, readonly NativeDiagnostic[]>,
): Map<Source, readonly NativeDiagnostic[]> {
  const result = new Map(diagnostics);
  const suspects = [...diagnostics].filter(
    ([{ inferences }, own]) => own.length > 0 && inferences.some(isTypedVariable),
  );
  if (suspects.length === 0) return result;
  const variants = suspects.map(([source]) => withUnknownVariables(source));
  const controls = program.withSources(variants, (plain) =>
    variants.map((variant) => {
      const found = plain.getSemanticDiagnostics(variant.virtualPath);
      return complaintsIn(
        variant,
        found.filter((each) => !isAboutLowering(each, variant)),
      );
    }),
  );
  suspects.forEach(([source, own], index) => {
    const kept = justified(complaintsIn(source, own), controls[index]!, handlersIn(program, source));
    result.set(
      source,
      kept.map(({ native }) => native),
    );
  });
  return result;
}

/** The handlers whose variable we typed, each before those inside it. */
function handlersIn(program: VirtualProgram, source: Source): Range[] {
  const tree = program.treeOf(source)!;
  const handlers = source.inferences.filter(isTypedVariable).flatMap(({ start }) => {
    const binding = nodeAround(tree, source.lowered.editedOffset(start));
    const handler = findAncestor(binding, (node) => ts.isCatchClause(node) || isFunction(node));
    return handler ? program.rangeOf(handler) : [];
  });
  return handlers.sort((a, b) => a.start - b.start);
}

function justified(
  typed: readonly Complaint[],
  control: readonly Complaint[],
  handlers: readonly Range[],
): Complaint[] {
  const isSame = (a: Complaint, b: Complaint): boolean => a.start === b.start && a.native.code === b.native.code;
  // Uses that need the type. TypeScript says nothing more of what follows from them, so its silence is no consent.
  const needs = control.filter((each) => !typed.some((other) => isSame(each, other)));
  return typed.filter((complaint) => {
    const touches = ({ start, end }: Range): boolean => start <= complaint.end && complaint.start <= end + MAX_GAP;
    if (control.some(touches)) return true;
    const handler = handlers.find((each) => encloses(each, complaint));
    const reliesOnType = needs.some((each) => !handler || encloses(handler, each));
    return reliesOnType && !saysImpossible(complaint.native);
  });
}

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { createDiagnostic } from "../diagnostics/catalogue.ts";
import type { Diagnostic, Location, RelatedLocation } from "../diagnostics/diagnostic.ts";
import type { Commented } from "../diagnostics/directives.ts";
import { builtinName } from "../effects/builtins/identify.ts";
import { stepsOf, type Trace } from "../effects/model/trace.ts";
import { keyOfDeclared, packsOf } from "../effects/packs/installed.ts";
import type { Finding } from "../effects/rules/finding.ts";
import {
  bodyOf,
  calleeOf,
  findAncestor,
  isAbstract,
  isCall,
  isSignature,
  nameOf,
  nodeAround,
  unwrap,
  type SignatureNode,
} from "../effects/tree/nodes.ts";
import type { Source } from "../program/source.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import { packageNameOf } from "../text/paths.ts";
import type { Place } from "../effects/packages/summary.ts";
import { fileNameOf } from "../program/node-memo.ts";

/* From the trees of the lowered program to places in the user's text. */

export function locateNode(program: VirtualProgram, node: Node): Location {
  return program.sourceOf(node).locate(program.rangeOf(node));
}

/** A method would start at its decorators, and a class takes up its file. */
export function shownPartOf(node: Node): Node {
  const isNamed = (bodyOf(node) && !ts.isExpression(node)) || ts.isClassLikeDeclaration(node);
  return (isNamed && (node as SignatureNode).name) || node;
}

/** Every call of a chain starts where the chain does. One on a later line is shown from its own name. */
export function fromLastCall(program: VirtualProgram, node: Node, location: Location): Location {
  const callee = isCall(node) ? unwrap(calleeOf(node)) : undefined;
  const name = callee && ts.isPropertyAccessExpression(callee) ? locateNode(program, callee.name) : undefined;
  return name && name.line > location.line ? { ...location, line: name.line, column: name.column } : location;
}

export function locateShown(program: VirtualProgram, node: Node): Location {
  const shown = shownPartOf(node);
  return fromLastCall(program, shown, locateNode(program, shown));
}

export function toDiagnostic(program: VirtualProgram, finding: Finding): Diagnostic {
  const { kind, values, node, trace, declarable, situation } = finding;
  const related = [trace, ...(finding.otherTraces ?? [])].flatMap((each) => pathOf(program, each, node));
  const help = declarable
    ? undefined
    : kind.helpWithoutClause?.[trace?.role === "event" ? "event" : situation === "callback" ? "callback" : "inPlace"];
  return { ...createDiagnostic(kind, values, locateNode(program, node), related), ...(help && { help }) };
}

/** The steps of a trace, but for a first one at the node that is reported. */
export function pathOf(program: VirtualProgram, trace: Trace | undefined, reported?: Node): RelatedLocation[] {
  return pathAlong(program, stepsOf(trace), reported);
}

export function pathAlong(program: VirtualProgram, steps: readonly Trace[], reported?: Node): RelatedLocation[] {
  return steps.flatMap((step, index) => {
    // A built-in is named where it is called: its declaration has nothing to show.
    const isImplied =
      step.role === "builtin" || (step.node === reported && step.role !== "event" && step.next?.role !== "builtin");
    if (step.place) return placeInPackage(step.place);
    return isImplied
      ? []
      : [{ ...locateNode(program, step.node), message: describeStep(program, step, steps[index - 1]) }];
  });
}

function placeInPackage({ file, line, column }: Place): RelatedLocation {
  const owner = packageNameOf(file);
  const message = `Raised here, as is known from reading the installed JavaScript${owner ? ` of '${owner}'` : ""}.`;
  return { file, line, column: column + 1, endLine: line, endColumn: column + 2, message };
}

const ORIGINS = {
  throw: "Thrown here.",
  reject: "Rejected here.",
  clause: "Declared here.",
  implementation: "Implemented here.",
  listener: "This listener is called.",
} as const;

function describeUnknown(program: VirtualProgram, node: Node): string {
  const isDeclared = isSignature(node) || ts.isClassLikeDeclaration(node);
  const name = isDeclared
    ? nameOf(findAncestor(node, (each) => nameOf(each) !== undefined) ?? node)
    : siteName(program, node);
  const subject = `The errors of ${name ? `'${name}'` : "this code"} are not known`;
  const owner = packageNameOf(fileNameOf(node));
  if (owner) return `${subject}: it is in the package '${owner}'.`;
  return isDeclared
    ? `${subject}: ${isAbstract(node) ? "nothing implements it" : "it has no code here"}.`
    : `${subject}.`;
}

function describePacked({ config }: VirtualProgram, declaration: Node, use: Node | undefined): string {
  const packs = packsOf(config);
  const name = keyOfDeclared(declaration);
  const found = packs.modelOf(declaration, name, use) ?? packs.modelOf(declaration, `new ${name}`, use);
  const { file, label, isTested } = found?.installed ?? packs.of(declaration, use)[0]!;
  const source = file ? `the pack '${file}'` : `ErrorScript's pack for ${label}`;
  return `'${name}' can fail, as is known from ${source}${isTested ? "" : ", which was not tested on this version"}.`;
}

function describeStep(program: VirtualProgram, { node, role, next }: Trace, previous: Trace | undefined): string {
  if (role === "pack") return describePacked(program, node, previous?.node);
  if (role === "event") return "This emitter has no listener for its 'error' event, which then ends the process.";
  if (next?.role === "builtin") return `The built-in '${builtinName(next.node)}' can fail here.`;
  if (role === "unknown") return describeUnknown(program, node);
  if (role !== "call" && role !== "builtin" && role !== "package")
    return next && role === "throw" ? "Thrown again here." : ORIGINS[role];
  const name = siteName(program, node);
  return name ? `Comes from '${name}'.` : "Comes from here.";
}

/** What is called at a site, if that has a short name. */
export function siteName(program: VirtualProgram, node: Node): string | undefined {
  const { start, end } = program.rangeOf(isCall(node) ? calleeOf(node) : node);
  const text = program.sourceOf(node).text.slice(start, end);
  return /^[\p{ID_Continue}$#?.]{1,60}$/u.test(text) ? text : /\.[\p{ID_Continue}$#]+$/u.exec(text.slice(-60))?.[0];
}

export function commentsOf(source: Source, tree: ts.SourceFile): Commented {
  return {
    path: source.path,
    lines: source.lines,
    isInComment(offset) {
      const at = source.lowered.editedOffset(offset);
      const node = nodeAround(tree, at);
      const isText = ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node) || ts.isRegularExpressionLiteral(node);
      return !ts.isJsxText(node) && !(isText && node.getStart() <= at);
    },
  };
}

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { SymbolFlags, TypeFormatFlags, type Checker, type Signature, type Symbol } from "typescript/sync";
import { calledValue, operationOf } from "../effects/flow/calls/calls.ts";
import { valueOfDeclared } from "../effects/flow/values/declarations.ts";
import type { Flow } from "../effects/flow/flow.ts";
import { resultOfFunction, thrownByFunction } from "../effects/flow/bodies/summaries.ts";
import { errorsIn, isOpen, openIn, variablesIn } from "../effects/model/effect.ts";
import { describeErrors } from "../effects/model/error-type.ts";
import { AWAIT, ITERATE } from "../effects/model/keys.ts";
import type { Effect, Value } from "../effects/model/types.ts";
import { CALL, closure, onlyShapeOf, seenAt, single } from "../effects/model/value.ts";
import {
  bodyOf,
  calleeOf,
  contains,
  isCall,
  isSignature,
  nameOf,
  parametersOf,
  type Call,
  type SignatureNode,
} from "../effects/tree/nodes.ts";
import { catchClauseOf } from "../effects/tree/scopes.ts";
import { restoreText } from "../program/restore.ts";
import { shortenUnions } from "../text/long-unions.ts";
import type { Range } from "../text/range.ts";
import { withoutImports, type Cursor } from "./cursor.ts";
import { withoutLinks } from "../effects/model/links.ts";
import { withoutParameters } from "../effects/flow/substitution/substitute.ts";
import { forAnyArguments } from "../effects/flow/bodies/sites.ts";
import { narrowAt } from "../effects/flow/handlers/narrowing.ts";
import { receivedBy } from "../effects/flow/bodies/thrown-values.ts";

export interface Hover {
  readonly range: Range;
  /** The declaration, with the effects as clauses. */
  readonly code: string;
  /** Markdown. */
  readonly notes: readonly string[];
}

export function hoverAt(cursor: Cursor): Hover | undefined {
  const { checker, name, session } = cursor;
  const named = name && !ts.isStringLiteral(name) ? checker.getSymbolAtLocation(name) : undefined;
  if (!name || !named) return undefined;
  const symbol = cursor.unaliased(named);
  const range = cursor.program.rangeOf(name);
  const documentation = checker.getDocumentationCommentOfSymbol(symbol);
  const use = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  const call = isCall(use.parent) && calleeOf(use.parent) === use ? use.parent : undefined;
  const signature = call ? checker.getResolvedSignature(call) : soleSignatureOf(checker, symbol, name);
  const isCallable = signature && !checker.isUnknownSignature(signature);
  if (cursor.source.written.hasBindingTags) {
    const declaration = symbol.valueDeclaration?.resolve();
    const found = session.analysis.solve((flow) =>
      isCallable ? describeEffects(flow, use, call) : declaration && describeCaught(flow, use, declaration),
    );
    return found ? { range, code: name.getText() + found.clauses, notes: found.remarks.filter(Boolean) } : undefined;
  }
  if (!isCallable)
    return { range, code: describeSymbol(checker, symbol, name), notes: [documentation].filter(Boolean) };

  const header = `${call && ts.isNewExpression(call) ? "new " : ""}${name.getText()}${withoutImports(restoreText(checker.signatureToString(signature, name), []))}`;
  if (!session.analysis.language.checkedErrors) return { range, code: header, notes: [documentation].filter(Boolean) };
  const { clauses, remarks } = session.analysis.solve((flow) => describeEffects(flow, use, call));
  return { range, code: header + clauses, notes: [...remarks, documentation].filter(Boolean) };
}

function soleSignatureOf(checker: Checker, symbol: Symbol, name: Node): Signature | undefined {
  if (isSignature(name.parent) && (name.parent as SignatureNode).name === name)
    return checker.getSignatureFromDeclaration(name.parent);
  const signatures =
    symbol.flags & SymbolFlags.Value ? checker.getTypeOfSymbolAtLocation(symbol, name).getCallSignatures() : [];
  return signatures.length === 1 ? signatures[0] : undefined;
}

const TYPE_KEYWORDS = [
  [SymbolFlags.Class, "class"],
  [SymbolFlags.Enum, "enum"],
  [SymbolFlags.TypeParameter, "(type parameter)"],
  [SymbolFlags.Module, "namespace"],
] as const;

function describeSymbol(checker: Checker, symbol: Symbol, name: Node): string {
  const text = name.getText();
  const isType = ts.isTypeReferenceNode(name.parent) || !(symbol.flags & SymbolFlags.Value);
  const keyword = TYPE_KEYWORDS.find(([flags]) => symbol.flags & flags)?.[1];
  if (keyword && !(symbol.flags & SymbolFlags.Function)) return `${keyword} ${text}`;
  if (isType && !(symbol.flags & SymbolFlags.TypeAlias)) return `interface ${text}`;
  if (isType)
    return `type ${text} = ${restoreText(checker.typeToString(checker.getDeclaredTypeOfSymbol(symbol), undefined, TypeFormatFlags.InTypeAlias))}`;
  return `${labelOf(symbol.valueDeclaration?.resolve())}${text}: ${restoreText(checker.typeToString(checker.getTypeAtLocation(name)))}`;
}

function labelOf(declaration: Node | undefined): string {
  if (!declaration) return "";
  if (catchClauseOf(declaration)) return "(catch variable) ";
  if (ts.isParameterDeclaration(declaration)) return "(parameter) ";
  if (ts.isVariableDeclaration(declaration)) return declaration.parent.flags & ts.NodeFlags.Const ? "const " : "let ";
  return ts.isBindingElement(declaration) || ts.isFunctionDeclaration(declaration) ? "" : "(property) ";
}

/** What a catch variable can hold in a `.ts` file, where it keeps TypeScript's type. */
function describeCaught(flow: Flow, use: Node, declaration: Node): { clauses: string; remarks: string[] } | undefined {
  const received = receivedBy(flow, declaration);
  if (!received) return undefined;
  const held = forAnyArguments(
    flow,
    use,
    contains(declaration, use) ? received : narrowAt(flow, use, declaration, received),
  );
  const known = errorsIn(held).length > 0 ? shortenUnions(describeErrors(errorsIn(held))) : undefined;
  return {
    clauses: `: ${known ?? (isOpen(held) ? "unknown" : "never")}`,
    remarks: ["The errors that can reach it.", known && isOpen(held) ? "So can errors that are not known." : ""],
  };
}

/** The effects of a call, or else of the function that a name stands for. */
function describeEffects(flow: Flow, use: Node, call: Call | undefined): { clauses: string; remarks: string[] } {
  const isDeclaredHere = !ts.isPropertyAccessExpression(use.parent) && (use.parent as SignatureNode).name === use;
  const declared = (): Value => valueOfDeclared(flow, { declarations: [use.parent], isUnion: false }, use);
  const value = call
    ? calledValue(flow, call)
    : seenAt(isDeclaredHere ? (bodyOf(use.parent) ? single(closure(use.parent)) : declared()) : flow.valueOf(use), use);
  const only = onlyShapeOf(value);
  const code =
    !call && only?.kind === "closure" && only.frames.length === 0 && bodyOf(only.declaration)
      ? only.declaration
      : undefined;
  const operation = call ? operationOf(flow, call) : CALL;
  const result = code ? flow.read(resultOfFunction, code) : flow.resultOf(value, operation);
  // A callback is named below. For the members of other parameters, their implementations stand in.
  const shown = (effect: Effect): Effect =>
    flow.language.strictErrors
      ? withoutParameters(flow, effect, ({ steps }) => steps.every(({ kind }) => kind === "call"))
      : effect;
  const thrown = shown(code ? flow.read(thrownByFunction, code) : flow.effectOf(value, operation));
  const rejected = result.promise && shown(flow.effectOf(result, AWAIT));
  const iterated = result.sequence && flow.effectOf(result, ITERATE);

  const errorsOf = (effect: Effect | undefined): string =>
    effect && errorsIn(effect).length > 0 ? shortenUnions(describeErrors(errorsIn(effect))) : "";
  const effects = [thrown, rejected, iterated].filter((effect) => effect !== undefined).map(withoutLinks);
  const callbacks = effects
    .flatMap(variablesIn)
    .filter(({ input, use: how }) => how.kind === "call" && input.parameter.owner === code);
  const names = new Set(callbacks.flatMap(({ input }) => nameOf(parametersOf(code!)[input.parameter.index]!) ?? []));
  const isQuiet = effects.every((effect) => errorsIn(effect).length === 0 && !isOpen(effect));
  return {
    clauses: isQuiet
      ? " throws never"
      : (errorsOf(thrown) && ` throws ${errorsOf(thrown)}`) + (errorsOf(rejected) && ` rejects ${errorsOf(rejected)}`),
    remarks: [
      errorsOf(iterated) && `Iterating the result throws \`${errorsOf(iterated)}\`.`,
      names.size > 0 ? `Passes on the errors of ${[...names].map((each) => `\`${each}\``).join(" and ")}.` : "",
      effects.some((effect) => openIn(effect).length > 0) ? "It reaches code whose errors are not known." : "",
    ],
  };
}

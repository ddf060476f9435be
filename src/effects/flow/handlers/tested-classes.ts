/* Which class does `instanceof C` test for, and which does `new C()` make? The type of `C` alone proves neither. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { ErrorType } from "../../model/error-type.ts";
import type { Flow } from "../flow.ts";
import { constantInitializerOf, nameOf, unwrap, type SignatureNode } from "../../tree/nodes.ts";
import { declarationsOf } from "../lookup/names.ts";
import { formsOfDeclaration, keyOfDeclaration } from "../../questions/describe.ts";
import { isBuiltin } from "../../builtins/identify.ts";
import { onlyShapeOf } from "../../model/value.ts";
import { testedType } from "../../questions/errors.ts";

/** What a test says of an error when it passes, and when it fails. */
export interface ClassTest {
  /** An error that passes is of one of these. `undefined` if it may be anything. */
  readonly passing: readonly ErrorType[] | undefined;
  /** Every error of these passes. */
  readonly sure: readonly ErrorType[];
}

export const PROVES_NOTHING: ClassTest = { passing: undefined, sure: [] };

function declarationOf(flow: Flow, expression: Node): Node | undefined {
  const node = unwrap(expression);
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  return isName ? declarationsOf(flow, node)?.declarations[0] : undefined;
}

/** The `Gone` of `const Gone = defineError("Gone")`. Each call makes a new class, and TypeScript sees only one. */
export function classMadeBy(flow: Flow, expression: Node, type: ErrorType): ErrorType | undefined {
  const isLocal = type.kind === "class" && (type.forms[0]?.scope || type.forms[0]?.ancestor);
  const variable = isLocal ? declarationOf(flow, expression) : undefined;
  const initializer = variable && constantInitializerOf(variable);
  if (!initializer || !ts.isCallExpression(unwrap(initializer))) return undefined;
  const own = { key: keyOfDeclaration(variable), name: nameOf(variable)! };
  return {
    key: own.key,
    text: own.name,
    kind: "class",
    typeOf: "object",
    lineage: [own, ...type.lineage],
    forms: [...formsOfDeclaration(variable), ...type.forms],
  };
}

/** The test `instanceof expression`. `undefined` while TypeScript is being asked. */
export function instanceTest(flow: Flow, expression: Node): ClassTest | undefined {
  const types = flow.ask(testedType, expression);
  const declaration = declarationOf(flow, expression);
  if (!types || flow.isWaiting) return undefined;
  const [type] = types;
  if (!type || types.some(({ kind }) => kind !== "class")) return PROVES_NOTHING;
  const isDeclared =
    declaration &&
    (ts.isClassLikeDeclaration(declaration) || (declaration.getSourceFile().isDeclarationFile && types.length === 1));
  if (isDeclared) return { passing: types, sure: types };
  const made = classMadeBy(flow, expression, type);
  if (made) return { passing: types, sure: [made] };

  const value = flow.valueOf(expression);
  if (value.shapes.size === 0) return flow.isWaiting ? undefined : PROVES_NOTHING;
  const shape = onlyShapeOf(value);
  const held = shape?.kind === "closure" && shape.path === "" ? shape.declaration : undefined;
  if (!held || !(ts.isClassLikeDeclaration(held) || isBuiltin(held))) return PROVES_NOTHING;
  const known = flow.ask(testedType, ts.isClassExpression(held) ? held : ((held as SignatureNode).name ?? expression));
  return known && (known[0]?.kind === "class" ? { passing: known, sure: known } : PROVES_NOTHING);
}

/** The test of a guard without a body, which is taken at its word. `undefined` while TypeScript is being asked. */
export function predicateTest(flow: Flow, call: Node): ClassTest | undefined {
  const types = flow.ask(testedType, call);
  if (!types) return undefined;
  // No class tells a `Http<404>` from a `Http<500>`.
  const isWhole = ({ text }: ErrorType): boolean => !/<(?!(?:(?:any|unknown|\{\})(?:, )?)+>$)/.test(text);
  const areClasses = types.length > 0 && types.every(({ kind }) => kind === "class");
  return { passing: areClasses ? types : undefined, sure: types.filter(isWhole) };
}

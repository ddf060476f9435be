/* Where in a package's JavaScript is the function that a call runs? The way that the source takes to it tells. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { BOUNDS } from "../../bounds.ts";
import type { Argument, Build, SummaryRequest, Step } from "../../packages/summary.ts";
import type { Arguments, Closure } from "../../model/types.ts";
import {
  argumentsOf,
  calleeOf,
  constantInitializerOf,
  findAncestor,
  hasModifier,
  isAbstract,
  isCall,
  isFunctionLiteral,
  memberNameOf,
  nameOf,
  textOf,
  unwrap,
  type Call,
} from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";
import { declarationsOf } from "../lookup/names.ts";
import { isImport, lookUp } from "../../tree/scopes.ts";
import { packageAround } from "../../packages/resolve.ts";
import { packageNameOf } from "../../../text/paths.ts";
import { writesAnywhere } from "../dispatch/supply-index.ts";
import { fileNameOf } from "../../../program/node-memo.ts";

/** The steps from what a package exports, in each of the builds that may run. */
interface Route {
  readonly builds: readonly Build[];
  readonly steps: readonly Step[];
}

function kindOf(node: Node): Argument {
  const argument = unwrap(node);
  if (argument.kind === Kind.TrueKeyword || argument.kind === Kind.FalseKeyword)
    return argument.kind === Kind.TrueKeyword ? "true" : "false";
  const keys = ts.isObjectLiteralExpression(argument) ? argument.properties.map(nameOf) : undefined;
  if (keys?.every((key) => key !== undefined)) return { keys: keys.toSorted() };
  return isFunctionLiteral(argument)
    ? "function"
    : ts.isStringLiteralLikeNode(argument) || ts.isTemplateExpression(argument)
      ? "string"
      : "any";
}

function stepOfCall(call: Node | undefined, isNew: boolean): Step {
  const nodes = call && isCall(call) && !ts.isTaggedTemplateExpression(call) ? argumentsOf(call) : undefined;
  return { kind: isNew ? "new" : "call", args: nodes?.some(ts.isSpreadElement) ? undefined : nodes?.map(kindOf) };
}

function member(name: string): Step {
  return { kind: "member", name };
}

function extend(route: Route | undefined, ...steps: Step[]): Route | undefined {
  return route && route.steps.length < BOUNDS.packageSteps
    ? { ...route, steps: [...route.steps, ...steps] }
    : undefined;
}

function moduleNamed(flow: Flow, specifier: string | undefined, importer: Node, ...steps: Step[]): Route | undefined {
  const isBare = specifier !== undefined && !specifier.startsWith(".");
  const loader = ts.isImportEqualsDeclaration(importer)
    ? "require"
    : ts.isAwaitExpression(importer)
      ? "import"
      : undefined;
  const builds = isBare ? flow.packages.builds.of(specifier, fileNameOf(importer), loader) : [];
  return builds.length > 0 ? { builds, steps } : undefined;
}

function routeOfImport(flow: Flow, binding: Node): Route | undefined {
  if (ts.isImportEqualsDeclaration(binding)) {
    const { moduleReference } = binding;
    const specifier = ts.isExternalModuleReference(moduleReference) ? textOf(moduleReference.expression) : undefined;
    return moduleNamed(flow, specifier, binding, member("default"));
  }
  const { moduleSpecifier } = findAncestor(binding, ts.isImportDeclaration) as ts.ImportDeclaration;
  const name = ts.isImportSpecifier(binding)
    ? textOf(binding.propertyName ?? binding.name)
    : ts.isImportClause(binding)
      ? "default"
      : undefined;
  return moduleNamed(flow, textOf(moduleSpecifier), binding, ...(name === undefined ? [] : [member(name)]));
}

/** The steps from an import to the value of an expression, through constants and fields. */
function routeTo(flow: Flow, expression: Node, depth: number): Route | undefined {
  const node = unwrap(expression);
  const from = (inner: Node | undefined): Route | undefined =>
    inner && depth < 2 * BOUNDS.packageSteps ? routeTo(flow, inner, depth + 1) : undefined;
  if (ts.isAwaitExpression(node)) {
    const imported = ts.isCallExpression(node.expression) && node.expression.expression.kind === Kind.ImportKeyword;
    return imported
      ? moduleNamed(flow, textOf(argumentsOf(node.expression as Call)[0]), node)
      : extend(from(node.expression), { kind: "await" });
  }
  if (isCall(node)) return extend(from(calleeOf(node)), stepOfCall(node, ts.isNewExpression(node)));
  if (!ts.isIdentifier(node) && !ts.isAccessExpression(node)) return undefined;

  const [declaration] = declarationsOf(flow, node)?.declarations ?? [];
  if (declaration && !declaration.getSourceFile().isDeclarationFile) {
    if (ts.isBindingElement(declaration)) {
      const name = ts.isObjectBindingPattern(declaration.parent)
        ? textOf(declaration.propertyName ?? declaration.name)
        : undefined;
      const { initializer } = declaration.parent.parent as ts.VariableDeclaration;
      return name === undefined || !ts.isVariableDeclaration(declaration.parent.parent)
        ? undefined
        : extend(from(initializer), member(name));
    }
    if (ts.isExportAssignment(declaration)) return from(declaration.expression);
    const isFixed =
      ts.isPropertyAssignment(declaration) ||
      (ts.isPropertyDeclaration(declaration) && writesAnywhere(flow, declaration, false).length === 0);
    return from(isFixed ? declaration.initializer : constantInitializerOf(declaration));
  }
  if (ts.isAccessExpression(node))
    return memberNameOf(node) === undefined ? undefined : extend(from(node.expression), member(memberNameOf(node)!));
  const [binding] = lookUp(node);
  return binding && isImport(binding) ? routeOfImport(flow, binding) : undefined;
}

/** For an object that comes from elsewhere, as an injected service does, the class or function that is declared. */
function routeToDeclaration(flow: Flow, declaration: Node, use: Node): Route | undefined {
  const holder = ts.isFunctionTypeNode(declaration) ? declaration.parent : declaration;
  const isMember = ts.isClassDeclaration(holder.parent);
  const top = isMember ? holder.parent : holder;
  const isExport = ts.isClassDeclaration(top) || ts.isFunctionDeclaration(top) || ts.isVariableDeclaration(top);
  const name = hasModifier(top, Kind.DefaultKeyword) ? "default" : nameOf(top);
  if (!isExport || !name || isAbstract(holder)) return undefined;

  const fileName = fileNameOf(declaration);
  const { files } = flow.packages;
  // The project's own `a.d.ts` beside its `a.js` is its word on that file.
  const directory = packageAround(files, fileName);
  if (!directory || directory === packageAround(files, fileNameOf(use))) return undefined;
  const packageName = packageNameOf(fileName) ?? String(files.manifestIn(directory)!.name);
  const beside = fileName.replace(/\.d\.([cm]?)ts$/, ".$1js");
  const module = files.exists(beside)
    ? { builds: [flow.packages.builds.at(beside)], steps: [] }
    : moduleNamed(flow, packageName, use);
  if (!isMember || ts.isConstructorDeclaration(holder)) return extend(module, member(name));
  const instance = hasModifier(holder, Kind.StaticKeyword) ? [] : [stepOfCall(undefined, true)];
  return extend(module, member(name), ...instance, member(nameOf(holder) ?? ""));
}

/** The questions to ask about a call of a function that a package declares, if its code can be found. */
export function requestsFor(flow: Flow, { declaration, at }: Closure, args: Arguments): SummaryRequest[] | undefined {
  const use = at ?? args.site;
  if (!use) return undefined;
  if (ts.isSetAccessorDeclaration(declaration) || nameOf(declaration)?.startsWith("@")) return undefined;
  const found = (at && routeTo(flow, at, 0)) ?? routeToDeclaration(flow, declaration, use);
  // Reading the member is all the call that a getter has.
  const route = ts.isGetAccessorDeclaration(declaration) ? found : extend(found, stepOfCall(args.site, args.isNew));
  return route?.builds.map((build) => ({ ...build, steps: route.steps }));
}

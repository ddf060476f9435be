/* Asks TypeScript what a model of a table needs to know about a call. */

import { dirname, isAbsolute } from "node:path";
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { TypeFlags, type Checker, type Signature, type Type } from "typescript/sync";
import { compareText, getOrCreate } from "../../text/collections.ts";
import { isDeclarationFile, isInside, isInstalled, isOfPackage } from "../../text/paths.ts";
import type { ErrorType } from "../model/error-type.ts";
import { idOf } from "../model/keys.ts";
import { nameOf, nodeAround } from "../tree/nodes.ts";
import { errorsQuestion } from "./errors.ts";
import { forAll, nodesOf, question, type Question, type Exchange } from "./question.ts";
import { membersOf } from "./types.ts";
import { fileNameOf } from "../../program/node-memo.ts";

function* callSignaturesOf(type: Type): Exchange<Signature[]> {
  return (yield* forAll(yield* membersOf(type), (member) => member.getCallSignatures.gen())).flat();
}

/** Whether the type of an argument is that of a function, or of an array of them. A class is not one. */
export const holdsFunctions: Question<Node, boolean> = question(false, function* (checker, node) {
  const type = yield* checker.getTypeAtLocation.gen(ts.isSpreadElement(node) ? node.expression : node);
  const element = (yield* checker.isArrayLikeType.gen(type)) ? yield* type.getNumberIndexType.gen() : undefined;
  return (yield* callSignaturesOf(element ?? type)).length > 0;
});

const propertyQuestions = new Map<string, Question<Node, "yes" | "no" | "any">>();

/** Whether some member of the type of an expression has a property. */
export function hasProperty(name: string): Question<Node, "yes" | "no" | "any"> {
  return getOrCreate(propertyQuestions, name, () =>
    question<Node, "yes" | "no" | "any">("any", function* (checker, node) {
      const type = yield* checker.getTypeAtLocation.gen(node);
      if (type.flags & TypeFlags.Any) return "any";
      const found = yield* forAll(yield* membersOf(type), function* (member) {
        return yield* checker.getPropertyOfType.gen(yield* member.getApparentType.gen(), name);
      });
      return found.some(Boolean) ? "yes" : "no";
    }),
  );
}

/** The `E` of a function whose last parameter is `(error: E | null, ...) => void`. */
export const errorsCalledBackBy: Question<Node, readonly ErrorType[]> = errorsQuestion(function* (checker, node) {
  const signature = (yield* callSignaturesOf(yield* checker.getTypeAtLocation.gen(node))).at(-1);
  if (!signature?.parameters.length) return [];
  const [callback] = yield* callSignaturesOf(
    yield* checker.getParameterType.gen(signature, signature.parameters.length - 1),
  );
  if (!callback?.parameters.length) return [];
  return [yield* (yield* checker.getParameterType.gen(callback, 0)).getNonNullableType.gen()];
});

export interface PackagedType {
  /** Its name, or its directory. */
  readonly package: string;
  readonly name: string;
  /** The file of the function that throws it. */
  readonly near: Node;
}

/**
 * The name in the declaration of a package's class or type, if the program has it. A package may have several, for
 * its entry points and module formats, and may be installed twice: the one nearest to the function is meant.
 */
export const nameOfPackagedType: Question<PackagedType, readonly Node[]> = {
  keyOf: (subject) => `${subject.package}:${subject.name} ${idOf(subject.near)}`,
  answer: ({ program }, subjects) =>
    subjects.map(({ package: owner, name, near }) => {
      const declares = new RegExp(
        `(?:^|[;{}])[ \\t]*(?:(?:export|declare|abstract) )*(?:class|interface|type) (?=${name.replaceAll("$", "\\$")}\\b)`,
        "m",
      );
      const fileName = fileNameOf(near);
      const distance = distanceFrom(fileName);
      // Code that a package generates may bring a copy of the package's declarations.
      const isCopy = (path: string): boolean =>
        !isInstalled(fileName) && isDeclarationFile(path) && isInside(dirname(fileName), path);
      const isOfWorkspace = (path: string): boolean =>
        isAbsolute(owner) && isInside(owner, path) && isDeclarationFile(path);
      const paths = program.fileNames.filter((path) => isOfPackage(path, owner) || isCopy(path) || isOfWorkspace(path));
      for (const path of paths.sort((a, b) => distance(a) - distance(b) || compareText(a, b))) {
        const source = program.sourceAt(path);
        const match = source && declares.exec(source.lowered.text);
        const tree = match && program.treeOf(source);
        const found = tree && nodeAround(tree, match.index + match[0].length);
        if (found && nameOf(found.parent) === name) return [found];
      }
      return [];
    }),
};

function distanceFrom(origin: string): (path: string) => number {
  const parts = origin.split("/");
  return (path) => {
    const others = path.split("/");
    const shared = parts.findIndex((part, index) => part !== others[index]);
    const isSameFormat = path.slice(-4) === origin.slice(-4);
    return shared < 0 ? 0 : 2 * (parts.length - shared) + (isSameFormat ? 0 : 1);
  };
}

/** The type of the instances of a class, with `any` for its type parameters, or the type that a name declares. */
export const instancesOf: Question<Node, readonly ErrorType[]> = errorsQuestion(function* (checker: Checker, name) {
  const symbol = yield* checker.getSymbolAtLocation.gen(name);
  if (!symbol) return [];
  const declared = yield* checker.getDeclaredTypeOfSymbol.gen(symbol);
  if (!symbol.valueDeclaration) return [declared];
  const constructor = yield* checker.getTypeOfSymbol.gen(symbol);
  const prototype = yield* checker.getTypeOfPropertyOfType.gen(constructor, "prototype");
  if (prototype && !prototype.isIntrinsicType()) return [prototype];
  const [signature] = yield* constructor.getConstructSignatures.gen();
  return [signature ? yield* signature.getReturnType.gen() : declared];
});

/** The declarations of the property that a JSX attribute sets. */
export const declarationsOfAttribute: Question<Node, readonly Node[]> = question([], function* (checker, attribute) {
  const props = yield* checker.getContextualType.gen(attribute.parent as ts.Expression);
  const found = yield* forAll(props ? yield* membersOf(props) : [], (member) =>
    checker.getPropertyOfType.gen(member, nameOf(attribute) ?? ""),
  );
  return nodesOf(found.flatMap((property) => property?.declarations ?? []));
});

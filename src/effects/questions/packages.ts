/* Asks what a package's JavaScript does, and what its types let an argument be. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { SummaryRequest, Summary } from "../packages/summary.ts";
import { forAll, question, type Question } from "./question.ts";
import { ANY_MEMBER, idOf } from "../model/keys.ts";
import { isPlatformFile } from "../../text/paths.ts";
import { objectTypesIn } from "./named-types.ts";

export const summaryOf: Question<SummaryRequest, Summary> = {
  keyOf: (request) => JSON.stringify(request),
  isPatient: true,
  answer: ({ packages, progress }, requests) =>
    packages.summarize(requests, (done, total) => progress(`Reading packages: ${done} of ${total} modules`)),
};

export interface ParameterUse {
  readonly parameter: Node;
  /** The member of it that is called, if it is not called itself. */
  readonly member: string | undefined;
}

/** Whether the type of a parameter lets a caller put a function of their own there. */
export const takesFunction: Question<ParameterUse, boolean> = {
  keyOf: ({ parameter, member }) => `${idOf(parameter)} ${member}`,
  ...question(true, function* (checker, { parameter, member }: ParameterUse) {
    const declared = yield* checker.getTypeAtLocation.gen(parameter);
    const isRest = (parameter as ts.ParameterDeclaration).dotDotDotToken !== undefined;
    const types = yield* objectTypesIn(checker, isRest ? yield* declared.getNumberIndexType.gen() : declared);
    const called = yield* forAll(types, function* (type) {
      if (member === undefined) return [type];
      if (member === ANY_MEMBER) return yield* objectTypesIn(checker, (yield* type.getIndexInfos.gen())[0]?.valueType);
      const property = yield* checker.getPropertyOfType.gen(type, member);
      const isOwn = property && !property.declarations.some(({ path }) => isPlatformFile(path));
      return isOwn ? yield* objectTypesIn(checker, yield* checker.getTypeOfSymbol.gen(property)) : [];
    });
    const isFunction = yield* forAll(called.flat(), function* (type) {
      return (yield* type.getCallSignatures.gen()).length > 0 || (yield* type.getSymbol.gen())?.name === "Function";
    });
    return isFunction.includes(true);
  }),
};

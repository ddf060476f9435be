/* What does a call into a package do, by its installed JavaScript? */

import type { FoundError, Outcome, Summary } from "../../packages/summary.ts";
import { ANY_MEMBER } from "../../model/keys.ts";
import type { Arguments, Closure, Effect } from "../../model/types.ts";
import { asCheck, isPlatformClass, type ErrorType } from "../../model/error-type.ts";
import type { Flow } from "../flow.ts";
import { hasShape, input, merge, NOTHING, OPAQUE, promiseOf, sequenceOf } from "../../model/value.ts";
import { join, joinAll, NO_EFFECT, effectVariable, throwing } from "../../model/effect.ts";
import type { Value } from "../../model/types.ts";
import { contractOf, mayHaveContract } from "../contracts/contracts.ts";
import { errorsNamed } from "../platform/named-errors.ts";
import { framesOf } from "../calls/targets.ts";
import { hasWrittenClause, headerOf } from "../../tree/headers.ts";
import { isEmitted, tagsOf } from "../../tree/tags.ts";
import { isInstalled, packageNameOf } from "../../../text/paths.ts";
import { isPlainDataType, isSignature, parametersOf } from "../../tree/nodes.ts";
import { isPromiseTyped, promisedByType } from "../contracts/annotations.ts";
import { packageAround } from "../../packages/resolve.ts";
import { passedOnBy, resultOfUnknown, unknownIn } from "../contracts/unknown-code.ts";
import { summaryFor } from "./summaries.ts";
import { returnsPromise } from "../../questions/types.ts";
import { step } from "../../model/trace.ts";
import { stepsIn } from "../../model/references.ts";
import { substituteEffect, substituteValue } from "../substitution/substitute.ts";
import { takesFunction } from "../../questions/packages.ts";
import { fileNameOf } from "../../../program/node-memo.ts";
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { BOUNDS } from "../../bounds.ts";
import { withDetails } from "../conditions/details.ts";

/** One call of a function of which a package has only the declaration to show TypeScript. */
export class PackageCall {
  constructor(
    readonly flow: Flow,
    readonly callee: Closure,
    readonly args: Arguments,
    /** Missing while the package is being read. */
    readonly summary: Summary | undefined,
  ) {}

  /** `undefined` for a function that is none of a package's, or whose effects a clause or emitted tags give. */
  static of(flow: Flow, callee: Closure, args: Arguments): PackageCall | undefined {
    const { declaration, path } = callee;
    if (!flow.language.strictErrors || path !== "" || !declaration.getSourceFile().isDeclarationFile) return undefined;
    if (hasWrittenClause(declaration) || isEmitted(tagsOf(declaration))) return undefined;
    if (mayHaveContract(declaration) && !isInstalled(fileNameOf(declaration))) return undefined;
    const summary = summaryFor(flow, callee, args);
    return summary && new PackageCall(flow, callee, args, summary === "pending" ? undefined : summary);
  }

  get effect(): Effect {
    const { flow, summary, callee } = this;
    if (!summary) return NO_EFFECT;
    const { declaration } = callee;
    const tagged = contractOf(flow, declaration)?.throws?.effect ?? NO_EFFECT;
    return this.#filled(join(tagged, this.#effectOf(summary.throws), passedOnBy(flow, declaration).throws));
  }

  get result(): Value {
    const { flow, summary, callee, args } = this;
    const { declaration } = callee;
    if (!summary) return NOTHING;
    if (args.isNew || !isSignature(declaration)) return OPAQUE;
    if (summary.iterates) return sequenceOf(OPAQUE, this.#filled(this.#effectOf(summary.iterates, true)));
    const isPromise = isPromiseTyped(declaration);
    const promise = isPromise
      ? "always"
      : isPlainDataType(headerOf(declaration).returnType)
        ? "no"
        : flow.ask(returnsPromise, declaration);
    if (!promise) return NOTHING;
    const plain = (): Value => substituteValue(flow, resultOfUnknown(flow, declaration), framesOf(callee, args)[0]!);
    if (promise !== "always") return plain();
    const tagged = contractOf(flow, declaration)?.rejects?.effect ?? NO_EFFECT;
    const effect = this.#filled(
      join(tagged, this.#effectOf(summary.rejects, true), passedOnBy(flow, declaration).rejects),
    );
    return merge(promiseOf(effect, promisedByType(declaration)), isPromise ? NOTHING : OPAQUE);
  }

  #filled(effect: Effect): Effect {
    return framesOf(this.callee, this.args).reduce(
      (current, frame) => substituteEffect(this.flow, current, frame),
      effect,
    );
  }

  #effectOf({ errors, passed, open }: Outcome, isLater = false): Effect {
    const { flow, args } = this;
    const { declaration } = this.callee;
    const unknown = unknownIn(flow, declaration);
    // What a server or a stream gives can lead to an error as well as the arguments can.
    const mayBeWorld = isLater && (open.length > 0 || errors.some(({ isOfWorld }) => isOfWorld));
    const given = Array.from({ length: Math.min(args.count, BOUNDS.sourcesPerError) }, (_, index) => `$${index}`);
    const found = errors.map((error) => {
      const { kind, isOfWorld, details, place } = error;
      const tested = details.flatMap((line) => /^when (\S+)/.exec(line)?.[1] ?? []);
      const cause = isOfWorld ? "world" : given.length === 0 || mayBeWorld ? "own" : "input";
      const isReported = kind === "failure" || (kind === "plain" && isThereToThrow(declaration));
      const types = this.#typesOf(error);
      const trace = { ...step(declaration, "package"), place };
      const causeLine = ["cause", cause, ...(cause === "input" ? [...tested, ...given] : [])].join(" ");
      const lines = flow.tracksCauses ? [...details, causeLine] : details;
      const rest = kind === "plain" && !isReported ? unknown : NO_EFFECT;
      return withDetails(declaration, lines, join(throwing(isReported ? types : types.map(asCheck), trace), rest));
    });
    return joinAll([
      ...found,
      ...passed.map(({ use, details }) => withDetails(declaration, details, this.#passedOn(use))),
      ...open.map((details) => withDetails(declaration, details, unknown)),
    ]);
  }

  /** The nearest of its classes that the package's types declare, or else the platform's class that it extends. */
  #typesOf({ classes, base }: FoundError): readonly ErrorType[] {
    const { flow } = this;
    const { declaration } = this.callee;
    const names = classes.flatMap(({ file, names: own }) =>
      own.map((name) => `${packageNameOf(file) ?? packageAround(flow.packages.files, file)}:${name}`),
    );
    const found = names
      .map((name) => errorsNamed(flow, name, declaration))
      .find(([error]) => !error || !isPlatformClass(error, "Error"));
    return found ?? errorsNamed(flow, base, declaration);
  }

  /** JavaScript tests what it is given, and calls it if it can. The types say whether it ever can. */
  #passedOn(use: string): Effect {
    const { flow } = this;
    const { declaration } = this.callee;
    const index = parseInt(use);
    const steps = stepsIn(use);
    const [, part, call, rest] = /^\d+(\.[\w$]+|\[\])?(\(\))?(?::await)?(.*)$/.exec(use)!;
    const parameters = parametersOf(declaration);
    const parameter = parameters[index] ?? parameters.findLast(({ dotDotDotToken }) => dotDotDotToken);
    const member = part && (part === "[]" ? ANY_MEMBER : part.slice(1));
    const isCalled = call && parameter && flow.ask(takesFunction, { parameter, member });
    // A function that is given as `any` may be data, as it is to `isEqual`, or a callback.
    const isFunction =
      call &&
      member === undefined &&
      hasShape(this.args.at(index), (shape) => shape.kind === "closure" && isSignature(shape.declaration));
    if (flow.isWaiting || (call && !isCalled && member !== ANY_MEMBER && !isFunction)) return NO_EFFECT;
    // What lies deeper in an argument is often an object of the package's own.
    if (rest || (call && !isCalled)) return unknownIn(flow, declaration);
    return effectVariable(
      input({ owner: declaration, path: "", index, isRest: false }, steps.slice(0, -1)),
      steps.at(-1)!,
    );
  }
}

/** `invariant(x): asserts x`, and `fail(): never`. */
export function isThereToThrow(declaration: Node): boolean {
  const { returnType } = headerOf(declaration);
  return (
    !!returnType &&
    (returnType.kind === ts.SyntaxKind.NeverKeyword ||
      (ts.isTypePredicateNode(returnType) && !!returnType.assertsModifier))
  );
}

/* What does the clause of a generic interface or alias allow in one instance of it? */

import type { Node } from "typescript/ast";
import type { ErrorType } from "../../model/error-type.ts";
import { typeArgumentOfInstance } from "../../questions/type-arguments.ts";
import { isSignature } from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";

/** The errors of a clause, with the type parameters of its alias or interface replaced as the type at a node has them. */
export function instantiateAt(
  flow: Flow,
  errors: readonly ErrorType[],
  node: Node,
  isContextual = false,
): ErrorType[] | undefined {
  const instances = errors.map((error) => {
    const parameter = error.parameter?.declaration;
    if (!parameter || isSignature(parameter.parent)) return [error];
    const answer = flow.ask(typeArgumentOfInstance, { node, parameter, isContextual });
    return answer === null ? [error] : answer;
  });
  return instances.every((each) => each !== undefined) ? instances.flat() : undefined;
}

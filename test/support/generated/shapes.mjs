/* The programs that the quick tests and the long run have in common, as options of `programs`. */

export const RETHROWING = { size: 3, depth: 2, rethrows: true };
export const WIRED = { size: 3, depth: 1, rethrows: true, wired: true };
export const CONDITIONAL = { size: 3, depth: 2, hasArguments: true };

/* The last resort of the solver. Every domain is finite, but a finite one can be too large to wait for. */

/** Thrown by a query that has used up its budget of steps. Its result is then unknown code. */
export class OverBudget extends Error {}

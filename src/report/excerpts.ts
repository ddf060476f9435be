/* How much of the code at a place the report keeps, and the page shows. */

/** Whether code that starts so raises an error, and so is of interest to its last argument. */
export function isWhole(start: string): boolean {
  return /^(?:throw\b|[\w.]*reject\()/.test(start);
}

// A clause is a promise to callers, and the body is held to it.
function parseAge(text: string): number throws RangeError {
  const age = Number(text);
  if (Number.isNaN(age)) throw new TypeError("not a number");
  if (age < 0) throw new RangeError("negative");
  return age;
}

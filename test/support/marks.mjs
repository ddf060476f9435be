/* `//! 18063 A | B` expects a diagnostic that starts on its line, and `;;` parts two. The types are optional. */

const asSet = (types) =>
  types
    .split(" | ")
    .map((type) => type.trim())
    .sort()
    .join(" | ");

export function expectedIn(text) {
  return text
    .split("\n")
    .flatMap((line, index) =>
      (line.split("//! ")[1]?.split(";;") ?? []).map((mark) => {
        const [, code, types] = /^\s*(\d+)\s*(.*)$/.exec(mark);
        return `${index + 1}: ${code} ${asSet(types)}`.trim();
      }),
    )
    .sort();
}

/** The errors and warnings in a file, written as its marks are: with types only where the mark has them. */
export function foundIn(text, name, diagnostics) {
  const expected = new Set(expectedIn(text));
  return diagnostics
    .filter(({ file, severity }) => file === name && severity !== "suggestion")
    .map(({ line, code, message }) => {
      const types = /^Unhandled [a-z ]+: (.*)\.$/.exec(message)?.[1];
      return expected.has(`${line}: ${code}`)
        ? `${line}: ${code}`
        : `${line}: ${code} ${types ? asSet(types) : message}`;
    })
    .sort();
}

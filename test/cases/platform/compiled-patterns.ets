// A pattern that has been compiled compiles again, unless the flags ask more of it.
declare const compiled: RegExp, other: { source: string };
new RegExp(compiled.source, "i");
new RegExp(compiled.source, "u"); //! 18063 SyntaxError
new RegExp(other.source); //! 18063 SyntaxError

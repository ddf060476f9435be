import { shortenUnions } from "../text/long-unions.ts";
import { NOWHERE, type Diagnostic, type Location, type NoLocation, type Severity } from "./diagnostic.ts";

export interface DiagnosticKind {
  readonly code: number;
  readonly severity: Severity;
  /** `{0}`, `{1}` stand for the arguments. */
  readonly message: string;
  /** What to do next. */
  readonly help: string;
  /** What to do where no clause would help: at the top level, for a dropped promise, and on a callback. */
  readonly helpWithoutClause?: { readonly inPlace: string; readonly callback: string; readonly event?: string };
  readonly rule: string;
  readonly needsStrictErrors?: boolean;
  /** Source text that gets this diagnostic, and the same text put right. */
  readonly example?: { readonly wrong: string; readonly repair: string };
  /** For a problem that is not in source text: commands, or a description, in place of the example. */
  readonly situation?: { readonly wrong: string; readonly repair: string };
}

/** Every diagnostic of ours. `etsc --explain` and `docs/diagnostics.md` are printed from this. */
export const catalogue = {
  unhandledThrow: {
    code: 18063,
    severity: "error",
    message: "Unhandled thrown type: {0}.",
    help: "Catch it with try/catch, or pass it on with a `throws` clause on the enclosing function.",
    helpWithoutClause: {
      inPlace: "Catch it with try/catch.",
      callback: "Catch it inside the callback: no caller is there to catch it.",
      event: 'Listen with `.on("error", ...)`, or use `pipeline` for a stream: try/catch does not get an event.',
    },
    rule:
      "A call that can throw must be inside a `try` with a `catch`, or in a function that passes the error on. " +
      "It is reported at the top level of a module, in a function whose clause does not cover it, " +
      "and on a callback that nobody can catch, such as a timer's.",
    example: {
      wrong: `const settings = JSON.parse("{");`,
      repair: `let settings = {};\ntry {\n  settings = JSON.parse("{");\n} catch (error) {\n  console.warn(error.message);\n}`,
    },
  },
  unhandledRejection: {
    code: 18064,
    severity: "error",
    message: "Unhandled promise rejection type: {0}.",
    help: "Await it inside try/catch, add `.catch(...)`, declare it with `rejects`, or discard the promise with `void`.",
    helpWithoutClause: {
      inPlace: "Await it inside try/catch, add `.catch(...)`, or discard the promise with `void`.",
      callback: "Handle it inside the callback: nothing awaits the promise that it returns.",
    },
    rule:
      "A promise that can reject must be awaited inside a `try`, given a handler, or passed on. " +
      "A `try` does not catch the rejection of a promise that it does not await.",
    example: {
      wrong: `async function save() {\n  throw new RangeError("disk full");\n}\nsave();`,
      repair: `async function save() {\n  throw new RangeError("disk full");\n}\nsave().catch((error) => console.warn(error.message));`,
    },
  },
  rejectsNeedsPromise: {
    code: 18066,
    severity: "error",
    message: "rejects clause requires a Promise-like return type.",
    help: "Use `throws`, or return a promise.",
    rule: "`rejects` describes the promise that a function returns, so the function must return one.",
    example: {
      wrong: `declare function size(): number rejects RangeError;`,
      repair: `declare function size(): number throws RangeError;`,
    },
  },
  throwsOnAsync: {
    code: 18067,
    severity: "error",
    message: "throws clause is not allowed on async functions.",
    help: "Use `rejects`.",
    rule: "An `async` function never throws: whatever its body throws rejects its promise.",
    example: {
      wrong: `async function load(): Promise<void> throws RangeError {\n  throw new RangeError();\n}`,
      repair: `async function load(): Promise<void> rejects RangeError {\n  throw new RangeError();\n}`,
    },
  },
  throwsTooNarrow: {
    code: 18068,
    severity: "error",
    message: "The declared throws type '{0}' does not cover '{1}', which the body throws. This header would: {2}",
    help: "Widen the clause (`etsc --fix` does it), or stop throwing that type.",
    rule: "A `throws` clause must cover every `throw` in the body. A class is covered by itself or an ancestor.",
    example: {
      wrong: `function check(): void throws RangeError {\n  throw new TypeError();\n}`,
      repair: `function check(): void throws TypeError {\n  throw new TypeError();\n}`,
    },
  },
  rejectsTooNarrow: {
    code: 18069,
    severity: "error",
    message:
      "The declared rejects type '{0}' does not cover '{1}', which the body rejects with. This header would: {2}",
    help: "Widen the clause (`etsc --fix` does it), or handle that type.",
    rule: "A `rejects` clause must cover every `throw` of an `async` body, and every promise that is returned.",
    example: {
      wrong: `async function check(): Promise<void> rejects RangeError {\n  throw new TypeError();\n}`,
      repair: `async function check(): Promise<void> rejects TypeError {\n  throw new TypeError();\n}`,
    },
  },
  throwsUnverifiable: {
    code: 18070,
    severity: "error",
    message: "The body's thrown type is 'unknown', so the clause 'throws {0}' cannot be verified: {1}.",
    help: "Narrow or wrap the value before it is thrown, or declare `throws unknown`.",
    rule: "Only `throws unknown` covers a value of type `unknown` or `any`.",
    example: {
      wrong: `function fail(reason: unknown): never throws Error {\n  throw reason;\n}`,
      repair: `function fail(reason: unknown): never throws Error {\n  throw new Error("failed", { cause: reason });\n}`,
    },
  },
  rejectsUnverifiable: {
    code: 18071,
    severity: "error",
    message: "The body's rejected type is 'unknown', so the clause 'rejects {0}' cannot be verified: {1}.",
    help: "Narrow or wrap the value before it is thrown, or declare `rejects unknown`.",
    rule: "Only `rejects unknown` covers a rejection of type `unknown` or `any`.",
    example: {
      wrong: `function fail(reason: unknown): Promise<void> rejects Error {\n  return Promise.reject(reason);\n}`,
      repair: `function fail(reason: unknown): Promise<void> rejects Error {\n  return Promise.reject(new Error("failed", { cause: reason }));\n}`,
    },
  },
  conversionExceeds: {
    code: 18501,
    severity: "error",
    message: "This function {0} '{1}', but the type that it is used as allows only '{2}'.",
    help: "Handle the error inside the function, or widen the clause of the type.",
    rule:
      "A function may be assigned, passed or returned as a type with a clause only if the clause covers its effect. " +
      "A type with no clause accepts any function.",
    example: {
      wrong: `const decode: (text: string) => string throws never = (text) => decodeURI(text);`,
      repair: `const decode: (text: string) => string throws URIError = (text) => decodeURI(text);`,
    },
  },
  contractExceeded: {
    code: 18502,
    severity: "error",
    message: "'{0}' {1} '{2}', but {3} only '{4}'.",
    help: "Handle the error here, or widen the clause that callers see.",
    rule:
      "Callers see the clause of the base class, the interface or the overload. " +
      "What overrides or implements it may not exceed that clause.",
    example: {
      wrong: `interface Codec {\n  decode(text: string): string throws never;\n}\nclass Uri implements Codec {\n  decode(text: string) {\n    return decodeURI(text);\n  }\n}`,
      repair: `interface Codec {\n  decode(text: string): string throws URIError;\n}\nclass Uri implements Codec {\n  decode(text: string) {\n    return decodeURI(text);\n  }\n}`,
    },
  },
  duplicateClause: {
    code: 18503,
    severity: "error",
    message: "A signature can have only one {0} clause.",
    help: "Join the types with `|`.",
    rule: "A signature has at most one `throws` and one `rejects` clause.",
    example: {
      wrong: `declare function read(): string throws TypeError throws RangeError;`,
      repair: `declare function read(): string throws TypeError | RangeError;`,
    },
  },
  catchTooNarrow: {
    code: 18504,
    severity: "error",
    message: "The catch annotation '{0}' does not cover '{1}', which the try block throws.",
    help: "Add the type to the annotation, or remove the annotation to have it inferred.",
    rule: "`catch (e: A | B)` states everything that the `try` block may throw.",
    example: {
      wrong: `try {\n  JSON.parse(decodeURI("%"));\n} catch (error: SyntaxError) {}`,
      repair: `try {\n  JSON.parse(decodeURI("%"));\n} catch (error: SyntaxError | URIError) {}`,
    },
  },
  impossibleCatchTest: {
    code: 18505,
    severity: "warning",
    message: "The try block cannot throw '{0}'.",
    help: "Remove the test, or annotate the variable (`catch (e: unknown)`) to keep it.",
    rule:
      "A `catch` tests for a class that its block cannot throw. This is said only when the variable is not annotated, " +
      "every call in the block has known effects, and the block has no `yield`.",
    example: {
      wrong: `try {\n  JSON.parse("{");\n} catch (error) {\n  if (error instanceof URIError) console.warn("bad input");\n}`,
      repair: `try {\n  JSON.parse("{");\n} catch (error) {\n  if (error instanceof SyntaxError) console.warn("bad input");\n}`,
    },
  },
  neverThrown: {
    code: 18506,
    severity: "suggestion",
    message: "'{0}' is declared but never thrown.",
    help: "Remove it from the clause, unless callers should stay ready for it.",
    rule: "Declaring more than the body throws is allowed. Editors point it out.",
    example: {
      wrong: `function parse(text: string): unknown throws SyntaxError | URIError {\n  return JSON.parse(text);\n}`,
      repair: `function parse(text: string): unknown throws SyntaxError {\n  return JSON.parse(text);\n}`,
    },
  },
  unusedDirective: {
    code: 18507,
    severity: "suggestion",
    message: "Unused '@ts-expect-exception' directive.",
    help: "Remove the comment.",
    rule: "The line after `// @ts-expect-exception` has no unhandled error. Editors point it out.",
    example: { wrong: `// @ts-expect-exception\nconst answer = 42;`, repair: `const answer = 42;` },
  },
  reachesUnknownCode: {
    code: 18508,
    severity: "warning",
    message: "The clause '{0}' cannot be verified: code whose errors are not known can escape it.",
    help: "Catch what that code throws, add `Error` to the clause, or name its package in `trustedPackages`.",
    rule:
      "With `strictErrors`, a clause that does not cover `Error` must not be escaped by unknown code: a call on `any`, " +
      "an interface that nothing implements, or a function of a package that could not be followed.",
    needsStrictErrors: true,
    example: {
      wrong: `declare function plugin(): void;\nfunction start(): void throws never {\n  plugin();\n}`,
      repair: `declare function plugin(): void;\nfunction start(): void throws Error {\n  plugin();\n}`,
    },
  },
  problem: {
    code: 18509,
    severity: "error",
    message: "{0} {1}",
    help: "If this is meant, say why in a comment `// @ts-expect-exception` above the line.",
    rule:
      "`etsc --problems` reports it, and so does a check with `strictErrors` and `problems`. An error ends in a 5xx " +
      "that nobody meant or blanks the page, `void` hides a rejection, or a handler misses what it is there for. " +
      "An error that an empty `catch` swallows is only a warning.",
    situation: {
      wrong: 'app.get("/day", (req, res) => res.send(new Date(String(req.query.at)).toISOString()));',
      repair: "Answer with a 400 if `Number.isNaN(Date.parse(at))`.",
    },
  },
  bareClause: {
    code: 18510,
    severity: "error",
    message: "A {0} clause needs a type. Write '{0} unknown' if it can be anything.",
    help: "Name the type, or remove the clause to have it inferred.",
    rule: "There is no bare `throws` or `rejects`.",
    example: {
      wrong: `declare function run(): void throws;`,
      repair: `declare function run(): void throws unknown;`,
    },
  },
  commaInClause: {
    code: 18511,
    severity: "error",
    message: "A clause holds one type. Did you mean '{0}'?",
    help: "Join the types with `|`.",
    rule: "Several errors are written as a union.",
    example: {
      wrong: `declare function read(): string throws TypeError, RangeError;`,
      repair: `declare function read(): string throws TypeError | RangeError;`,
    },
  },
  arrowNeedsReturnType: {
    code: 18512,
    severity: "error",
    message: "An arrow function needs a return type before its {0} clause.",
    help: "Write the return type, or remove the clause to have it inferred.",
    rule: "The return type before a clause may be left out, except on arrow functions and function types.",
    example: {
      wrong: `const parse = (text: string) throws SyntaxError => JSON.parse(text);`,
      repair: `const parse = (text: string): unknown throws SyntaxError => JSON.parse(text);`,
    },
  },
  pastLimit: {
    code: 18520,
    severity: "error",
    message: "This code was not checked: {0}.",
    help: "Split the file, or flatten the code.",
    rule:
      "A source file may have 32 million characters, its brackets may nest 400 deep, and it may chain " +
      "1,000 arrow functions. " +
      "A statement that has a clause and nests more than 100 deep, with brackets or without, may be refused too.",
    situation: { wrong: "A generated file nests 5,000 arrays.", repair: "Keep the data in a `.json` file." },
  },
  badOption: {
    code: 18521,
    severity: "error",
    message: "{0}",
    help: "`etsc --help` lists the options.",
    rule: "A flag, a plugin option or an entry of the `errorscript` object in `tsconfig.json` is not understood.",
    situation: { wrong: "etsc --inference exact", repair: "etsc --inference full" },
  },
  cannotWrite: {
    code: 18522,
    severity: "error",
    message: "Cannot write '{0}': {1}.",
    help: "Choose another `outDir`, or rename one of the files.",
    rule: "Output never overwrites an input, and no two inputs may have the same output.",
    situation: {
      wrong: "`a.ets` stands beside `a.ts`, and both would emit `a.js`.",
      repair: "Remove or rename one of the two.",
    },
  },
  checkerFailed: {
    code: 18523,
    severity: "warning",
    message: "{0}",
    help: "If it happens again, please report it with the code that causes it.",
    rule: "TypeScript's checker process died and was restarted, or it could not answer a question about the code.",
    situation: { wrong: "The system runs out of memory and kills the checker.", repair: "Free memory and save again." },
  },
  notUnicode: {
    code: 18524,
    severity: "error",
    message: "This file is neither UTF-8 nor UTF-16, so the character here is lost. Save the file as UTF-8.",
    help: "Open it in the encoding that it has, such as Windows-1252, and save it as UTF-8.",
    rule: "A file does not say which legacy code page it is in. If only comments are affected, this is a warning.",
    situation: { wrong: '`"café"` is saved as Latin-1.', repair: "iconv -f latin1 -t utf-8 a.ets > b.ets" },
  },
  overBudget: {
    code: 18525,
    severity: "warning",
    message: "This code is too intricate to follow to its end, so what is left of it counts as unknown code.",
    help: "Give the function a clause, or the value a type with one, so that nothing behind it needs to be followed.",
    rule:
      "Inference has a budget of steps for each function and value, so that a check always ends. " +
      "The errors that were found before it ran out are still reported.",
    situation: {
      wrong: "Dozens of generated functions each call the next twice, with another closure each time.",
      repair: "Give one of them a clause.",
    },
  },
  badBaseline: {
    code: 18530,
    severity: "error",
    message: "Cannot use the baseline '{0}': {1}.",
    help: "A check never changes the file. `etsc --updateBaseline` writes it.",
    rule: "A baseline must exist, be whole, and have a version that this ErrorScript knows.",
    situation: { wrong: "A merge left conflict markers in the file.", repair: "etsc --updateBaseline" },
  },
  staleBaseline: {
    code: 18531,
    severity: "warning",
    message: "The baseline records {0}, in {1}. Run 'etsc --updateBaseline'.",
    help: "Until it is removed, a stale entry hides a new error of the same kind.",
    rule: "An entry of a baseline is stale when its file no longer has that diagnostic, or is gone.",
    situation: { wrong: "An error that the baseline records is now caught.", repair: "etsc --updateBaseline" },
  },
  badPack: {
    code: 18540,
    severity: "error",
    message: "Cannot use the pack. {0}",
    help: "With `$schema` set to `errorscript/dist/pack.schema.json`, an editor explains each field.",
    rule: "A pack must exist, be JSON, and have only the fields of a version that this ErrorScript knows.",
    situation: { wrong: '`"throw": ["RangeError"]`', repair: '`"throws": ["RangeError"]`' },
  },
  unusedPackKey: {
    code: 18541,
    severity: "warning",
    message: "'{0}' matches nothing {1}.{2}",
    help: "A key is the name of the declaration, whatever it is imported as: `f`, `Owner.method` or `new Owner`.",
    rule: "Each key of a project's pack must name something that the program declares.",
    needsStrictErrors: true,
    situation: { wrong: "A function was renamed, and its key was not.", repair: "Give the key the new name." },
  },
} as const satisfies Record<string, DiagnosticKind>;

export const diagnosticKinds: readonly DiagnosticKind[] = Object.values(catalogue);

export function diagnosticKindOf({ source, code }: Pick<Diagnostic, "source" | "code">): DiagnosticKind | undefined {
  return source === "errorscript" ? diagnosticKinds.find((kind) => kind.code === code) : undefined;
}

/** What to do next. */
export function helpFor(diagnostic: Diagnostic): string | undefined {
  return diagnostic.help ?? diagnosticKindOf(diagnostic)?.help;
}

export function createDiagnostic(
  { code, severity, message }: DiagnosticKind,
  values: readonly string[],
  location: Location | NoLocation = NOWHERE,
  related: Diagnostic["related"] = [],
): Diagnostic {
  const filled = (show: (value: string) => string): string =>
    message.replace(/\{(\d)\}/g, (_, index: string) => show(values[Number(index)] ?? ""));
  const [text, fullMessage] = [filled(shortenUnions), filled(String)];
  const diagnostic: Diagnostic = { ...location, code, source: "errorscript", severity, message: text, related };
  return fullMessage === text ? diagnostic : { ...diagnostic, fullMessage };
}

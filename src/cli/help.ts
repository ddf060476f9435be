export const HELP = `etsc: checked errors for TypeScript

Usage
  etsc                    Check and compile the nearest tsconfig.json, or all files here if there is none
  etsc -p <path>          Use this tsconfig.json, or the one in this directory
  etsc <file>...          Check and compile these files, without a config
  etsc --build [path]...  Build projects and those they reference, skipping what is up to date
  etsc --report <file>    Write a map of any TypeScript project's errors, as .html or .json, and nothing else
  etsc --problems         Print any TypeScript project's problems; with --baseline, only the new ones

Options
  --emit js|ts                Write JavaScript (default), or TypeScript with the clauses erased
  --format <format>           pretty (default on a terminal), plain (default elsewhere), json, sarif or github
  --checkedErrors true|false  With false, clauses are only erased
  --strictErrors true|false   With true, errors are followed through interfaces and into packages
  --trustedPackages <a>,...   With strictErrors, packages whose unknown functions are taken to throw nothing
  --packs <file>,...          With strictErrors, the project's own packs
  --checkTs true|false        With true, .ts files are checked too, and their @throws tags are clauses
  --inference standard|full   With full, cycles are solved exactly and await propagates silently
  --unchecked <Class>,...     Error classes that mark bugs, and are never reported
  --uncheckedCauses world,... With strictErrors, the causes whose errors are never reported
  --openCatch true|false      With true, a catch is unknown if its block calls code whose errors are not known
  --baseline <file>           Hide the effect diagnostics that this file records
  --updateBaseline            Record today's effect diagnostics in the baseline, then check
  -w, --watch                 Compile again whenever a file changes
  --fix                       Add and widen clauses in the source files, then check
  --summary <file>[:name]     Print what is inferred for the functions of a file, or for one by name or line
  --explain <code>|all        Describe a diagnostic, with an example and its repair
  --init                      Write a tsconfig.json
  --showConfig                Print the config with its bases, the flags and the files resolved
  --lsp                       Run the language server on stdio
  -h, --help                  Print this text
  -v, --version               Print the version

With --build
  --force, --dry, --clean, --verbose, --stopBuildOnErrors

tsc's compiler flags work too: --outDir, --noEmit, --sourceMap, --declaration, --noEmitOnError, --noCheck, ...

Exit status: 0 with no errors, 1 for errors in the code, 2 for bad usage, a bad config or unwritable output.`;

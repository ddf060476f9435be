/*
 * Every bound of the checker, with what it falls back to. Past a bound, a result is the same or unknown code, never less.
 * An opaque value is not followed: its type says what calling it does, by dispatch, or else that is unknown code.
 */

export const BOUNDS = {
  // Values. Their bounds make the domain finite.

  /** Promises and arrays inside each other. Deeper content is opaque. */
  containerNesting: 4,
  /** Steps in an access path from a parameter. A longer path is opaque. */
  inputSteps: 4,
  /** Members in such a path. A longer path is opaque. */
  inputMembers: 2,
  /** The same for a path through `any`, where no type can take over. */
  untypedInputMembers: 3,
  /** Things that one value can be. Past it, closures forget the calls that made them, and the rest is opaque. */
  shapes: 48,
  /** Things that all implementations of a member return. More are opaque. */
  dispatchedResults: 16,
  /** Accesses in a row, as in `a.b.c`. A longer chain is opaque. */
  accessChain: 32,
  /** Calls that a returned closure remembers. Past it, the parameters that it uses are known by their types. */
  frames: 6,
  /** Calls through which arguments are handed on. Past it, they are opaque. */
  argumentDepth: 6,
  /** The same for arguments that wait for their callback, which are part of a summary. */
  waitingArgumentDepth: 2,

  // Effects.

  /** Interfaces that one summary names for the users of emitted declarations. More are unknown code to them. */
  links: 32,
  /** Rounds of filling in parameters that no call binds. What is left is unknown code. */
  closingRounds: 3,
  /** Type guards that call each other. A deeper one rules nothing out. */
  guardDepth: 4,
  /** Cases that one branch of a handler may add. Past it, the branch rules nothing out. */
  casesPerBranch: 64,
  /** Statements before a site that may prove it unreachable. Past it, the site counts. */
  statementsBeforeSite: 3,
  /** Steps in evaluating a constant. Past it, the value is not constant, and its use can fail. */
  constantSteps: 200,
  /** Names that are followed in the search for an abort signal. Past it, the type decides. */
  signalDepth: 8,
  /** Spreads that are searched for an option. Past it, the option is taken to be there. */
  optionSpreads: 4,
  /** Steps from a package's exports to a function. A function that is further away is unknown code. */
  packageSteps: 10,

  // Conditions, sources and members. Past each of these the error stays, and less is known of it.

  /** Tests in one condition. The rest are taken to pass. */
  testsPerCondition: 3,
  /** Conditions of which one must hold. More are replaced with one that holds whenever any does. */
  alternatives: 4,
  /** Things that one expression can be. More are one set of values, under no condition. */
  choices: 8,
  /** Conditions under which a summary has one error. The rest are replaced with one that holds whenever any does. */
  conditionVariants: 4,
  /** Sources that one error remembers. */
  sourcesPerError: 3,
  /** Steps in the path of a source. A longer path is cut. */
  sourceSteps: 5,
  /** Expressions that are searched for the sources of a value. */
  sourceSearch: 80,
  /** Variants of one error in a summary that come from different parameters. The rest forget their sources. */
  sourceVariants: 6,
  /** The same for those that come from no parameter. */
  settledSourceVariants: 2,
  /** Variants of one error in a summary that differ in their members. Past it, the member that varies most is forgotten. */
  memberVariants: 32,
  /** Characters in a literal that an error keeps. Longer text is prose. */
  memberLength: 40,
  /** Constructors and functions through which the members of an error are followed. */
  constructorDepth: 8,

  // Questions to TypeScript.

  /** Members, elements and results deep that two types are compared as they are. Deeper generic ones are widened. */
  exactSupplyDepth: 3,
  /** The same, widened or not. If types go deeper still, a warning names the place. */
  supplyDepth: 100,
  /** Pairs of the members of two unions. With more, a member that has a copy in the other union is compared with that alone. */
  unionPairs: 400,
  /** Types that are searched for something other than data. Past it, the value may hold anything. */
  contentTypes: 500,
  /** Trips spent waiting for an answer that another exchange asked for. Then it is asked again. */
  tripsToWait: 8,

  // Reading packages.

  /** Bytes in a file. A larger one is a compiler or a bundle of data, and is unknown code. */
  packageFileBytes: 4_000_000,
  /** Steps in loading a package's modules. The rest is unknown code. */
  loadingSteps: 400_000,
  /** Steps in reading one call. The rest is unknown code. */
  callSteps: 120_000,
  /** Calls inside each other. A deeper one is unknown code. */
  packageCallDepth: 80,
  /** Kinds of arguments that a function is read with. Its other calls are read as one. */
  activations: 12,
  /** Times that a call is read again because data has grown. A function that is replaced always has it read again. */
  readings: 3,
  /** Things that one value can be. The rest is unknown. */
  atoms: 64,
  /** Prototypes in a chain. A method that lies further up is unknown code. */
  prototypes: 16,
  /** Functions of the platform in one table. With more, the one that is meant is unknown. */
  natives: 8,
  /** Turns of a loop that are followed one by one while a module loads. The rest are read as one. */
  loopTurns: 400,
  /** `export *` whose names are listed. Listing more would load a whole library; each name can still be read. */
  listedStars: 30,
  /** Characters in a constant, which can double with each step. Longer text is any text. */
  textLength: 200,
  /** Calls down to an error of the platform. A deeper one is rarely about the caller's data, and is unknown code. */
  platformErrorDepth: 8,
  /** Exports that are searched for the name of an error's class. Past it, the error may be named by a wider class. */
  exportedClasses: 24,

  // Entry points and outcomes.

  /** Names that are followed to what they stand for. Past it, the value is not known. */
  definitionSteps: 32,
  /** Arrays, spreads, wrappers and mounts inside each other. A deeper one is not found, and its text is not known. */
  partNesting: 8,
  /** Calls that are followed back to where a router is made. Past it, the router is one of its own. */
  routerSteps: 200,
  /** Decorators that apply each other. What a deeper one registers is not found. */
  decoratorDepth: 2,
  /** Paths under which one entry point is listed. Others have the same code. */
  waysToEntry: 8,
  /** Components that hand their children on to an error boundary. A deeper one is no boundary. */
  boundaryWrappers: 2,
  /** Components of one page whose unknown code is listed. The page has unknown code all the same. */
  unknownComponents: 8,
  /** Ways through an error handler. With more, its status is not known. */
  handlerRuns: 48,
  /** Calls that an error handler is followed into. A deeper one gives a value that is not known. */
  handlerDepth: 4,
  /** Calls that are searched for a response. A deeper one is no answer, so its status is not known. */
  responseDepth: 2,

  /** Functions between a component or a browser's callback and an invariant. One that lies deeper is no problem. */
  invariantDistance: 2,

  // Output.

  /** Calls and members deep that emitted tags describe a value. Beyond, it is unknown code. */
  exportedDepth: 4,
  /** Tags for one export. The rest is unknown code. */
  exportedPaths: 2000,
  /** Paths that one warning about unknown code shows. */
  unknownPaths: 3,

  // The solver. These change how it works, and no result.

  /** Queries that compute each other on the call stack. Deeper ones are queued. */
  queryDepth: 24,
  /** Changes of a query's result, after which it is widened, and so can only grow. */
  changesBeforeWidening: 12,
  /** Terms that a caller copies from its callee's effect. With more, it holds a view of that effect. */
  copiedTerms: 64,
  /** Views that lie over each other. The next one is a copy again. */
  views: 4,
  /** Members of a union that is written out at a catch variable. A longer one is written once, and named. */
  inlineUnion: 32,

  // The last resort. What is left of the code is unknown, and warning 18525 names it.

  /** Calls and reads that one run of one query works out. */
  querySteps: 100_000,
  /** Changes of one query's result. */
  queryChanges: 2_000,
  /** Times that the objects in one value are reached again, in comparing it with the clauses of a type. */
  conversionRevisits: 1_000,
} as const;

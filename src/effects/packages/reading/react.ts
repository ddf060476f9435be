/*
 * React, as another package uses it. Its own code reaches every hook through a dispatcher that only a renderer sets, so
 * reading it would make each hook of each package unknown.
 */

import { callLater, type Reader } from "./reader.ts";
import {
  argsOf,
  argumentAt,
  anyOf,
  constant,
  DATA,
  loosen,
  NO_ARGS,
  NONE,
  STRING,
  UNDEFINED,
  union,
  UNKNOWN,
  UNKNOWN_ARGS,
  type Args,
  type Value,
} from "./values.ts";
import { addContent, arrayOf, define, set } from "./members.ts";
import { callEach } from "./methods.ts";

type Model = (reader: Reader, first: Value, args: Args) => Value;

export const IS_REACT: RegExp =
  /^react(?:\/jsx-(?:dev-)?runtime)?$|^use-sync-external-store\/(?:shim\/)?(?:index|with-selector)?(?:\.js)?$|^use-sync-external-store\/shim$/;

function functionOf(reader: Reader, site: string, behaviour: (args: Args) => Value): Value {
  const made = reader.allocate("plain", `${reader.place.line} ${reader.place.column} ${site}`);
  made.behaviour = (_, args) => behaviour(args);
  return [made];
}

/** What an earlier render or an event has stored may be anything, so no test of it is decided. */
function kept(value: Value): Value {
  return union(loosen(value), UNKNOWN);
}

function state(reader: Reader, initial: Value): Value {
  return arrayOf(
    reader,
    argsOf(
      kept(initial),
      functionOf(reader, "setter", () => UNDEFINED),
    ),
  );
}

const effect: Model = (reader, _, args) => {
  callLater(reader, anyOf(args), UNKNOWN_ARGS);
  return UNDEFINED;
};

const element: Model = () => DATA;

const MODELS: Readonly<Record<string, Model>> = {
  useState: (reader, first) =>
    state(
      reader,
      union(
        first,
        callEach(
          reader,
          first.filter(({ kind }) => kind !== "unknown"),
          [NO_ARGS],
        )[0] ?? NONE,
      ),
    ),
  useReducer: (reader, _, args) =>
    state(reader, callEach(reader, argumentAt(args, 2), [argsOf(argumentAt(args, 1))])[0] ?? argumentAt(args, 1)),
  useMemo: (reader, first) => reader.call(first, UNDEFINED, NO_ARGS),
  useRef(reader, first) {
    const ref = [reader.allocate("plain")];
    set(reader, ref, "current", kept(first));
    return ref;
  },
  useContext: () => UNKNOWN,
  useId: () => STRING,
  useSyncExternalStore: (reader, _, args) => loosen(reader.call(argumentAt(args, 1), UNDEFINED, NO_ARGS)),
  useSyncExternalStoreWithSelector: (reader, _, args) =>
    loosen(reader.call(argumentAt(args, 3), UNDEFINED, argsOf(reader.call(argumentAt(args, 1), UNDEFINED, NO_ARGS)))),
  createContext(reader) {
    const context = reader.allocate("plain");
    addContent(reader, context, DATA);
    return [context];
  },
  ...Object.fromEntries([
    ...["useCallback", "useDeferredValue", "memo", "forwardRef"].map((name): [string, Model] => [
      name,
      (_, first) => first,
    ]),
    ...["useEffect", "useLayoutEffect", "useInsertionEffect", "useImperativeHandle"].map((name) => [name, effect]),
    ...["createElement", "cloneElement", "isValidElement", "useDebugValue", "jsx", "jsxs", "jsxDEV"].map((name) => [
      name,
      element,
    ]),
  ]),
};

/** Its exports. Those that have no model are unknown. */
export function reactExports(reader: Reader): Value {
  const exports = reader.allocate("plain");
  for (const [name, model] of Object.entries(MODELS))
    define(
      exports,
      name,
      functionOf(reader, name, (args) => model(reader, argumentAt(args, 0), args)),
    );
  define(exports, "default", [exports]);
  define(exports, "__esModule", constant(true));
  addContent(reader, exports, UNKNOWN);
  return [exports];
}

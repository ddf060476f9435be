/* React. An error in a render or an effect goes to an error boundary. One in an event handler goes to nobody. */

import { each, type Builtin, type Table } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";

const callsNow: Builtin = { callback: { at: "all", when: "now" } };
const callsInRender: Builtin = { callback: { at: "all", when: "caughtUnlessAsync" } };

const SHARED: Table = {
  ...each("", "useEffect useLayoutEffect useInsertionEffect", {
    callback: { at: 0, when: "caughtUnlessAsync", entry: "effect" },
  }),
  useMemo: { callback: { at: 0, when: "now" }, returns: "result" },
  ...each("", "useState Children.static.* flushSync", callsNow),
  useSyncExternalStore: { callback: { at: 1, when: "now" } },
  ...each("", "useCallback useEffectEvent memo forwardRef", { over: 0, returns: "argument" }),
  ...each("", "Dispatch useReducer useImperativeHandle Component.setState", callsInRender),
  lazy: { callback: { at: 0, when: "caught" } },
  ...each("", "useRef useContext useId useDebugValue useDeferredValue useTransition useOptimistic useFormStatus", {}),
  ...each("", "createContext createElement createRef cloneElement isValidElement createPortal createRoot", {}),
  ...each("", "ActionDispatch DispatchWithoutAction Root.* Component.forceUpdate *Event.*", {}),
  ...each("new ", "Component PureComponent", {}),
};

const REACT_TYPES = { package: "react", declaredIn: ["@types/react", "@types/react-dom"] };
const HANDLERS: Pack["attributes"] = { "DOMAttributes.on*": { when: "later", entry: "event" } };

export const REACT: readonly Pack[] = [
  {
    ...REACT_TYPES,
    versions: ["19"],
    functions: {
      ...SHARED,
      // Only the one from `useTransition` belongs to a component, and so has an error boundary.
      startTransition: { callback: { at: 0, when: "later" } },
      ...each("", "TransitionStartFunction useActionState", { callback: { at: 0, when: "caught", entry: "action" } }),
    },
    attributes: {
      ...HANDLERS,
      ...Object.fromEntries(
        ["FormHTMLAttributes.action", "*.formAction"].map((key) => [key, { when: "caught", entry: "action" }]),
      ),
    },
  },
  {
    ...REACT_TYPES,
    versions: ["18"],
    functions: { ...SHARED, ...each("", "startTransition TransitionStartFunction", callsNow) },
    attributes: HANDLERS,
  },
];

export default (isCurrent) => ({
  setUp: `import * as React from "react";
import { Window } from "happy-dom";
const window = new Window();
Object.assign(globalThis, { window, document: window.document, FormData: window.FormData });
const { createRoot } = await import("react-dom/client");
const { flushSync } = await import("react-dom");
console.error = () => {};
class Boundary extends React.Component<React.PropsWithChildren> {
  state = { hasFailed: false };
  static getDerivedStateFromError() { return { hasFailed: true }; }
  render() { return this.state.hasFailed ? null : this.props.children; }
}
function mount(element: React.ReactNode): HTMLElement {
  const container = document.body.appendChild(document.createElement("div"));
  flushSync(() => createRoot(container).render(<Boundary>{element}</Boundary>));
  return container.firstElementChild as HTMLElement;
}
/** Calls hooks in a component, as if the caller were that component. */
function inRender<T>(hooks: () => T): T {
  let outcome!: () => T;
  const Component = () => { try { const result = hooks(); outcome = () => result; } catch (error) { outcome = () => { throw error; }; } return null; };
  mount(<Component />);
  return never ? hooks() : eval("outcome")();
}
let never = false;
const Button = (props: React.ComponentProps<"button">) => <button {...props} />;
const Own = (_: { onClick: () => void }) => null;`,
  safe: `
    React.createContext(1); React.memo(React.forwardRef(() => null)); React.Children.map([], (each) => each);
    const Page = (): null throws never => { const [count, setCount] = React.useState(0); React.useRef(React.useId()); React.useEffect(() => setCount((each) => each + 1), []); React.useMemo(() => count, [count]); React.useCallback(() => setCount(1), []); React.useReducer((each: number) => each, 0); return null; }; void <Page />;
    void <Own onClick={boom} />;`,
  calls: [
    [`mount(<button onClick={ƒ} />).click()`, "nobody", "nobody"],
    [`mount(<Button onClick={ƒ} />).click()`, "nobody", "nobody"],
    [`inRender(() => React.useMemo(ƒ, []))`, "caller", "caller"],
    [`inRender(() => React.useState(ƒ))`, "caller", "nobody"],
    [`inRender(() => React.useCallback(ƒ, [])())`, "caller", "caller"],
    [`inRender(() => React.useSyncExternalStore(() => () => {}, ƒ))`, "caller"],
    [`flushSync(ƒ)`, "caller"],
    // React 18 shows an error to the window too while it is being developed.
    ...["useEffect", "useLayoutEffect"].map((hook) => [
      `inRender(() => React.${hook}(ƒ, []))`,
      isCurrent && "caught",
      "nobody",
    ]),
    [`inRender(() => React.useState(0))[1](ƒ)`, isCurrent && "caught"],
    [`React.startTransition(ƒ)`, isCurrent ? "nobody" : "caller", "nobody"],
    [`inRender(() => React.useTransition())[1](ƒ)`, isCurrent ? "caught" : "caller", isCurrent ? "caught" : "nobody"],
    ...(isCurrent
      ? [
          [
            `mount(<form action={ƒ} />).dispatchEvent(new window.Event("submit", { bubbles: true, cancelable: true }) as never)`,
            "caught",
            "caught",
          ],
        ]
      : []),
  ],
});

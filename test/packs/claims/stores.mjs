export default (isCurrent) => ({
  setUp:
    isCurrent &&
    `import { action, autorun, makeAutoObservable, observable, runInAction, toJS } from "mobx";
    import { observer } from "mobx-react-lite"; import { create, useStore } from "zustand";
    import { renderToString } from "react-dom/server"; import { createElement } from "react";
    const useCount = create<{ count: number; add(): void }>((set, get) => ({ count: 0, add: () => set({ count: get().count + 1 }) }));
    const rendered = (use: () => unknown): void => void renderToString(createElement(() => (use(), null)));`,
  safe: `toJS(makeAutoObservable({ a: 1 })); observable({ a: 1 }); observer(() => null);
    autorun(() => { JSON.parse(String("{")); })();
    useCount.getState().add(); useCount.setState((state) => ({ count: state.count })); useCount.getInitialState();`,
  calls: [
    [`runInAction(ƒ)`, "caller", "caller"],
    [`action(ƒ)()`, "caller", "caller"],
    [`useCount.setState(ƒ)`, "caller"],
  ],
});

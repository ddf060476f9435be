export default (isCurrent) => ({
  setUp:
    isCurrent &&
    `import { action, autorun, makeAutoObservable, observable, runInAction, toJS } from "mobx";
    import { observer } from "mobx-react-lite";`,
  safe: `toJS(makeAutoObservable({ a: 1 })); observable({ a: 1 }); observer(() => null);
    autorun(() => { JSON.parse(String("{")); })();`,
  calls: [
    [`runInAction(ƒ)`, "caller", "caller"],
    [`action(ƒ)()`, "caller", "caller"],
  ],
});

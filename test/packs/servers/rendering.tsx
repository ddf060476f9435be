import { Window } from "happy-dom";
import { Component, useEffect, type ReactNode } from "react";
import { fail, Missing } from "./errors.ts";

const window = new Window();
Object.assign(globalThis, { window, document: window.document, reportError() {} });
console.error = console.warn = () => {};
const { createRoot } = await import("react-dom/client");

class Boundary extends Component<{ children: ReactNode }> {
  state = { hasFailed: false };
  static getDerivedStateFromError = () => ({ hasFailed: true });
  render() { return this.state.hasFailed ? "boundary" : this.props.children; }
}
const useUser = () => fail(new Missing());
const InRender = () => <p>{useUser()}</p>;
function InEffect() {
  useEffect(() => fail(new Missing()));
  return <p>shown</p>;
}

const pages = [0, 1, 2, 3].map(() => document.createElement("div"));
createRoot(pages[0]!).render(<main><InRender /></main>);
createRoot(pages[1]!).render(<main><InEffect /></main>);
createRoot(pages[2]!).render(<main><Boundary><InRender /></Boundary></main>);
createRoot(pages[3]!).render(<main><Boundary><InEffect /></Boundary></main>);
while (pages[3]!.textContent !== "boundary") await new Promise((resolve) => setTimeout(resolve, 10));
console.log(pages.map((page) => (page.innerHTML === "" ? "blank" : page.textContent)).join());
process.exit();

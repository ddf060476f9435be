/* Builds elements. Strings become text nodes, so nothing from a project is ever read as markup. */

export type Child = Node | string | false | undefined | readonly Child[];

function flatten(children: readonly Child[]): (Node | string)[] {
  return children.flatMap((child) =>
    !child ? [] : typeof child === "string" || child instanceof Node ? child : flatten(child),
  );
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>>,
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, value);
  fill(created, children);
  return created;
}

export function fill(parent: Element, ...children: readonly Child[]): void {
  parent.replaceChildren(...flatten(children));
}

export function span(className: string, ...children: readonly Child[]): HTMLElement {
  return element("span", { class: className }, children);
}

const BATCH = 40;

/** A list that draws a batch at a time. */
export function longList<T>(items: readonly T[], draw: (item: T) => Child): HTMLElement {
  const list = element("ul", { class: "plain" });
  const more = element("button", { type: "button", class: "more" });
  const extend = (): void => {
    const shown = list.childElementCount;
    list.append(...items.slice(shown, shown + (shown ? 5 : 1) * BATCH).map((item) => element("li", {}, draw(item))));
    more.textContent = `Show more (${number(items.length - list.childElementCount)} left)`;
    more.hidden = list.childElementCount === items.length;
  };
  more.addEventListener("click", extend);
  extend();
  return element("div", {}, list, more);
}

export function number(amount: number): string {
  return amount.toLocaleString("en");
}

export function count(amount: number, noun: string): string {
  return `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

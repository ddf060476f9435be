/* The list of a section. Only the rows in view exist, so its length costs nothing. */

import { tag } from "./parts.ts";
import { element, fill, span } from "./dom.ts";
import type { Item } from "./sections.ts";

/** As in `style.css`. */
const ROW_HEIGHT = 56;
const SPARE_ROWS = 8;

export class List {
  readonly #rows = element("div", { role: "presentation" });
  readonly element: HTMLElement = element("div", { class: "list", role: "listbox", tabindex: "0" }, this.#rows);
  #items: readonly Item[] = [];
  #selected = -1;

  constructor(readonly onChoose: (item: Item) => void) {
    this.element.addEventListener("scroll", () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe(this.element);
    // Rows come and go, so the list listens for them.
    this.element.addEventListener("click", ({ clientY }) => {
      const item = this.#items[Math.floor((clientY - this.#rows.getBoundingClientRect().top) / ROW_HEIGHT)];
      if (item) onChoose(item);
    });
  }

  show(title: string, items: readonly Item[], selected: Item | undefined): void {
    const { element: box } = this;
    this.#items = items;
    this.#selected = selected ? items.indexOf(selected) : -1;
    box.setAttribute("aria-label", title);
    box.setAttribute("aria-activedescendant", selected ? `row-${this.#selected}` : "");
    this.#rows.style.height = `${items.length * ROW_HEIGHT}px`;
    const top = Math.max(0, this.#selected) * ROW_HEIGHT;
    box.scrollTop = Math.min(top, Math.max(box.scrollTop, top + ROW_HEIGHT - box.clientHeight));
    this.#draw();
  }

  get rowsInView(): number {
    return Math.ceil(this.element.clientHeight / ROW_HEIGHT);
  }

  /** Chooses the item that is some rows from the chosen one, or the last that there is in that direction. */
  move(rows: number): void {
    const item = this.#items[Math.max(0, Math.min(this.#items.length - 1, this.#selected + rows))];
    if (item) this.onChoose(item);
  }

  #draw(): void {
    const first = Math.max(0, Math.floor(this.element.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const shown = this.#items.slice(first, first + this.rowsInView + 2 * SPARE_ROWS);
    fill(
      this.#rows,
      shown.map((item, offset) => this.#rowFor(item, first + offset)),
    );
  }

  #rowFor({ title, subtitle, label, tone, file }: Item, index: number): HTMLElement {
    const attributes = {
      id: `row-${index}`,
      class: "row",
      role: "option",
      title: `${title}\n${subtitle}`,
      "aria-selected": String(index === this.#selected),
      "aria-posinset": String(index + 1),
      "aria-setsize": String(this.#items.length),
    };
    const row = element(
      "div",
      attributes,
      span("name", title),
      tag(label, tone),
      span("subtitle", file && span("file", `${file} · `), subtitle),
    );
    row.style.top = `${index * ROW_HEIGHT}px`;
    return row;
  }
}

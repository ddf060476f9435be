/* What the page and the server say to each other. All places are offsets into the text. */

export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Problem extends Span {
  readonly severity: "error" | "warning" | "hint";
  readonly code: number;
  readonly message: string;
  readonly path: readonly { readonly line: number; readonly message: string }[];
  readonly fixes: readonly {
    readonly title: string;
    readonly changes: readonly (Span & { readonly insert: string })[];
  }[];
}

export interface Checked {
  readonly problems: readonly Problem[];
  readonly hints: readonly { readonly offset: number; readonly label: string }[];
  readonly typescript: string;
  readonly javascript: string;
}

export interface Hovered extends Span {
  readonly code: string;
  readonly notes: readonly string[];
}

export interface Api {
  check(request: { text: string }): Checked;
  hover(request: { text: string; offset: number }): Hovered | null;
}

/** A half-open range of UTF-16 offsets. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export function encloses(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Whether two ranges overlap, or one ends where the other starts. */
export function touches(a: Range, b: Range): boolean {
  return a.start <= b.end && b.start <= a.end;
}

/** The index of the last item whose key is at most `target`, or 0. The items are sorted by key. */
export function floorIndex<T>(items: readonly T[], target: number, keyOf: (item: T) => number): number {
  let low = 0;
  let high = items.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (keyOf(items[middle]!) <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The one range of `before` that, rewritten to `growth` more characters, gives `after`. */
export interface Difference extends Range {
  readonly growth: number;
}

export function difference(before: string, after: string): Difference {
  const shorter = Math.min(before.length, after.length);
  const growth = after.length - before.length;
  let start = before === after ? shorter : 0;
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  let end = before.length;
  while (end > start && end + growth > start && before.charCodeAt(end - 1) === after.charCodeAt(end + growth - 1)) {
    end--;
  }
  return { start, end, growth };
}

/** Where an offset is after the change, unless it stood in the text that was rewritten. */
export function shift({ start, end, growth }: Difference, offset: number): number | undefined {
  return offset <= start ? offset : offset >= end ? offset + growth : undefined;
}

export class A extends Error { readonly kind = "A"; }
export class B extends Error { readonly kind = "B"; }
export class Twin extends Error {}
export class Http<Status extends number> extends Error { constructor(readonly status: Status) { super(); } }
export default class Default extends Error { readonly kind = "default"; }
class Hidden extends Error { readonly secret = 1; }
export function hide(): void { throw new Hidden(); }

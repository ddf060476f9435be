import { priceOf } from "./src/stock.js";

// The mistake: this promises not to throw, and `priceOf` can.
export function priceTag(product: string): string throws never {
  return `$${priceOf({ product, quantity: 1 })}`;
}

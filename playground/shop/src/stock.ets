import { OutOfStock, UnknownProduct } from "./errors.js";

export interface Line {
  product: string;
  quantity: number;
}

const shelves = new Map([
  ["tea", { price: 4, available: 10 }],
  ["kettle", { price: 35, available: 1 }],
]);

// No clause: what this throws is inferred.
function shelfOf(product: string) {
  const shelf = shelves.get(product);
  if (!shelf) throw new UnknownProduct(product);
  return shelf;
}

// A clause is a promise to callers, and the body is checked against it.
export function priceOf({ product, quantity }: Line): number throws UnknownProduct | OutOfStock {
  const { price, available } = shelfOf(product);
  if (quantity > available) throw new OutOfStock(product, available);
  return price * quantity;
}

import { CardDeclined, OutOfStock } from "./errors.js";
import { priceOf, type Line } from "./stock.js";

const CARD_LIMIT = 50;

async function charge(amount: number): Promise<void> rejects CardDeclined {
  if (amount > CARD_LIMIT) throw new CardDeclined(`The card was declined for $${amount}.`);
}

async function checkout(order: string) {
  const lines = JSON.parse(order) as Line[];
  const total = lines.map(priceOf).reduce((sum, price) => sum + price, 0);
  await charge(total);
  return total;
}

export async function receiptFor(order: string): Promise<string> rejects never {
  try {
    return `Paid $${await checkout(order)}.`;
  } catch (error) {
    // Here `error` is CardDeclined | OutOfStock | SyntaxError | UnknownProduct.
    if (error instanceof OutOfStock) return `Only ${error.available} ${error.product} left.`;
    if (error instanceof SyntaxError) return "That order is not JSON.";
    return error.message;
  }
}

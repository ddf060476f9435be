import { findBook, reserve } from "books";
import type { Payments } from "payments";

export interface Mailer {
  send(to: string, text: string): void;
}

interface Order {
  book: string;
  copies: number;
  card: string;
}

export class Orders {
  constructor(readonly payments: Payments) {}

  async place({ book, copies, card }: Order): Promise<number> {
    const total = reserve(book, copies);
    await this.payments.charge(card, total);
    return total;
  }
}

export function recommend(mailer: Mailer, reader: string, id: string): void {
  try {
    mailer.send(reader, `You may like ${findBook(id).title}.`);
  } catch {
    // A recommendation is not important.
  }
}

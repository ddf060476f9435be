import { CardDeclined } from "errors";

export interface Payments {
  charge(card: string, amount: number): Promise<void>;
}

export class Vouchers implements Payments {
  readonly balances = new Map<string, number>();

  async charge(card: string, amount: number): Promise<void> {
    const balance = this.balances.get(card);
    if (balance === undefined) throw new CardDeclined("No such card");
    if (balance < amount) throw new CardDeclined("Not enough credit");
    this.balances.set(card, balance - amount);
  }
}

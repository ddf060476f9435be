export class UnknownProduct extends Error {
  constructor(readonly product: string) {
    super(`We do not sell ${product}.`);
  }
}

export class OutOfStock extends Error {
  constructor(
    readonly product: string,
    readonly available: number,
  ) {
    super(`Not enough ${product}.`);
  }
}

export class CardDeclined extends Error {
  readonly retryable = true;
}

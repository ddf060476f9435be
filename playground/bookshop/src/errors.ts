export class ShopError extends Error {}
export class NotFound extends ShopError {}
export class OutOfStock extends ShopError {}
export class CardDeclined extends ShopError {}

import { receiptFor } from "./checkout.js";

/** A form over the shop, for the bundler examples. */
export function attachTill(parent: HTMLElement): void throws never {
  const order = Object.assign(document.createElement("input"), {
    size: 50,
    value: `[{ "product": "tea", "quantity": 2 }]`,
  });
  const receipt = document.createElement("p");
  const update = async () => {
    receipt.textContent = await receiptFor(order.value);
  };
  // Nobody can catch what a listener throws, so it must not be able to.
  order.addEventListener("input", update);
  parent.append(order, receipt);
  update();
}

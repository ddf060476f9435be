import { receiptFor } from "./checkout.js";

const orders = [
  `[{ "product": "tea", "quantity": 2 }]`,
  `[{ "product": "kettle", "quantity": 3 }]`,
  `[{ "product": "coffee", "quantity": 1 }]`,
  `[{ "product": "tea", "quantity": 5 }, { "product": "kettle", "quantity": 1 }]`,
  `two teas, please`,
];

for (const order of orders) console.log(await receiptFor(order));

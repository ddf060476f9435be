export default (isCurrent) => ({
  setUp: isCurrent && `import Big from "big.js"; import { Decimal } from "decimal.js";`,
  safe: `new Big(1).plus(2).mul("1.5").abs().toNumber(); Big(1).toFixed(2); new Decimal(1).div(0).toNumber();`,
  checks: [
    [`new Big(text("one"))`, "Error"],
    [`new Big(1).div(text("0"))`, "Error"],
    [`Big(text("-1")).sqrt()`, "Error"],
    [`new Decimal(text("one"))`, "Error"],
    [`new Decimal(1).plus(text(""))`, "Error"],
  ],
});

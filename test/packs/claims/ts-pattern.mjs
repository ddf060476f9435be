export default (isCurrent) => ({
  setUp: isCurrent && `import { match, P } from "ts-pattern";`,
  safe: `match(Math.random() > 2).with(true, () => 1).with(false, () => 2).exhaustive();
    match<unknown>(1).with(P.string, () => 1).otherwise(() => 2);`,
  calls: [
    [`match(1).with(1, ƒ).exhaustive()`, "caller", "caller"],
    [`match(1).otherwise(ƒ)`, "caller", "caller"],
  ],
});

export default (isCurrent) => ({
  setUp: isCurrent && `import { v1, v4, v7 } from "uuid"; import { customAlphabet, nanoid } from "nanoid";`,
  safe: `v1(); v4(); v7();
    nanoid(); nanoid(8); customAlphabet("abc", 8)();`,
  checks: [[`nanoid(-Date.now())`, "RangeError"]],
});

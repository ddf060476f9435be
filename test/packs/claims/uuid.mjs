export default (isCurrent) => ({
  setUp: isCurrent && `import { v1, v4, v7 } from "uuid";`,
  safe: `v1(); v4(); v7();`,
});

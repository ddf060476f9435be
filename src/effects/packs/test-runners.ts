/* Vitest and Jest. What a test or a hook throws or rejects with fails the test. */

import { each, type Builtin } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";

const runs: Builtin = { callback: { at: "all", when: "caught", entry: "test" } };
/** After `resolves` or `rejects`, a matcher returns a promise. */
const matches: Builtin = { rejects: ["Error"], orThrows: ["Error"] };
const HOOKS = "beforeAll beforeEach afterAll afterEach";

export const TEST_RUNNERS: readonly Pack[] = [
  {
    package: "vitest",
    versions: ["3", "4", "5"],
    declaredIn: ["vitest", "@vitest/runner", "@vitest/expect", "@vitest/spy"],
    functions: {
      ...each(
        "",
        `TestCollectorCallable SuiteCollectorCallable EachFunctionReturn TestForFunctionReturn ${HOOKS}`,
        runs,
      ),
      ...each("VitestUtils.", "mock mocked *AllMocks stub* unstub* use*Timers *SystemTime resetModules", {}),
      ...each("", "JestAssertion.* Assertion.to* Promisify *SnapshotMatcher", matches),
      ...each("", "TestEachFunction TestForFunction ExtendedAPI.* ExpectStatic *AsymmetricMatchersContaining.*", {}),
      ...each("", "ExpectStatic.any* ExpectStatic.soft fn spyOn MockInstance.*", {}),
    },
  },
  {
    package: "jest",
    versions: ["29", "30"],
    declaredIn: ["@types/jest", "@jest/types", "@jest/expect", "expect", "jest-mock", "jest-snapshot"],
    functions: {
      ...each("", "It ItBase ItConcurrentBase Describe DescribeBase Each() Lifecycle HookBase", runs),
      ...each("", "Matchers.* SnapshotMatchers.*", matches),
      ...each("", "Each Expect JestExpect Expect.any* Expect.*Containing AsymmetricMatchers.* MockInstance.*", {}),
      ...each("", "ModuleMocker.fn ModuleMocker.spyOn jest.fn jest.spyOn jest.mock jest.*AllMocks", {}),
    },
  },
];

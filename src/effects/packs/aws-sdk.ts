/* The clients of the AWS SDK. Failures of the network, of credentials and of time have no common class. */

import { each } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";

const FAILURES = ["@smithy/*:ServiceException", "Error"];
const SDK = { package: "@aws-sdk/core", versions: ["3"] };

export const AWS_SDK: readonly Pack[] = [
  {
    ...SDK,
    declaredIn: ["@smithy/core", "@smithy/smithy-client", "@smithy/types"],
    functions: {
      "Client.send": { rejects: FAILURES },
      "SdkStreamMixin.*": { rejects: ["Error"] },
      "Client.destroy": {},
    },
  },
  {
    ...SDK,
    declaredIn: ["@aws-sdk/client-*", "@aws-sdk/lib-dynamodb"],
    functions: { "*.*": { rejects: FAILURES }, "paginate*": { iterates: FAILURES }, ...each("new ", "*", {}) },
  },
];

/* Octokit, by any of its packages. It turns a failure of the network into a RequestError too. */

import { each } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";

const FAILURE = "@octokit/request-error:RequestError";

export const OCTOKIT: Pack = {
  package: "@octokit/core",
  versions: ["6", "7"],
  declaredIn: ["@octokit/*"],
  functions: {
    ...each("", "RestEndpointMethods.* RequestInterface", { rejects: [FAILURE] }),
    PaginateInterface: { rejects: [FAILURE], callback: { at: "all", when: "awaited" } },
    "PaginateInterface.iterator": { iterates: [FAILURE] },
    graphql: { rejects: [FAILURE, "@octokit/graphql:GraphqlResponseError"] },
    ...each("", "*.defaults Octokit.static.plugin", {}),
    "new Octokit": {},
  },
};

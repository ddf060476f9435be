export default () => ({
  packages: ["@octokit/core"],
  setUp: `import { Octokit } from "@octokit/rest";
const at = (baseUrl: string) => new Octokit({ baseUrl });
const repo = { owner: "a", repo: "b" };`,
  fails: [
    [`at(SERVER + "/404").rest.repos.get(repo)`, "RequestError"],
    [`at(NO_SERVER).request("GET /")`, "RequestError"],
    [`at(SERVER + "/500").paginate("GET /issues")`, "RequestError"],
    [`(async () => { for await (const _ of at(NO_SERVER).paginate.iterator("GET /issues")); })()`, "RequestError"],
    [`at(SERVER + "/200").graphql("{ a }")`, "GraphqlResponseError"],
  ],
  safe: `at(NO_SERVER).request.defaults({});`,
  calls: [[`at(SERVER + "/200").paginate("GET /issues", ƒ)`, "caller"]],
});

export default (isCurrent) => ({
  setUp: `import ky from "ky";
const api = ky.create({ retry: 0 });`,
  fails: [
    ..."get post put patch head delete".split(" ").map((method) => [`api.${method}(SERVER + "/500")`, "HTTPError"]),
    [`api(SERVER + "/never", { timeout: 10 })`, "TimeoutError"],
    [`api(NO_SERVER)`, isCurrent ? "NetworkError" : "TypeError"],
    [`api(text("http://["))`, "TypeError"],
    [`api(SERVER + "/never", { signal: AbortSignal.timeout(10) }).text()`, "DOMException"],
    [`api(SERVER + "/404").json()`, "HTTPError"],
    [`api(SERVER + "/200?body=[").json()`, "SyntaxError"],
    [`api(SERVER + "/200?body=[").then((response) => response.json())`, "SyntaxError"],
  ],
  safe: `ky.create({}).extend({ timeout: 1 });`,
});

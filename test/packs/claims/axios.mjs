const METHODS = "get delete head options post put patch postForm putForm patchForm".split(" ");

export default () => ({
  setUp: `import axios from "axios";
const api = axios.create({ baseURL: SERVER });`,
  fails: [
    ...METHODS.map((method) => [`api.${method}("/500")`, "AxiosError"]),
    [`axios(NO_SERVER)`, "AxiosError"],
    [`api.request({ url: "/never", timeout: 10 })`, "AxiosError"],
    [`api("/never", { signal: AbortSignal.abort() })`, "AxiosError"],
    [`axios.get("http://[")`, "TypeError"],
  ],
  safe: `
    axios.isAxiosError(1); axios.isCancel(1); new axios.AxiosError("");
    const other = axios.create(); other.interceptors.response.eject(other.interceptors.response.use((each) => each));`,
  calls: [
    [`api.get("/200", { transformResponse: ƒ })`, "caller"],
    [`axios(SERVER + "/200", { transformRequest: [ƒ] })`, "caller"],
    [`axios.create({ transformResponse: [ƒ] }).get(SERVER + "/200")`, "caller"],
    [
      `(async () => { const own = axios.create(); own.interceptors.request.use(ƒ); await own.get(SERVER); })()`,
      "caller",
      "caller",
    ],
    [
      `(async () => { const own = axios.create(); own.interceptors.response.use(undefined, ƒ); await own(NO_SERVER); })()`,
      "caller",
      "caller",
    ],
  ],
});

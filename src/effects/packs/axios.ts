/* axios. */

import { each, type Builtin } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";

/** An address that cannot be parsed is a TypeError. */
const requests: Builtin = {
  rejects: ["axios:AxiosError", "TypeError"],
  hooks: "interceptors.request.use interceptors.response.use",
};

export const AXIOS: Pack = {
  package: "axios",
  versions: ["0", "1"],
  functions: {
    AxiosInstance: requests,
    ...each("Axios.", "request get delete head options post put patch query postForm putForm patchForm", requests),
    ...each("", "*.create create *isAxiosError *isCancel mergeConfig AxiosHeaders.* AxiosError.*", {}),
    ...each("", "AxiosInterceptorManager.* Axios*InterceptorUse", {}),
    ...each("new ", "Axios AxiosHeaders AxiosError CanceledError", {}),
  },
};

import type * as Prettier from "prettier";
import { isErrorScript } from "../../text/paths.ts";
import { requirePeer } from "../peers.ts";
import plugin from "../prettier/index.ts";

/* Jest formats a file after it writes an inline snapshot. This is the user's Prettier, with our plugin for our files. */

const prettier = requirePeer<typeof Prettier>("prettier");

const withPlugin: typeof Prettier = {
  ...prettier,
  async resolveConfig(file, options) {
    const config = await prettier.resolveConfig(file, options);
    return isErrorScript(String(file))
      ? { ...config, parser: "errorscript", plugins: [...(config?.plugins ?? []), plugin] }
      : config;
  },
};

export { withPlugin as default, withPlugin as "module.exports" };

import { normalize } from "node:path";
import type { LoaderContext } from "webpack";
import type { Host } from "../shared/host.ts";
import { describe, withoutStack } from "../shared/messages.ts";

/** A loader of our own, because unplugin's drops the source map when no loader before it gave one. */
export default function load(this: LoaderContext<unknown> & { errorscript: Host }, text: string): void {
  const host = this.errorscript;
  const { code, map, diagnostics, dependencies } = host.compile(text, this.resourcePath);
  for (const dependency of dependencies) this.addDependency(normalize(dependency));
  if (diagnostics.length > 0) this.callback(withoutStack(new SyntaxError(describe(diagnostics, host.root))));
  else this.callback(null, code, { ...map, file: this.resourcePath });
}

/** `@babel/parser` with its private table of mixins exposed, by `scripts/babel-seam.mjs`. */
declare module "errorscript:babel" {
  export function parse(text: string, options: object): any;
  export const mixinPlugins: Record<string, (parser: any) => any>;
  export const mixinPluginNames: string[];
}

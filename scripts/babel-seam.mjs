import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const SEAM = "errorscript:babel";

/** The private names that `src/syntax/babel` builds on. An upgrade that drops one must not go unnoticed. */
const REQUIRED = [
  "const mixinPlugins = {",
  "const mixinPluginNames = Object.keys(mixinPlugins);",
  ...[
    "hasFollowingLineBreak",
    "nextTokenStart",
    "parseArrow",
    "parseAsyncArrowHead",
    "parseCatchClauseParam",
    "parseClassMember",
    "parseFunctionBody",
    "parseFunctionBodyAndFinish",
    "parseFunctionParams",
    "parseStatementLike",
    "tryParse",
    "tsFillSignature",
    "tsInType",
    "tsParseList",
    "tsParseTypeAnnotation",
    "tsParseTypeOrTypePredicateAnnotation",
  ].map((method) => `\n  ${method}(`),
];

/** Serves `@babel/parser` as an ES module that also exports its table of mixins. */
export function babelSeam() {
  return {
    name: "babel-seam",
    resolveId: (id) => (id === SEAM ? `\0${SEAM}` : null),
    load(id) {
      if (id !== `\0${SEAM}`) return null;
      const source = readFileSync(require.resolve("@babel/parser"), "utf8");
      const missing = REQUIRED.filter((text) => !source.includes(text)).map((text) => text.trim());
      if (missing.length > 0) this.error(`@babel/parser no longer contains: ${missing.join(", ")}`);
      const licence = readFileSync(require.resolve("@babel/parser/LICENSE"), "utf8");
      this.emitFile({ type: "asset", fileName: "babel-parser.LICENSE", source: licence });
      const body = source.replace(/^\/\/# sourceMappingURL.*$/m, "");
      return `const exports = {};\n${body}\nexport { parse, mixinPlugins, mixinPluginNames };`;
    },
  };
}

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** The private names that `src/syntax/babel` builds on. An upgrade that drops one must not go unnoticed. */
const REQUIRED = [
  "const mixinPlugins = {",
  "const mixinPluginNames = Object.keys(mixinPlugins);",
  "this.noArrowAt = new Set();",
  ...[
    "hasFollowingLineBreak",
    "nextTokenStart",
    "nextTokenStartSince",
    "parseArrowExpression",
    "parseAsyncArrowHead",
    "parseCatchClauseParam",
    "parseClassMember",
    "parseDecorator",
    "parseExprAtom",
    "parseFunctionBody",
    "parseFunctionBodyAndFinish",
    "parseFunctionParams",
    "parseHeaderExpression",
    "parseIfStatement",
    "parseMaybeAssignAllowIn",
    "parseStatementLike",
    "parseStatementOrSloppyAnnexBFunctionDeclaration",
    "parseSubscript",
    "resetEndLocation",
    "shouldParseArrow",
    "skipSpace",
    "tryParse",
    "tsFillSignature",
    "tsInType",
    "tsIsIdentifier",
    "tsParseEnumMember",
    "tsParseList",
    "tsParseMaybeAssign",
    "tsParseTypeAnnotation",
    "tsParseTypeOrTypePredicateAnnotation",
    "tsTryParseTypeOrTypePredicateAnnotation",
  ].map((method) => `\n  ${method}(`),
];

/** Puts a copy of `@babel/parser` into `dist` that also exports its table of mixins. */
export function babelSeam() {
  return {
    name: "babel-seam",
    buildStart() {
      const source = readFileSync(require.resolve("@babel/parser"), "utf8");
      const missing = REQUIRED.filter((text) => !source.includes(text)).map((text) => text.trim());
      if (missing.length > 0) this.error(`@babel/parser no longer contains: ${missing.join(", ")}`);
      const licence = readFileSync(require.resolve("@babel/parser/LICENSE"), "utf8");
      const body = source.replace(
        /^\/\/# sourceMappingURL.*$/m,
        "Object.assign(exports, { mixinPlugins, mixinPluginNames });",
      );
      this.emitFile({ type: "asset", fileName: "babel-parser.cjs", source: `/*!\n${licence}*/\n${body}` });
    },
  };
}

export default (isCurrent) => ({
  packages: ["semver"],
  setUp:
    isCurrent &&
    `import { getReasonPhrase, StatusCodes } from "http-status-codes"; import ms from "ms"; import slugify from "slugify";
    import slug from "slug"; import validator from "validator"; import semver from "semver"; import superjson from "superjson";
    import { twMerge } from "tailwind-merge";`,
  fails: [
    [`semver.gt(text("one"), "1.0.0")`, "TypeError"],
    [`new semver.Range(text("one"))`, "TypeError"],
  ],
  safe: `getReasonPhrase(StatusCodes.FORBIDDEN); ms("1h"); slugify(text("\\ud800")); slug(text("é"));
    validator.isEmail(text("@")); validator.isURL(text("http://[")); validator.isUUID(text(""));
    semver.satisfies(text("one"), text("two")); semver.valid(text(""));
    twMerge(text("p-[ [ md:"), undefined, [false, "p-2"]); superjson.stringify({ at: new Date(), big: 1n });`,
  checks: [
    [`getReasonPhrase(text("999"))`, "Error"],
    [`ms(Number(text("one")))`, "Error"],
    [`validator.isAlpha("a", text("none") as "en-US")`, "Error"],
    [`superjson.serialize({ [text("constructor")]: 1 })`, "Error"],
    [`slug(text("\\ud800"))`, "Error"],
  ],
});

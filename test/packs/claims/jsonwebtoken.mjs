export default () => ({
  setUp: `import jwt from "jsonwebtoken";
const token = (options: jwt.SignOptions = {}) => { try { return jwt.sign({}, "key", options); } catch { return ""; } };
const notJson = token().replace(/\\..*\\./, ".e3s.");`,
  fails: [
    [`jwt.verify(token(), "other")`, "JsonWebTokenError"],
    [`jwt.verify(token({ expiresIn: -1 }), "key")`, "TokenExpiredError"],
    [`jwt.verify(token({ notBefore: 60 }), "key", { complete: true })`, "NotBeforeError"],
    [`jwt.verify(notJson, "key")`, "SyntaxError"],
    [`jwt.decode(notJson)`, "SyntaxError"],
    [`jwt.sign({}, "")`, "Error"],
  ],
  safe: `jwt.verify(notJson, "key", () => {}); jwt.sign({}, "", () => {}); new jwt.JsonWebTokenError("");`,
  calls: [
    [`void jwt.verify(token(), "key", ƒ)`, "caller", "nobody"],
    [`jwt.sign({}, "key", ƒ)`, undefined, "nobody"],
  ],
});

export default (isCurrent) => ({
  packages: ["argon2"],
  setUp:
    isCurrent &&
    `import { compare, compareSync, genSalt, hash, hashSync } from "bcryptjs";
    import * as native from "@node-rs/bcrypt"; import * as argon2 from "argon2";`,
  fails: [[`argon2.verify(text("no hash"), "word")`, "Error"]],
  safe: `compareSync("", hashSync("\\\\0", 4)); compareSync("word", "no hash");
    await compare("other", await hash("word", await genSalt(4)));
    native.verifySync("word", text("no hash")); await native.verify("word", text("no hash")); await native.compare("a", await native.hash("b", 4));
    await argon2.hash(text(""));`,
  checks: [
    [`hashSync("word", "no salt".trim())`, "Error"],
    [`native.hashSync("word", Number(text("1")))`, "Error"],
    [`await argon2.hash("word", { memoryCost: Number(text("1")) })`, "Error"],
  ],
});

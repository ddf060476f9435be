export default (isCurrent) => ({
  setUp: isCurrent && `import { compare, compareSync, genSalt, hash, hashSync } from "bcryptjs";`,
  safe: `compareSync("", hashSync("\\\\0", 4)); compareSync("word", "no hash");
    await compare("other", await hash("word", await genSalt(4)));`,
  checks: [[`hashSync("word", "no salt".trim())`, "Error"]],
});

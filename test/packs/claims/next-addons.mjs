export default (isCurrent) => ({
  packages: ["next-auth"],
  setUp:
    isCurrent &&
    `import { decode, encode, getToken } from "next-auth/jwt";
    import { serverSideTranslations } from "next-i18next/serverSideTranslations.js";
    const bearing = (token: string) => ({ cookies: {}, headers: { authorization: "Bearer " + token } }) as never;`,
  fails: [[`decode({ token: "none", secret: "a" })`, "Error"]],
  safe: `await getToken({ req: bearing("none"), secret: "a" }); await getToken({ req: bearing("%"), secret: "a" });`,
  checks: [
    [`await encode({ token: {}, secret: process.env.ABSENT! })`, "TypeError"],
    [`await serverSideTranslations("en")`, "Error"],
  ],
});

export default (isCurrent) => ({
  setUp:
    isCurrent &&
    `import cookieParser from "cookie-parser"; import cors from "cors"; import express from "express"; import helmet from "helmet";`,
  safe: `express().use(helmet(), cors({ origin: "*" }), cookieParser("secret"));`,
});

import { Hono } from "hono";
import { PrismaClientKnownRequestError, users } from "./generated-client";

export const app = new Hono()
  .post("/taken", async (c) => c.json(await users.create({ data: { email: c.req.query("email")! } }))) //! 18509
  .post("/no-key", async (c) => c.json(await users.create({ data: { email: "a", name: c.req.query("name") } })))
  .post("/spread", async (c) => c.json(await users.create({ data: { ...c.req.query(), email: "a" } })))
  .post("/answered", async (c) => {
    try {
      return c.json(await users.create({ data: { email: c.req.query("email")! } }));
    } catch (error) {
      if (error instanceof PrismaClientKnownRequestError && error.code === "P2002") return c.text("", 409);
      throw error;
    }
  });

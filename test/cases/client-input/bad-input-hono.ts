import { Hono } from "hono"; import Fastify from "fastify"; import { getCookie } from "hono/cookie";
import { drizzle } from "drizzle-orm/node-postgres"; import { pgTable, text } from "drizzle-orm/pg-core"; import { eq } from "drizzle-orm";
const users = pgTable("u", { email: text("e").unique(), name: text("n") }); const db = drizzle("");
export const app = new Hono()
  .post("/1", async (c) => c.json(await c.req.json())) //! 18509
  .post("/2", async (c) => c.json(JSON.parse(getCookie(c, "a")!))) //! 18509
  .post("/4", async (c) => { const [u] = await db.select().from(users).where(eq(users.email, c.req.query("e")!)); if (!u) throw new Error("none"); return c.json(u); }) //! 18509
  .post("/5", async (c) => { const f = await c.req.formData(); return c.json(JSON.parse(f.get("meta") as string)); }); //! 18509
const f = Fastify();
f.get<{ Querystring: { a: string } }>("/1", async (r) => JSON.parse(r.query.a)); //! 18509

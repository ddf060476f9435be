import Router from "@koa/router";
import Koa from "koa";
import { Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { DataTypes, Model, Sequelize } from "sequelize";
import { z } from "zod";

class Shelf extends Model { declare slug: string; declare title: string; declare layout: string; }
declare const sequelize: Sequelize;
Shelf.init({ slug: { type: DataTypes.STRING, unique: true }, title: DataTypes.STRING }, { sequelize });
declare function isJson(text: string): boolean;

export const router = new Router();
router.post("/taken", async (context) => {
  const shelf = new Shelf();
  shelf.slug = String(context.query.slug);
  await shelf.save(); //! 18509
});
router.post("/looked-up", async (context) => {
  const slug = String(context.query.slug);
  if (await Shelf.findOne({ where: { slug } })) return;
  await Shelf.create({ slug });
});
router.post("/looked-up-earlier", async (context) => {
  const slug = String(context.query.slug);
  if (context.query.isNew) {
    const taken = await Shelf.findOne({ where: { slug } });
    if (taken) return;
  }
  await Shelf.create({ slug });
});
router.post("/no-key", async (context) => void (await Shelf.create({ title: context.query.title })));
router.get("/row", async (context) => {
  const shelf = await Shelf.findByPk(String(context.query.id));
  if (!shelf) throw new Error("no such shelf"); //! 18509
  // What a row holds is not the client's.
  const { title } = shelf;
  if (!title) throw new Error("no title");
  context.body = JSON.parse(shelf.layout);
});
router.get("/checked", (context) => {
  const text = String(context.query.text);
  if (isJson(text)) context.body = JSON.parse(text);
});
router.get("/validated", (context) => {
  const { data } = z.object({ text: z.string() }).safeParse(context.query);
  if (data) context.body = JSON.parse(data.text); //! 18509
});

new Koa().use(router.routes());
// Whoever mounts this one may handle its errors.
export const loose = new Router().get("/loose", (context) => JSON.parse(String(context.query.text)));

export const app = new Hono().get("/address", (c) => c.text(new URL(c.req.url).host));

const slugText = () => z.union([z.uuid(), z.string().regex(/^\w+$/)]);
const Order = z.object({ slug: slugText(), note: z.string(), address: z.object({ city: z.string() }) });
const Address = z.object({ city: z.string().default("Oslo") });
export const orders = new Hono().post("/", async (c) => {
  const { data } = Order.safeParse(c.req.query());
  if (!data) return c.text("", 400);
  if (data.slug.endsWith("/")) throw new Error("a slug has no slash");
  if (data.note.endsWith("/")) throw new Error("nor has a note"); //! 18509
  Address.parse(data.address);
  z.email().parse(data.note); //! 18509
  return c.text("");
});

async function refuseTaken(slug: string) {
  const taken = await Shelf.findOne({ where: { slug } });
  if (taken) throw new HTTPException(409);
}
export const shelves = new Hono()
  .post("/", async (c) => {
    const slug = c.req.query("slug")!;
    await refuseTaken(slug);
    return c.json(await Shelf.create({ slug }));
  })
  .get("/next", async (c) => {
    const shelf = await Shelf.findByPk(c.req.query("id"));
    // This key is from a row, and not the client's.
    const next = await Shelf.findByPk(shelf?.slug);
    if (!next) throw new Error("no next shelf");
    return c.json(next);
  });

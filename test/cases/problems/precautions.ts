import Router from "@koa/router";
import Koa from "koa";
import { Hono } from "hono";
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

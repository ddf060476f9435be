import { Hono } from "hono";
import { Model } from "sequelize";
import { z } from "zod";

class Shelf extends Model { declare roomId: string; declare code: string; declare isOpen: boolean; }
class Room extends Model {}
class Missing extends Error {}
declare function mayLend(shelf: Shelf): boolean;

async function roomOfShelf(id: string) {
  const room = await Room.findByPk(id);
  if (!room) throw new Missing();
  return room;
}
async function roomOfAnybody({ id }: { id: string }) {
  const room = await Room.findByPk(id);
  if (!room) throw new Missing(); //! 18509
  return room;
}
function numberIn(code: string) {
  const parsed = z.coerce.number().safeParse(code);
  if (!parsed.success) throw new Missing();
  return parsed.data;
}

export const app = new Hono()
  .get("/shelf", async (c) => {
    const shelf = (await Shelf.findByPk(c.req.query("id")))!;
    await roomOfShelf(shelf.roomId);
    await roomOfAnybody({ id: shelf.roomId });
    // A sound row can be in a state that refuses a request.
    if (!shelf.isOpen) throw new Missing(); //! 18509
    if (!mayLend(shelf)) throw new Missing(); //! 18509
    return c.json(numberIn(shelf.code));
  })
  .get("/room", async (c) => c.json(await roomOfAnybody({ id: c.req.query("id")! })));

async function findShelf(id: string) {
  const shelf = await Shelf.findByPk(id);
  return shelf;
}
async function shelfAgain(id: string) {
  const shelf = await Shelf.findByPk(id);
  if (!shelf) throw new Error("no shelf");
}
async function shelfAtLast(id: string) {
  const shelf = await Shelf.findByPk(id);
  if (!shelf) throw new Error("no shelf"); //! 18509
}
async function roomAfterAll(id: string) {
  const room = await Room.findByPk(id);
  if (!room) throw new Missing();
}
export const again = new Hono()
  .get("/again", async (c) => {
    const id = c.req.query("id")!;
    const found = await findShelf(id);
    await shelfAgain(id);
    return c.json(found);
  })
  .all("/either", async (c) => {
    const id = c.req.query("id")!;
    if (c.req.method === "GET") return c.json(await findShelf(id));
    await shelfAtLast(id);
    return c.text("");
  })
  .get("/promised", async (c) => {
    const [shelf, text] = await Promise.all([findShelf(c.req.query("id")!).catch(() => null), c.req.text().then((body) => body.trim())]);
    await roomAfterAll(shelf!.roomId);
    return c.json(JSON.parse(text)); //! 18509
  });

async function describe(id: string) {
  const shelf = await Shelf.findByPk(id);
  return z.object({ roomId: z.string() }).parse({ id, ...shelf }) as { roomId: string };
}
async function roomOfView(id: string) {
  const room = await Room.findByPk(id);
  if (!room) throw new Missing();
}
async function shelfOnceMore(id: string) {
  const shelf = await Shelf.findByPk(id);
  if (!shelf) throw new Missing();
}
async function shelfBeside(id: string) {
  const shelf = await Shelf.findByPk(id);
  if (!shelf) throw new Missing(); //! 18509
}
export const views = new Hono()
  .get("/view", async (c) => c.json(await roomOfView((await describe("first")).roomId)))
  .get("/after", async (c) => {
    const id = c.req.query("id")!;
    const [found] = await Promise.all([findShelf(id).catch(() => null), shelfBeside(id)]);
    await Promise.all([1, 2].map(() => shelfOnceMore(id)));
    return c.json(found);
  });

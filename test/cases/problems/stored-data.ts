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

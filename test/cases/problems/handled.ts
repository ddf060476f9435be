import { Hono } from "hono";

class Refusal extends Error {
  constructor(readonly code: "gone" | "locked") { super(); }
}
declare const state: { isGone: boolean; isLocked: boolean; tries: number };
const asRefusal = (error: unknown): Refusal => Object(error);

async function open() {
  if (state.isGone) throw new Refusal("gone");
  if (state.isLocked) throw new Refusal("locked"); //! 18509
}
function work() {
  if (state.isLocked) throw new Refusal("locked");
}
function lock() {
  if (state.isLocked) throw new Refusal("locked"); //! 18509
}

export const app = new Hono()
  .get("/named", async (c) => {
    await open().catch((error) => {
      if (asRefusal(error).code === "gone") return;
      throw error;
    });
    return c.text("");
  })
  // Which of the two answers it gets is not known.
  .post("/retried", (c) => {
    try { work(); } catch { if (state.tries > 3) return c.text("", 500); }
    return c.text("", 202);
  })
  .post("/failed", (c) => {
    try { lock(); } catch { return c.text("", 500); }
    return c.text("", 202);
  });

import { Router } from "express";
import { allBooks, findBook } from "books";
import { Orders } from "orders";
import { Vouchers } from "payments";

const orders = new Orders(new Vouchers());

export const bookRoutes = Router();
bookRoutes.get("/", (_req, res) => res.json(allBooks()));
bookRoutes.get("/:id", (req, res) => res.json(findBook(req.params.id)));

export const orderRoutes = Router();
orderRoutes.post("/", async (req, res) => {
  res.json({ total: await orders.place(req.body) });
});
orderRoutes.post("/gift", async (req, res, next) => {
  try {
    res.json({ total: await orders.place({ ...req.body, copies: 1 }) });
  } catch (error) {
    next(error);
  }
});

import express, { Router } from "express";
import { reserve } from "books";
import { bookRoutes, orderRoutes } from "routes";

const WEEK = 7 * 24 * 60 * 60 * 1000;

const app = express();
app.use(express.json());
app.use("/api", Router().use("/books", bookRoutes).use("/orders", orderRoutes));
app.get("/health", (_req, res) => res.send("ok"));
app.listen(3000);

// The book club has a standing order.
setInterval(() => reserve("dune", 2), WEEK);

// A check is a problem only where a client can fail it.
import express from "express";
import { z } from "zod";

const app = express();
const Booking = z.object({ at: z.coerce.date() });
const format = (date: Date) => date.toISOString(); //! 18509

app.get("/day", (request, response) => {
  response.json(format(new Date(String(request.query.at))));
});
app.get("/time", (request, response) => {
  response.json(new Date().toLocaleString("en", { timeZone: String(request.query.zone) })); //! 18509
});
app.get("/echo", (request, response) => {
  response.set("x-name", String(request.query.name)).end(); //! 18509
});
app.get("/fit", (request, response) => {
  const count = Number(request.query.count);
  response.set("x-count", `${count}`).set("x-next", String(count + 1)).set("x-id", request.headers["x-id"]).end();
});
const Link = z.object({ site: z.url(), text: z.string() });
app.post("/link", (request, response) => {
  const { data } = Link.safeParse(request.body);
  if (!data) return;
  response.write(new URL(data.site).host);
  response.write(new URL(data.text).host); //! 18509
});
app.post("/booking", (request, response) => {
  const { data } = Booking.safeParse(request.body);
  response.set("x-kind", "booking").json(data?.at.toISOString());
});
app.get("/search", (request, response) => {
  response.redirect(`/find?q=${encodeURIComponent(String(request.query.q))}`);
});

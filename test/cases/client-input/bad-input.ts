import express, { type Request, type Response, type NextFunction } from "express";
import jwt from "jsonwebtoken"; import { z } from "zod"; import mongoose from "mongoose"; import YAML from "yaml"; import semver from "semver";
import { format, parseISO } from "date-fns"; import pg from "pg"; import Big from "big.js"; import sharp from "sharp";
import zlib from "node:zlib"; import crypto from "node:crypto"; import { promisify } from "node:util";
const app = express(); app.use(express.json());
const wrap = (f: (req: Request, res: Response) => Promise<unknown>) => (req: Request, res: Response, next: NextFunction) => f(req, res).catch(next);
const User = mongoose.model("U", new mongoose.Schema({ email: { type: String, unique: true, required: true } }));
const pool = new pg.Pool();
class Cursor { static decode(text: string) { return JSON.parse(Buffer.from(text, "base64").toString()); } } //! 18509
app.get("/1", (req, res) => res.json(Cursor.decode(String(req.query.cursor))));
app.get("/3/:id", wrap(async (req, res) => res.json(BigInt(req.params.id as string)))); //! 18509
app.get("/4", (req, res) => res.json(jwt.verify(req.headers.authorization!.split(" ")[1], "s"))); //! 18509
app.get("/5", (req, res) => res.json(new URL(req.get("referer") ?? "").host)); //! 18509
app.get("/6", (req, res) => res.json(JSON.parse(req.cookies.prefs))); //! 18509
app.get("/7/:id", async (req, res) => res.json(await User.findById(req.params.id))); //! 18509
app.get("/8", async (req, res) => res.json(await User.create({ email: req.body.email }))); //! 18509
app.get("/9", (req, res) => res.json(new mongoose.Types.ObjectId(req.query.id as string))); //! 18509
app.get("/10", (req, res) => res.json(format(parseISO(req.query.d as string), "yyyy"))); //! 18509
app.get("/11", (req, res) => res.json(format(new Date(req.query.d as string), "yyyy"))); //! 18509
app.get("/12", (req, res) => { res.setHeader("Content-Disposition", `attachment; filename=${req.query.name}`); res.end(); }); //! 18509
app.get("/13", (req, res) => res.json(new Intl.DateTimeFormat("en", { timeZone: req.query.tz as string }).format())); //! 18509
app.get("/14", (req, res) => res.json(new Intl.NumberFormat(req.headers["accept-language"]).format(1))); //! 18509
app.get("/15", (req, res) => res.json(YAML.parse(req.body.text))); //! 18509
app.get("/16", (req, res) => res.json(semver.gt(req.get("x-version")!, "1.0.0"))); //! 18509
app.get("/17", (req, res) => res.json(new Big(req.body.amount))); //! 18509
app.get("/18", (req, res) => res.json(atob(req.headers.authorization!.slice(6)))); //! 18509
app.get("/19", (req, res) => res.send(zlib.gunzipSync(req.body))); //! 18509
app.get("/21", (req, res) => res.json(crypto.timingSafeEqual(Buffer.from(req.get("sig")!), Buffer.from("abc")))); //! 18509
app.get("/22", async (req, res) => res.send(await sharp(req.body).png().toBuffer())); //! 18509
app.get("/23", (req, res) => { const { from, to } = req.query as Record<string, string>; res.json([from, to].map((each) => new Date(each).toISOString())); }); //! 18509
app.get("/24", (req, res) => { for (const [key, value] of Object.entries(req.query)) if (key.startsWith("f")) JSON.parse(String(value)); res.end(); }); //! 18509
app.get("/25", (req, res) => res.json((req.query.ids as string).split(",").map(BigInt))); //! 18509
app.get("/26", (req, res) => res.json((req.query.ids as string).split(",").map(decodeURIComponent))); //! 18509
const Body = z.object({ a: z.string() });
const validate = (schema: z.ZodType) => (req: Request, _: Response, next: NextFunction) => { schema.parse(req.body); next(); }; //! 18509
app.post("/27", validate(Body), (_, res) => res.end());
function kind(k: string) { switch (k) { case "a": return 1; default:
  throw new Error("unknown kind"); } } //! 18509
app.get("/31", (req, res) => res.json(kind(req.query.k as string)));
const providers: Record<string, () => void> = {};
app.get("/32/:id", (req, res) => { const p = providers[req.params.id]; if (!p) throw new Error("no provider"); res.end(); }); //! 18509
const sessions = new Map<string, object>();
app.get("/33", (req, res) => { const s = sessions.get(req.cookies.sid); if (!s) throw new Error("no session"); res.end(); }); //! 18509
app.get("/34/:id", async (req, res) => { const { rows } = await pool.query("select", [req.params.id]); if (!rows.length) throw new Error("not found"); res.end(); }); //! 18509
app.get("/35/:id", async (req, res) => { const { rows: [row] } = await pool.query("select", [req.params.id]); if (!row) throw new Error("not found"); res.end(); }); //! 18509
app.get("/36/:id", async (req, res) => { const [row] = await User.find({ email: req.params.id }); if (!row) throw new Error("not found"); res.end(); }); //! 18509
app.get("/38", async (req, res) => res.send(await promisify(zlib.inflate)(Buffer.from(req.query.saml as string, "base64")))); //! 18509
app.get("/39", (req, res) => { if (Number(req.query.limit) > 100) throw new Error("too many"); res.end(); }); //! 18509
const MAX = Number(process.env.MAX); const ALLOWED = ["a", "b"]; const LIMIT = 100;
app.get("/40", (req, res) => { if (req.body.items.length > LIMIT) throw new Error("too many"); res.end(); }); //! 18509
app.get("/41", (req, res) => { if (!ALLOWED.includes(req.body.type)) throw new Error("bad type"); res.end(); }); //! 18509
app.get("/42", (req, res) => { if (req.body.password !== req.body.confirm) throw new Error("differ"); res.end(); }); //! 18509
app.get("/43", (req, res) => { if (!/^\w+$/.test(req.body.name)) throw new Error("bad name"); res.end(); }); //! 18509
app.get("/44", (req, res) => { res.status(Number(req.query.code)).end(); }); //! 18509
app.get("/45", (req, res) => { res.cookie(req.query.n as string, "1").end(); }); //! 18509
app.get("/46", (req, res) => { const url = new URL(req.url, `http://${req.headers.host}`); res.json(url); }); //! 18509
app.get("/47", (req, res) => { const options = { filter: req.query.filter as string }; list(options); res.end(); });
function list({ filter = "{}" }: { filter?: string }) { return JSON.parse(filter); } //! 18509
app.get("/50", (req, res) => { if (req.body.size > MAX) throw new Error("too large"); res.end(); }); //! 18509
enum Role { A = "a" }
app.get("/51", (req, res) => { if (!Object.values(Role).includes(req.body.role)) throw new Error("bad role"); res.end(); }); //! 18509
app.get("/52/:id", (req, res) => { const n = parseInt(req.params.id as string); if (Number.isNaN(n)) throw new TypeError("id"); res.end(); }); //! 18509
app.get("/54", async (req, res) => { const taken = await User.findOne({ email: req.body.email }); if (taken) throw new Error("taken"); res.end(); }); //! 18509
import bcrypt from "bcryptjs";
app.get("/55", async (req, res) => { const ok = await bcrypt.compare(req.body.password, "h"); if (!ok) throw new Error("wrong password"); res.end(); }); //! 18509
import assert from "node:assert";
app.get("/56", (req, res) => { assert(req.query.id, "id"); res.end(); }); //! 18509
app.get("/57", (req, res) => { const r = Body.safeParse(req.body); if (!r.success) throw r.error; res.end(); }); //! 18509
app.get("/58", (req, res) => { const r = Body.safeParse(req.body); if (!r.success) throw new Error("bad"); res.end(); }); //! 18509
app.get("/59", (req, res) => { const m = /^Bearer (.*)/.exec(req.get("authorization") ?? ""); if (!m) throw new Error("bad"); res.end(); }); //! 18509
async function verify(token: string) { if (token.length < 9) throw new Error("short"); return { at: Date.now() }; }
app.get("/60", async (req, res) => { const seen = await verify(req.body.token).catch(() => null); if (!seen) throw new Error("bad token"); res.end(); }); //! 18509
async function find(email: string) { const found = await User.findOne({ email }); return found; }
app.get("/61", async (req, res) => { try { await find(req.body.email); } catch { /* It may be down. */ } res.json(await User.create({ email: req.body.email })); }); //! 18509
const Site = z.object({ address: z.string().refine((text) => new URL(text).protocol === "https:") }); //! 18509
app.get("/62", (req, res) => res.json(Site.safeParse(req.body).success));
app.get("/63", (req, res) => { if (Array.isArray(req.query.f)) return res.end(); res.json(JSON.parse(req.query.f as string)); }); //! 18509
app.listen(1);

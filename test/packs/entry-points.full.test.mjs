import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROOT, Sandbox, tsconfig } from "../support/sandbox.mjs";

/* `status` is one that is not known, as on a router that is mounted nowhere. A mark lists the entry points on its line: `//> kind name: Error outcome, ...`, parted by ` ;; `. */

const FAIL = `export const fail = (): never => { throw new RangeError(); };`;

const FILES = {
  "routes.ts": `import { createRoute, OpenAPIHono } from "@hono/zod-openapi";
import express, { type Express } from "express";
import { Hono } from "hono";
import { fail } from "./fail";
const paths = { user: "/users/:id" } as const;
express().get(["/a", "/b"], fail); //> route GET /a: RangeError 500 ;; route GET /b: RangeError 500
express().use("/a", () => {}); //> middleware use /a:
express.Router().route(paths.user).delete(fail); //> route DELETE /users/:id: RangeError status
express().get("view engine");
const [app, users] = [express(), 1];
const main = express();
const router = express.Router();
function mount(given: Express) { given.use("/v" + 1, router); }
mount(main);
router.get(\`/\${users.toFixed()}/c\`, () => {}); //> route GET /v1/…/c:
new Hono().on("PUT", "/b", fail); //> route PUT /b: RangeError 500
const list = createRoute({ method: "get", path: "/c", responses: {} });
new OpenAPIHono().openapi(list, fail); //> route GET /c: RangeError 500
app.listen(0, fail); //> callback listen: RangeError crash`,

  "jobs.ts": `import { Worker } from "bullmq";
import { schedule } from "node-cron";
import { Server } from "socket.io";
import { fail } from "./fail";
new Worker("mail", async () => fail(), {} as never); //> job mail: RangeError job
schedule("0 * * * *", fail); //> job 0 * * * *: RangeError job
new Server().on("connection", fail); //> handler on("connection"): RangeError crash
const jobs = new Map<string, () => void>();
function defineJob(name: string, run: () => void) { jobs.set(name, run); }
defineJob("sweep", fail); //> job sweep: RangeError job
abstract class Task { abstract perform(): void; }
abstract class MailTask extends Task {}
export class Welcome extends MailTask { perform() { fail(); } } //> job Welcome: RangeError job`,

  "view.tsx": `import { useMutation, useQuery } from "@tanstack/react-query";
import { Component, lazy, memo, useEffect, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { createBrowserRouter, redirect } from "react-router";
import { fail } from "./fail";
class Boundary extends Component<{ children: ReactNode }> { static getDerivedStateFromError() { return {}; } }
const Translated = (props: { children: ReactNode }) => <Boundary {...props} />;
const Section = ({ children }: { children: ReactNode }) => <Translated>{children}</Translated>;
const Lazy = lazy(() => import("./lazy"));
const Menu = memo(function Menu() {
  useEffect(() => { throw new URIError(); }); //> effect useEffect in Menu: URIError unknown
  useQuery({ queryKey: [], queryFn: fail }); //> query useQuery in Menu: RangeError handled
  useMutation({ mutationFn: fail }); //> mutation useMutation in Menu: RangeError handled
  return <button onClick={fail} />; //> event onClick in Menu: RangeError crash
});
const App = () => <main><Menu /><Section><Lazy /></Section></main>;
createRoot(document.body).render(<App />); //> render render: URIError blank, EvalError boundary
createBrowserRouter([{ path: "/shop", children: [
  { path: ":id", loader: fail, Component: Lazy }, //> loader loader /shop/:id: RangeError 500 ;; page page /shop/:id: EvalError boundary
  { index: true, action() { throw redirect("/"); } }, //> action action /shop: Response 302
] }]);`,

  "app/routes/_shop+/items.$id.tsx": `import { fail } from "../../../fail";
export function loader() { throw new Response("", { status: 404 }); } //> loader loader /items/:id: Response 404
export const action = () => fail(); //> action action /items/:id: RangeError 500
export default function Item() { return fail(); } //> page page /items/:id: RangeError boundary`,
};

const PACK = {
  version: 1,
  defaults: { outcome: "job" },
  functions: {
    defineJob: { registers: { as: "job", at: "$1", name: "{$0}" } },
    "extends Task": { registers: { as: "job", at: "$class.perform", name: "{$class}" } },
  },
};

let box, report;
beforeAll(() => {
  box = new Sandbox({
    ...FILES,
    "fail.ts": FAIL,
    "lazy.tsx": "export default function Lazy(): never { throw new EvalError(); }",
    "errors.pack.json": PACK,
    "package.json": { dependencies: { "react-router": "8" } },
    "tsconfig.json": tsconfig({ types: ["node"], jsx: "react-jsx" }),
  }).symlink("node_modules", join(ROOT, "test/packages/current/node_modules"));
  expect(box.etsc("--report", "report.json", "--packs", "errors.pack.json").status).toBe(0);
  report = JSON.parse(box.read("report.json"));
});
afterAll(() => box.remove());

test.each(Object.keys(FILES))("the entry points of %s have their names and outcomes", (file) => {
  const found = report.entryPoints
    .filter(({ kind, place }) => kind !== "module" && report.places[place].file === file)
    .map(({ kind, name, place, escapes }) => {
      const errors = escapes.map(({ error, outcome }) => ` ${error} ${outcome.status ?? outcome.kind}`);
      return `${report.places[place].line} ${kind} ${name}:${errors}`;
    });
  const marks = FILES[file].split("\n").flatMap(
    (line, index) =>
      line
        .split("//> ")[1]
        ?.split(" ;; ")
        .map((mark) => `${index + 1} ${mark}`) ?? [],
  );
  expect(found.sort()).toEqual(marks.sort());
});

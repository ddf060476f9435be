export default () => ({
  setUp: `import pg from "pg";
const pool = new pg.Pool({ connectionString: POSTGRES });
const client = await pool.connect();
const lent = await pool.connect();
const ended = new pg.Pool();
await ended.end();
const [refused, stranger] = [new pg.Client(NO_POSTGRES), new pg.Client(POSTGRES + "-absent")];`,
  fails: [
    [`pool.query("select absent")`, "DatabaseError"],
    [`client.query({ text: "select 1 / $1", values: [0] })`, "DatabaseError"],
    [`stranger.connect()`, "DatabaseError"],
    [`refused.connect()`, "ErrnoException"],
    [`new pg.Pool({ connectionString: NO_POSTGRES }).connect()`, "ErrnoException"],
  ],
  checks: [
    [`(lent.release(), lent.release())`, "Error"],
    [`await ended.end()`, "Error"],
  ],
  safe: `
    pool.query("select absent", () => {}); client.escapeLiteral("'"); pool.on("error", () => {});
    await new pg.Pool({ connectionString: NO_POSTGRES }).end();`,
  calls: [[`new pg.Pool({ connectionString: POSTGRES }).query("select 1", ƒ)`, "nobody", "nobody"]],
});

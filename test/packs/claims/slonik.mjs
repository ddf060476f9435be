export default (isCurrent) => ({
  setUp: `import { createPool, sql } from "slonik";
import type {} from "pg";
const raw = ${isCurrent ? "sql.unsafe" : "sql"};
const pool = await createPool(POSTGRES);
const table = sql.identifier(["slonik_" + process.pid]);
await pool.query(raw\`create table \${table} as select 1 as id\`);
await pool.query(raw\`create unique index on \${table} (id)\`);
const unreachable = async () => (await createPool(NO_POSTGRES, { connectionRetryLimit: 0 })).query(raw\`select 1\`);`,
  fails: [
    ["pool.query(raw`insert into ${table} values (1)`)", "SlonikError"],
    ["pool.one(raw`select 1 where false`)", "SlonikError"],
    ["pool.maybeOneFirst(raw`select generate_series(1, 2)`)", "SlonikError"],
    ["pool.any(raw`select absent`)", "DatabaseError"],
    ["pool.transaction((connection) => connection.many(raw`select 1 where false`))", "SlonikError"],
    ["unreachable()", "ErrnoException"],
  ],
  checks: [["raw`select ${sql.join([], " + (isCurrent ? "sql.fragment" : "sql") + "`, `)}`", "InvalidInputError"]],
  safe: "raw`select ${sql.json({ a: 1 })}, ${sql.array([1], 'int4')} from ${sql.identifier(['a'])}`;",
  calls: [
    [`pool.transaction(ƒ)`, "caller", "caller"],
    [`pool.connect(ƒ)`, "caller", "caller"],
  ],
});

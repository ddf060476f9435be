export default () => ({
  setUp: `import { Kysely, PostgresDialect, sql } from "kysely";
import pg from "pg";
interface Tables { absent: { id: number }; pg_tables: { tablename: string } }
const connect = (connectionString: string) => new Kysely<Tables>({ dialect: new PostgresDialect({ pool: new pg.Pool({ connectionString }) }) });
const db = connect(POSTGRES);`,
  fails: [
    [`db.selectFrom("absent").selectAll().execute()`, "DatabaseError"],
    [`db.insertInto("absent").values({ id: 1 }).executeTakeFirst()`, "DatabaseError"],
    ["sql`select 1`.execute(connect(NO_POSTGRES))", "Error"],
    [`db.selectFrom("pg_tables").where("tablename", "=", "").executeTakeFirstOrThrow()`, "NoResultError"],
    [`connect(NO_POSTGRES).transaction().execute(async () => {})`, "Error"],
    [`(async () => { for await (const _ of db.selectFrom("absent").stream()); })()`, "Error"],
  ],
  checks: [[`db.selectFrom("absent").orderBy("id", text("up") as "asc")`, "Error"]],
  safe: `db.selectFrom("absent").select(db.fn.count("id").as("n")).where((eb) => eb.or([eb("id", "=", 1)])).compile();`,
  calls: [
    [`db.transaction().execute(ƒ)`, "caller", "caller"],
    [`db.connection().execute(ƒ)`, "caller", "caller"],
    [`db.selectFrom("absent").where(ƒ)`, "caller"],
  ],
});

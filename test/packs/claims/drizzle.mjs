const NATIVE = `import { drizzle as overNative } from "drizzle-orm/better-sqlite3";
const native = overNative(":memory:");`;

export default (isCurrent) => ({
  packages: ["drizzle-orm"],
  setUp: `import { and, eq, sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/node-postgres";
import { integer, pgTable, text as textColumn } from "drizzle-orm/pg-core";
import { drizzle as overSqlJs } from "drizzle-orm/sql-js";
import startSqlJs from "sql.js";
import { integer as liteInteger, sqliteTable } from "drizzle-orm/sqlite-core";
${isCurrent ? NATIVE : ""}
const nothing = sqliteTable("absent", { id: liteInteger() });
const noRows: { id: number }[] = [];
const absent = pgTable("absent", { id: integer() });
const db = drizzle(POSTGRES, { schema: { absent } });
const finished = await db.transaction(async (tx) => tx);
const lite = overSqlJs(new (await startSqlJs()).Database());`,
  fails: [
    [`db.select().from(absent).where(eq(absent.id, 1)).limit(1)`, "DrizzleQueryError"],
    [`db.insert(absent).values({ id: 1 }).returning().then((rows) => rows)`, "DrizzleQueryError"],
    [`db.update(absent).set({ id: 1 }).execute()`, "DrizzleQueryError"],
    [`db.delete(absent)`, "DrizzleQueryError"],
    [`db.query.absent.findFirst()`, "DrizzleQueryError"],
    [`db.$count(absent)`, "DrizzleQueryError"],
    ["drizzle(NO_POSTGRES).execute(sql`select 1`)", "DrizzleQueryError"],
    [`drizzle(NO_POSTGRES).transaction(async () => {})`, "Error"],
    [`finished.rollback()`, "TransactionRollbackError"],
    ["lite.all(sql`select absent`)", "Error"],
    ["lite.values(sql`select absent`)", "Error"],
    [`lite.select().from(nothing)`, "Error"],
    [`lite.insert(nothing).values({ id: 1 })`, "Error"],
    [`lite.update(nothing).set({ id: 1 })`, "Error"],
    [`lite.delete(nothing).execute()`, "Error"],
    [`db.insert(absent).values({ id: 1 })`, "DrizzleQueryError"],
    [`db.update(absent).set({ id: 1 })`, "DrizzleQueryError"],
    ...(isCurrent ? [[`native.insert(nothing).values({ id: 1 })`, "SqliteErrorClass"]] : []),
  ],
  checks: [
    [`db.insert(absent).values(noRows)`, "Error"],
    [`lite.insert(nothing).values([])`, "Error"],
    [`db.update(absent).set({ ...noRows[0] })`, "Error"],
  ],
  safe: `
    pgTable("a", { id: integer().primaryKey().$defaultFn(() => 1), name: textColumn().notNull() });
    const query = db.select().from(absent).$dynamic(); query.where(and(eq(absent.id, 1), sql\`true\`)); query.toSQL();
    await db.query.absent.findMany({ where: (row, { eq }) => eq(row.id, 1) }).catch((error) => error.query);`,
  calls: [
    [`db.transaction(ƒ)`, "caller", "caller"],
    [`lite.transaction((): number => ƒ())`, "caller"],
    [`db.select().from(absent).where(ƒ)`, "caller"],
  ],
});

export default (isCurrent) =>
  isCurrent && {
    setUp: `import Database from "better-sqlite3";
const db = new Database(":memory:").exec("create table a (b unique); insert into a values (1)");
const overflow = db.prepare("select abs(-9223372036854775807 - b) from a");`,
    fails: [
      [`db.prepare("insert into a values (?)").run(1)`, "SqliteErrorClass"],
      [`[...overflow.iterate()]`, "SqliteErrorClass"],
      [`new Database("absent/a.db")`, "TypeError"],
    ],
    safe: `overflow.pluck().columns(); db.transaction(boom);`,
    calls: [[`db.transaction(ƒ)()`, "caller"]],
  };

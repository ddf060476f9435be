export default (isCurrent) =>
  isCurrent && {
    setUp: `import { DataTypes, Model, Sequelize } from "sequelize";
const [db, down] = [new Sequelize(POSTGRES, { logging: false }), new Sequelize(NO_POSTGRES, { logging: false })];
class Shelf extends Model {}
Shelf.init({ slug: { type: DataTypes.STRING, unique: true, allowNull: false } }, { sequelize: db, tableName: "sequelize_shelves" });
await Shelf.sync({ force: true });
await Shelf.create({ slug: "taken" });`,
    fails: [
      [`Shelf.create({ slug: "taken" })`, "UniqueConstraintError"],
      [`Shelf.build({}).save()`, "ValidationError"],
      [`Shelf.build({}).validate()`, "ValidationError"],
      [`Shelf.build({ id: 99 }).reload()`, "InstanceError"],
      [`Shelf.findByPk(99, { rejectOnEmpty: true })`, "EmptyResultError"],
      [`db.query("select absent")`, "DatabaseError"],
      [`down.transaction(async () => 1)`, "ConnectionError"],
    ],
    checks: [
      [`db.model("Absent")`, "Error"],
      [`new Sequelize(text("absent://127.0.0.1"))`, "Error"],
    ],
    safe: `Shelf.build({ slug: "a" }).set("slug", "b").toJSON(); Shelf.unscoped(); Sequelize.literal("1");`,
    calls: [[`db.transaction(ƒ as () => Promise<void>)`, "caller", "caller"]],
  };

export default () => ({
  setUp: `import { Column, DataSource, Entity, In, PrimaryColumn } from "typeorm";
@Entity("typeorm_users") class User { @PrimaryColumn("int") id!: number; @Column("text") name!: string }
const source = (url: string) => new DataSource({ type: "postgres", url, entities: [User], synchronize: true });
const db = await source(POSTGRES).initialize();
const users = db.getRepository(User);`,
  fails: [
    [`users.save({ id: 1 })`, "QueryFailedError"],
    [`users.createQueryBuilder().where("absent").getMany()`, "QueryFailedError"],
    [`users.insert([{ id: 7, name: "a" }, { id: 7, name: "b" }])`, "QueryFailedError"],
    [`db.query("select absent")`, "QueryFailedError"],
    [`users.findOneByOrFail({ id: -1 })`, "EntityNotFoundError"],
    [`users.createQueryBuilder().getOneOrFail()`, "EntityNotFoundError"],
    [`source(NO_POSTGRES).initialize()`, "Error"],
    [`db.transaction(async () => {}).then(() => db.manager.insert(User, { id: 1 }))`, "QueryFailedError"],
  ],
  checks: [
    [`users.createQueryBuilder().take(Number(text("many")))`, "TypeORMError"],
    [`users.createQueryBuilder().orderBy("id", text("up") as "ASC")`, "TypeORMError"],
    [`users.createQueryBuilder("a").leftJoin("a.absent", "b")`, "TypeORMError"],
  ],
  safe: `users.create({ id: 1 }); In([1]); db.getRepository(User).createQueryBuilder("a").where("true").take(1).getSql();`,
  calls: [
    [`db.transaction(ƒ)`, "caller", "caller"],
    [`db.manager.transaction("SERIALIZABLE", ƒ)`, "caller", "caller"],
  ],
});

const schema = (isCurrent) => `
generator client {
  provider = "prisma-client"
  output = "generated"
  engineType = "client"
  importFileExtension = "js"
}
generator older {
  provider = "prisma-client-js"
  output = "out/older"
  engineType = "client"
}
datasource db {
  provider = "postgresql"
  ${isCurrent ? "" : 'url = env("TEST_POSTGRES")'}
}
model User {
  id Int @id
  email String? @unique
  @@map("prisma_users")
}`;

const REFERENCE = "https://www.prisma.io/docs/orm/reference/error-reference";

export default (isCurrent) => ({
  packages: ["@prisma/client"],
  prepare(box) {
    // Generating needs no engine. Naming some keeps it from downloading them, and the last from calling home.
    const env = {
      PRISMA_SCHEMA_ENGINE_BINARY: "/bin/false",
      PRISMA_QUERY_ENGINE_LIBRARY: "/bin/false",
      CHECKPOINT_DISABLE: "1",
    };
    const { status, stderr } = box
      .write({ "schema.prisma": schema(isCurrent) })
      .run(process.execPath, ["node_modules/prisma/build/index.js", "generate", "--no-hints"], {
        env: { ...env, HOME: box.root, PATH: process.env.PATH },
      });
    if (status !== 0) throw new Error(stderr);
    // The older generator writes JavaScript, which the program imports both before and after it is compiled.
    box.symlink("older", box.path("out/older"));
  },
  setUp: `import { PrismaPg } from "@prisma/adapter-pg";
import { Prisma, PrismaClient } from "./generated/client.js";
import older from "./older/index.js";
const connect = (connectionString: string) => new PrismaClient({ adapter: new PrismaPg({ connectionString }) });
const [prisma, refused] = [connect(POSTGRES), connect(NO_POSTGRES)];
await prisma.$executeRaw\`create table if not exists prisma_users (id int primary key, email text unique)\`;
await prisma.user.deleteMany();
await prisma.user.createMany({ data: [{ id: 1, email: "taken" }, { id: 2 }] });
const codeOf = (error: unknown) => (error instanceof Prisma.PrismaClientKnownRequestError ? error.code : undefined);
const absent = { where: { id: -1 } };
const find = (db: Prisma.TransactionClient) => db.user.findUniqueOrThrow(absent);`,
  fails: [
    [`prisma.user.delete(absent)`, "PrismaClientKnownRequestError"],
    [`prisma.user.findUniqueOrThrow(absent).finally(() => {})`, "PrismaClientKnownRequestError"],
    [`prisma.$extends({}).user.delete(absent)`, "PrismaClientKnownRequestError"],
    ["prisma.$queryRaw`select absent`", "PrismaClientKnownRequestError"],
    [`prisma.$transaction([prisma.user.delete(absent)])`, "PrismaClientKnownRequestError"],
    [
      `prisma.user.create({ data: { id: 3, email: text("taken") } }).catch((error) => { if (codeOf(error) === "P2002") throw error; })`,
      "PrismaClientKnownRequestError",
    ],
    [
      `prisma.user.update({ ...absent, data: {} }).catch((error) => { if (codeOf(error) === "P2025") throw error; })`,
      "PrismaClientKnownRequestError",
    ],
    [`prisma.user.create({ data: { id: 1 } })`, "PrismaClientKnownRequestError"],
    [`prisma.user.update({ where: { id: 2 }, data: { email: "taken" } })`, "PrismaClientKnownRequestError"],
    [`prisma.$transaction(find)`, "PrismaClientKnownRequestError"],
    [
      `new older.PrismaClient({ adapter: new PrismaPg({ connectionString: POSTGRES }) }).user.delete(absent)`,
      "PrismaClientKnownRequestError",
    ],
    [`refused.$transaction(async () => {})`, "Error"],
  ],
  sources: {
    PrismaClientInitializationError: REFERENCE,
    PrismaClientUnknownRequestError: REFERENCE,
    "*.$connect": REFERENCE,
  },
  checks: [
    [`Prisma.join([])`, "TypeError"],
    [
      `await prisma.user.findUnique({ where: { id: Number(text("one")) } })`,
      "PrismaClientValidationError",
      "beside others",
    ],
    [`new Prisma.Decimal(1).plus(text("one"))`, "Error"],
  ],
  safe: `
    prisma.user.delete(absent); prisma.$extends({}); Prisma.sql\`a\`;
    await prisma.user.findUniqueOrThrow(absent).catch((error) => error.message);`,
  calls: [[`prisma.$transaction(ƒ)`, "caller", "caller"]],
});

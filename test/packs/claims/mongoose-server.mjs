/** What only a server can refuse. The entries of the pack are all reached in `mongoose.mjs`. */
export default () => ({
  needsMongo: true,
  isSupplement: true,
  setUp: `import mongoose from "mongoose";
const connection = await mongoose.createConnection(MONGO, { dbName: "test" + process.pid }).asPromise();
const User = connection.model("User", new mongoose.Schema({ name: { type: String, unique: true } }));
await User.init();
await User.create([{ name: "taken" }, { name: "other" }]);
const session = await connection.startSession();
const refused = () => User.find({ $expr: { $divide: ["$name", 0] } });`,
  fails: [
    [`User.create({ name: "taken" })`, "MongoError"],
    [`new User({ name: "taken" }).save()`, "MongoError"],
    [`User.insertMany([{ name: "taken" }])`, "MongoError"],
    [`User.bulkWrite([{ insertOne: { document: { name: "taken" } } }])`, "MongoError"],
    [`User.updateOne({ name: "other" }, { name: "taken" })`, "MongoError"],
    [`User.findOneAndUpdate({ name: "other" }, { name: "taken" }).exec()`, "MongoError"],
    [`User.findOne({ name: "absent" }).orFail()`, "MongooseError"],
    [`User.aggregate().project({ half: { $divide: ["$name", 0] } })`, "MongoError"],
    [`(async () => { for await (const _ of refused()); })()`, "MongoError"],
    [`refused().cursor().next()`, "MongoError"],
    [`session.commitTransaction()`, "MongoError"],
    [`session.withTransaction(() => User.create([{ name: "taken" }], { session }))`, "MongoError"],
  ],
  checks: [[`await User.create({ name: text("taken") })`, "MongoServerError", true]],
  calls: [
    [`connection.transaction(ƒ)`, "caller", "caller"],
    [`session.withTransaction(ƒ)`, "caller", "caller"],
    [`User.find().cursor().eachAsync(ƒ)`, "caller", "caller"],
  ],
});

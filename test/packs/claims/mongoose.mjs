/** The failures that need no server. The others are in `mongoose-server.mjs`. */
export default () => ({
  setUp: `import mongoose from "mongoose";
mongoose.set("bufferTimeoutMS", 10);
const schema = new mongoose.Schema({ age: { type: Number, required: true } }, { autoCreate: false, autoIndex: false, bufferTimeoutMS: 10 });
const User = mongoose.model("User", schema);
const address = "mongodb://127.0.0.1:" + CLOSED;
const session = () => { try { return new mongoose.mongo.MongoClient(address).startSession(); } catch { return undefined!; } };`,
  fails: [
    [`User.create({})`, "MongooseError"],
    [`User.insertMany([{}])`, "MongooseError"],
    [`User.findById(text("not an id"))`, "MongooseError"],
    [`new User({ age: 1 }).save()`, "MongooseError"],
    [`User.findById("not an id").lean()`, "MongooseError"],
    [`User.find().where("age").gt(1).exec()`, "MongooseError"],
    [`User.findOne().orFail().then((user) => user)`, "MongooseError"],
    [`User.find().sort("age")`, "MongooseError"],
    [`User.countDocuments()`, "MongooseError"],
    [`User.deleteMany({})`, "MongooseError"],
    [`mongoose.startSession()`, "MongooseError"],
    [`User.aggregate().match({})`, "MongooseError"],
    [`User.castObject({ age: "old" })`, "MongooseError"],
    [`(async () => { for await (const _ of User.find({ _id: "not an id" })); })()`, "MongooseError"],
    [`mongoose.createConnection().transaction(async () => {})`, "MongooseError"],
    [`mongoose.connect("no address")`, "Error"],
    [`mongoose.connect(address + "/?absent=1")`, "MongoError"],
    [`mongoose.connect(address, { serverSelectionTimeoutMS: 10 })`, "MongooseError"],
  ],
  checks: [
    [`User.find().sort({ age: text("up") as "asc" })`, "TypeError"],
    [`new mongoose.Types.ObjectId(text("no id"))`, "BSONError"],
    [`await User.findById(text("no id")).lean()`, "CastError", true],
  ],
  safe: `
    const query = User.find(); query.where("age").sort("age"); new User({ age: "old" as never }).toObject();
    new mongoose.Schema({}).index({ a: 1 }).virtual("b").get(() => 1); mongoose.isValidObjectId(1);
    await User.findById("not an id").catch((error) => error.message);`,
  calls: [[`session().withTransaction(ƒ)`, "caller", "caller"]],
});

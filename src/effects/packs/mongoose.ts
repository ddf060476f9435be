/* mongoose, and the sessions of its driver. A query runs only when it is awaited. */

import { each, type Builtin } from "../builtins/builtin.ts";
import { LISTENERS, thenables, type Pack } from "./pack.ts";

/** ValidationError, CastError and the rest extend the first; what the server refuses, the second. */
const FAILURES = ["mongoose:MongooseError", "mongodb:MongoError"];
const runs: Builtin = { rejects: FAILURES };
const builds: Builtin = { ...runs, isLazy: true };

export const MONGOOSE: Pack = {
  package: "mongoose",
  versions: ["8", "9"],
  declaredIn: ["mongoose", "mongodb"],
  functions: {
    ...each("", "Model.* Document.* Connection.* ClientSession.* Query.exec Aggregate.exec Cursor.*", runs),
    ...each("mongoose.", "disconnect startSession", runs),
    // The parser of addresses has a class of its own.
    ...each("", "mongoose.connect Connection.openUri Connection.asPromise", { rejects: [...FAILURES, "Error"] }),
    ...each("", "Query.* Aggregate.* Model.find* Model.aggregate Model.where Model.exists Model.distinct", builds),
    ...each("Model.", "countDocuments estimatedDocumentCount update* replaceOne delete*", builds),
    "Query.orFail": { ...builds, failsMoreWith: 0 },
    ...each("", "Connection.transaction ClientSession.withTransaction Cursor.eachAsync", {
      ...runs,
      callback: { at: 0, when: "awaited" },
    }),
    ...each("", "Query.@asyncIterator Aggregate.@asyncIterator Cursor.@asyncIterator", { iterates: FAILURES }),
    ...thenables("Query", "Aggregate"),
    ...each("", "Model.castObject Query.cast", { throws: ["mongoose:MongooseError"] }),
    ...each("", "Schema.* VirtualType.* mongoose.model mongoose.set mongoose.isValidObjectId", {}),
    ...each("new ", "Schema Model", {}),
    ...LISTENERS,
  },
};

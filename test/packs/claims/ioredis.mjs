export default () => ({
  setUp: `import { Redis } from "ioredis";
const redis = new Redis(REDIS);
await redis.set("word", "a");
const refused = new Redis(CLOSED, "127.0.0.1", { lazyConnect: true, retryStrategy: () => null }).on("error", () => {});`,
  fails: [
    [`redis.incr("word")`, "Error"],
    [`redis.multi().call("absent").exec()`, "Error"],
    [`refused.connect()`, "Error"],
    [`refused.get("word")`, "Error"],
  ],
  checks: [[`new Redis(text("redis://%:%@[:a"), { lazyConnect: true })`, "TypeError"]],
  safe: `redis.pipeline().incr("word").get("word"); refused.duplicate().disconnect();`,
  calls: [[`redis.duplicate().once("ready", ƒ)`, "nobody", "nobody"]],
});

const NAME = `const name = () => "jobs" + Math.random().toString(36).slice(2);`;

export default (isCurrent) =>
  isCurrent
    ? {
        packages: ["bullmq"],
        setUp: `import { Queue, Worker } from "bullmq";
import { schedule } from "node-cron";
console.error = console.warn = () => {};
${NAME}
const options = { connection: { host: "127.0.0.1", port: Number(new URL(REDIS).port) } };
const filled = () => { const queue = new Queue(name(), options); queue.add("a", {}).catch(() => {}); return queue.name; };
const closed = new Queue(name(), options);
await closed.waitUntilReady().then(() => closed.close());`,
        fails: [[`closed.add("a", {})`, "Error"]],
        calls: [
          [`new Worker(filled(), ƒ, options)`, "caught", "caught"],
          [`new Worker(filled(), async () => 1, options).on("completed", ƒ)`, "caught", "nobody"],
          [`schedule("* * * * * *", ƒ, { maxExecutions: 1 })`, "caught", "caught"],
        ],
      }
    : {
        packages: ["bull"],
        setUp: `import Bull from "bull";
console.error = () => {};
${NAME}
const filled = () => { const queue = new Bull(name(), REDIS); queue.add({}).catch(() => {}); return queue; };
const closed = new Bull(name(), REDIS);
await closed.count().then(() => closed.close());`,
        fails: [[`closed.add({})`, "Error"]],
        calls: [
          [`void filled().process(ƒ)`, "caught", "caught"],
          [`void filled().on("completed", ƒ).process(async () => 1)`, "caught", "nobody"],
        ],
      };

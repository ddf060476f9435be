export default (isCurrent) => ({
  setUp: `import { pino } from "pino";
import pretty from "pino-pretty";
const log = pino({}, { write() {} });
const cycle: Record<string, unknown> = {};
cycle.self = cycle;
${isCurrent ? `import winston from "winston";\nimport { StatsD } from "hot-shots";\nconst metrics = new StatsD({ host: "127.0.0.1", port: CLOSED });\nconst other = winston.createLogger({ transports: [new winston.transports.Console()] });` : ""}`,
  checks: [
    [`pino({ level: text("loud") })`, "Error"],
    [`log.child({}, { level: text("loud") })`, "Error"],
  ],
  safe: `
    pino({ level: "silent" }, pretty()); log.info(cycle, "a"); log.child({ a: 1n }).error(new Boom());
    ${isCurrent ? `other.info("a", cycle); other.child({}).log("warn", "a"); metrics.increment("a"); metrics.gauge("a", NaN);` : ""}`,
});

export default (isCurrent) => ({
  setUp: `import { pino } from "pino";
import pretty from "pino-pretty";
const log = pino({}, { write() {} });
const cycle: Record<string, unknown> = {};
cycle.self = cycle;
${isCurrent ? `import winston from "winston";\nconst other = winston.createLogger({ transports: [new winston.transports.Console()] });` : ""}`,
  safe: `
    pino({ level: "silent" }, pretty()); log.info(cycle, "a"); log.child({ a: 1n }).error(new Boom());
    ${isCurrent ? `other.info("a", cycle); other.child({}).log("warn", "a");` : ""}`,
});

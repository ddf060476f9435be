export default (isCurrent) => ({
  setUp: `import { pino } from "pino";
const log = pino({}, { write() {} });
const cycle: Record<string, unknown> = {};
cycle.self = cycle;
${isCurrent ? `import winston from "winston";\nconst other = winston.createLogger({ transports: [new winston.transports.Console()] });` : ""}`,
  safe: `
    log.info(cycle, "a"); log.child({ a: 1n }).error(new Boom());
    ${isCurrent ? `other.info("a", cycle); other.child({}).log("warn", "a");` : ""}`,
});

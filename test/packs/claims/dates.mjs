export default (isCurrent) => ({
  setUp: isCurrent && `import dayjs from "dayjs"; import { DateTime, Duration } from "luxon";`,
  safe: `dayjs("no date").add(1, "day").startOf("month").format("YYYY"); dayjs().diff("no date"); dayjs.unix(NaN).toDate();
    DateTime.fromISO("no date").plus({ days: 1 }).setZone("No/Zone").toFormat("yyyy"); DateTime.now().toISO();
    Duration.fromObject({ days: 1 }).as("hours");`,
  calls: [[`Duration.fromMillis(1).mapUnits(ƒ)`, "caller"]],
});

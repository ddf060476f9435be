export default (isCurrent) => ({
  setUp:
    isCurrent &&
    `import dayjs from "dayjs"; import { DateTime, Duration } from "luxon";
    import { addDays, differenceInDays, format, interval, isAfter, parse, parseISO, startOfDay } from "date-fns";`,
  safe: `dayjs("no date").add(1, "day").startOf("month").format("YYYY"); dayjs().diff("no date"); dayjs.unix(NaN).toDate();
    DateTime.fromISO("no date").plus({ days: 1 }).setZone("No/Zone").toFormat("yyyy"); DateTime.now().toISO();
    Duration.fromObject({ days: 1 }).as("hours");
    isAfter(addDays(parseISO("no date"), NaN), startOfDay(new Date())); differenceInDays(NaN, 0); format(new Date(), "yyyy");`,
  checks: [
    [`format(parseISO("no date"), "yyyy")`, "RangeError"],
    [`parse("1", "f".repeat(2), 0)`, "RangeError"],
    [`interval(parseISO("no date"), 0)`, "TypeError"],
  ],
  calls: [[`Duration.fromMillis(1).mapUnits(ƒ)`, "caller"]],
});

export default () => ({
  setUp: `import { z } from "zod";
import * as v4 from "zod/v4";
import * as mini from "zod/v4-mini";
const Name = z.string().min(1);
const Lenient = Name.catch("a");
const Slow = Name.refine(async () => true);
const page = <T extends z.ZodTypeAny>(item: T) => z.object({ items: z.array(item) });
const read = (schema: z.ZodTypeAny, value: unknown) => schema.safeParse(value);`,
  fails: [
    [`Name.parse(1)`, "ZodError"],
    [`Name.parseAsync(1)`, "ZodError"],
    [`Lenient.refine((name) => name === "b").parse(1)`, "ZodError"],
    [`z.object({ name: Name.catch("a") }).parse(1)`, "ZodError"],
    [`[1].map((each) => page(Name).parse(each))`, "ZodError"],
    [`v4.parse(v4.string(), 1)`, "ZodError"],
    [`v4.parseAsync(v4.string(), 1)`, "ZodError"],
    [`mini.string().parse(1)`, "$ZodError"],
    [`mini.string().parseAsync(1)`, "$ZodError"],
    [`mini.parse(mini.string(), 1)`, "$ZodError"],
    [`mini.parseAsync(mini.string(), 1)`, "$ZodError"],
    [`z.object({ items: z.array(Slow) }).safeParse({ items: ["a"] })`, "Error"],
    [`Slow.optional().parse("a")`, "Error"],
    [`v4.safeParse(v4.string().refine(async () => true), "a")`, "Error"],
  ],
  safe: `
    z.object({ a: Name.email().optional(), b: z.coerce.number().int(), c: z.enum(["c"]).default("c") }).pick({ a: true });
    z.union([z.null(), z.string().transform((each) => new Date(each)).refine((date) => date.getTime() > 0)]).safeParse("");
    Name.superRefine((_, context) => context.addIssue({ code: "custom", message: "" })).safeParse(1).error?.flatten();
    await Slow.safeParseAsync("a"); await Name.safeParseAsync(1); read(page(Name), 1); z.instanceof(Boom); new z.ZodError([]);
    Lenient.parse(1); await Name.catch("a").parseAsync(1);
    z.string().transform(boom);`,
  calls: [
    [`Name.transform(ƒ).safeParse("a")`, "caller"],
    [`Name.refine(ƒ).optional().safeParseAsync("a")`, "caller", "caller"],
    [`read(page(z.union([z.lazy(() => z.preprocess(ƒ, Name)), z.null()])), { items: [1] })`, "caller"],
  ],
});

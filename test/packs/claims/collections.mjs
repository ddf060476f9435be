export default (isCurrent) => ({
  setUp:
    isCurrent &&
    `import _ from "lodash"; import * as kit from "es-toolkit"; import * as compat from "es-toolkit/compat";
    import * as R from "remeda"; import pMap from "p-map";
    const rows = [{ id: 1, name: "a" }]; const zero = (): number => 0;
    const cycle: Record<string, unknown> = {}; cycle.self = cycle;`,
  safe: `_.isEmpty(cycle); _.cloneDeep(cycle); _.isEqual(cycle, _.merge({}, cycle)); _.isFunction(boom); _.chunk(rows, zero());
    _.sortBy(_.uniqBy(rows, "id"), (row) => row.name); _.groupBy(rows, "name"); _.pick(rows[0], "id"); _.camelCase(text("a b"));
    const later = _.debounce(zero, 1); later(); later.cancel();
    kit.cloneDeep(cycle); kit.groupBy(rows, (row) => row.name); kit.chunk(rows, 2); compat.orderBy(rows, "id", "desc");
    R.isDeepEqual(rows, R.clone(rows)); R.uniqueBy(rows, (row) => row.id); R.omit(rows[0]!, ["id"]);
    await pMap(rows, async (row) => row.id, { concurrency: 2 });`,
  checks: [
    [`kit.chunk(rows, zero())`, "Error"],
    [`kit.range(0, 1, zero())`, "Error"],
    [`R.chunk(rows, zero())`, "RangeError"],
    [`R.clone(new WeakMap())`, "DOMException"],
    [`await pMap(rows, String, { concurrency: zero() })`, "TypeError"],
  ],
  calls: [
    [`_.sortBy([1, 2], ƒ)`, "caller"],
    [`_.orderBy([1, 2], [ƒ])`, "caller"],
    [`_.forEach(rows, ƒ)`, "caller", "nobody"],
    [`_.isEqualWith(1, 2, ƒ)`, "caller"],
    [`_.debounce(ƒ, 1)()`, "nobody", "nobody"],
    [`kit.keyBy(rows, ƒ)`, "caller"],
    [`R.groupBy(rows, ƒ)`, "caller"],
    [`pMap(rows, ƒ)`, "caller", "caller"],
  ],
});

import { setImmediate as nextTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { dispatchOf } from "../../src/effects/flow/dispatch/implementations.ts";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

/** A tree of one node. */
function tree() {
  const root = { index: 1, getSourceFile: () => root };
  return root;
}

test("a member that stays does not keep the tree of a receiver that an edit has replaced", async () => {
  const declaration = tree();
  const dispatchFor = (receiver) =>
    dispatchOf({
      declaration,
      receivers: [{ declaration: receiver, typeArguments: [] }],
      isInTest: false,
      isNew: false,
    });
  const kept = tree();
  const first = dispatchFor(kept);
  const replaced = new WeakRef(dispatchFor(tree()).receivers[0].declaration);
  await nextTurn();
  collectGarbage();
  expect(replaced.deref()).toBeUndefined();
  expect(dispatchFor(kept)).toBe(first);
});

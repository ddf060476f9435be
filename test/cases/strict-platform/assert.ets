import * as assert from "node:assert";

export function check(text: string) {
  try {
    assert.ok(text);
    JSON.parse(text);
  } catch (e) {
    e.noSuchMember(); //! 2339
  }
}

export function operatorOf(text: string) {
  try {
    assert.ok(text);
  } catch (e) {
    return e.operator satisfies string;
  }
}

import { expect, test } from "vitest";
import { faultsOf } from "./rules.ts";
import { interval, sampleOf } from "./sample.ts";
import { tryFault } from "./trial.ts";

const faults = faultsOf("a.lua", "f(1, 2, 3, 4, 5, 6, 7, 8, 9)");
const witnesses = ["a", "b"].map((id) => ({ id, vitestId: id, file: "a.test.ts" }));

/** A lane on which each test ends in these ways, run after run. */
function laneWhere(states) {
  async function runToFailure(tests) {
    const results = [];
    for (const one of tests)
      if (results.at(-1)?.state !== "failed") results.push({ ...one, state: states[one.id].shift() });
    return results;
  }
  return { copy: { plant() {} }, runToFailure };
}

test("a failure counts when it happens again", async () => {
  const lane = laneWhere({ a: ["failed", "passed"], b: ["failed", "failed"] });

  expect(await tryFault(lane, faults[0], witnesses)).toMatchObject({ outcome: "caught", test: "b" });
});

test("a failure that does not happen again catches nothing", async () => {
  const lane = laneWhere({ a: ["failed", "passed"], b: ["passed"] });

  expect(await tryFault(lane, faults[0], witnesses)).toMatchObject({ outcome: "survived", unconfirmed: ["a"] });
});

test("a seed fixes the sample, whatever its size", () => {
  expect(sampleOf(faults, 8, 1).slice(0, 4)).toEqual(sampleOf(faults.toReversed(), 4, 1));
  expect(sampleOf(faults, 8, 2)).not.toEqual(sampleOf(faults, 8, 1));
});

test("the interval is Wilson's", () => {
  expect(interval(80, 100)).toEqual([expect.closeTo(0.711, 3), expect.closeTo(0.867, 3)]);
});

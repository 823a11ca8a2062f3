import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect } from "vitest";
import { integration } from "./index.ts";

const test = integration();
const finished = [];

test("a subtest with an actor passes", { concurrent: false }, async ({ alice }) => {
  expect((await alice.ping()).attrs.type).toBe("result");
  finished.push(new WeakRef(alice));
  await alice.close();
});

test("nothing of a subtest that passed is kept", { concurrent: false }, async ({ bob }) => {
  await bob.ping();
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();

  expect(finished.filter((actor) => actor.deref()).length).toBe(0);
});

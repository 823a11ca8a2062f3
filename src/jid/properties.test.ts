import fc from "fast-check";
import { test } from "vitest";
import { jidProperties } from "./testing/properties.ts";

test.for(Object.entries(jidProperties))("%s", ([, property]) => {
  fc.assert(property, { seed: 6120, numRuns: 1000 });
});

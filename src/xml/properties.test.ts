import fc from "fast-check";
import { test } from "vitest";
import { xmlProperties } from "./testing/properties.ts";

test.for(Object.entries(xmlProperties))("%s", ([, property]) => {
  fc.assert(property, { seed: 6120, numRuns: 300 });
});

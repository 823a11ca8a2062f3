// One whole run, with files and tests in the order that a seed gives. It sends its results to the parent.
import { createVitest, type SerializedError } from "vitest/node";
import { suiteNames } from "../src/cli/suites.ts";
import { vitestConfig } from "../src/cli/vitest-config.ts";
import { gatherResults } from "../src/vitest/gather-results.ts";

const [seed, ...suites] = process.argv.slice(2);
const { test, vite } = vitestConfig(suites.length > 0 ? suites : suiteNames());
const sequence = { shuffle: true, seed: Number(seed) };
const vitest = await createVitest("test", { ...test, sequence, reporters: [{}] }, vite);
const { testModules, unhandledErrors } = await vitest.start();
await vitest.close();
process.send?.(gatherResults(testModules, unhandledErrors as SerializedError[]), () => process.exit(0));

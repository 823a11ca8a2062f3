import { constants } from "node:os";
import { createVitest, type SerializedError } from "vitest/node";
import type { Results, Shard } from "../report/results.ts";
import { gatherResults } from "../vitest/gather-results.ts";
import { say } from "./messages.ts";
import { Progress } from "./progress.ts";
import { vitestConfig } from "./vitest-config.ts";

/** Runs suites under Vitest. Which servers and tests is told by the environment, as in any Vitest run. */
export async function runSuites(suites: readonly string[], shard: Shard | undefined): Promise<Results> {
  const progress = new Progress();
  // Servers end with this process, so there is nothing to wait for.
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.on(name, () => {
      progress.stop();
      process.exitCode = 128 + constants.signals[name];
      say("Interrupted. The earlier report is unchanged.");
      process.exit();
    });
  }

  const { test, vite } = vitestConfig(suites);
  const vitest = await createVitest(
    "test",
    { ...test, reporters: [progress], shard: shard && `${shard.index}/${shard.count}` },
    vite,
  );
  try {
    const { testModules, unhandledErrors } = await vitest.start();
    return gatherResults(testModules, unhandledErrors as SerializedError[], shard);
  } finally {
    progress.stop();
    await vitest.close();
  }
}

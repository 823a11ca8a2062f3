import { constants } from "node:os";
import { createVitest, type Reporter, type SerializedError, type TestCase, type Vitest } from "vitest/node";
import { serversOfThisRun } from "../../servers/index.ts";
import { isExternal } from "../harness/server/external/address.ts";
import type { Results, Shard } from "../verdict/results.ts";
import { gatherResults, subtestRecord } from "../vitest/gather-results.ts";
import { failingFirst } from "./file-order.ts";
import { say } from "./messages.ts";
import { Progress } from "./progress.ts";
import { isShipped, xepRevisions } from "./suites.ts";
import type { TestIndex } from "./test-index.ts";
import { patternFor, vitestConfig } from "./vitest-config.ts";

/** Runs test files under Vitest. Which servers and tests is told by the environment, as in any Vitest run. */
export async function runSuites(
  files: readonly string[],
  index: TestIndex,
  shard: Shard | undefined,
  concurrency?: number,
): Promise<Results> {
  const progress = new Progress();
  const isGuest = serversOfThisRun().some(isExternal);
  let vitest: Vitest | undefined;
  let interrupted = 0;
  const exit = (): never => {
    say("Interrupted. The earlier report is unchanged.");
    return process.exit(interrupted);
  };
  const interrupt = (name: "SIGINT" | "SIGTERM"): void => {
    const isFirst = interrupted === 0;
    interrupted = 128 + constants.signals[name];
    progress.stop();
    // Our own servers end with this process, so there is nothing to wait for.
    if (!isGuest || !isFirst || !vitest) exit();
    say("Removing this run's accounts and rooms. Interrupt again to leave them.");
    void vitest?.cancelCurrentRun("keyboard-input");
  };
  const listen = (): void => {
    for (const name of ["SIGINT", "SIGTERM"] as const) process.removeAllListeners(name).on(name, () => interrupt(name));
  };
  listen();

  const { test, vite } = vitestConfig([], isGuest, concurrency);
  const stop = onceNoneIsUsable(serversOfThisRun().length, () => void vitest?.cancelCurrentRun("test-failure"));
  // Shards split the files, so all must have the same list, whatever each machine's index knows.
  const include = (shard ? files : files.filter((file) => index.mayMatch(file))).map(patternFor);
  if (include.length === 0) return gatherResults([], [], shard);
  vitest = await createVitest(
    "test",
    {
      ...test,
      include,
      sequence: { sequencer: failingFirst(index) },
      reporters: [progress, stop],
      shard: shard && `${shard.index}/${shard.count}`,
    },
    vite,
  );
  // Vitest has added listeners that exit at once.
  listen();
  try {
    const { testModules, unhandledErrors } = await vitest.start();
    if (interrupted) exit();
    index.learn(testModules);
    return withRevisions(gatherResults(testModules, unhandledErrors as SerializedError[], shard), index, files);
  } finally {
    progress.stop();
    await vitest.close();
  }
}

/** Calls `stop` once none of the run's servers can set a test up, so that the other files are not even loaded. */
function onceNoneIsUsable(servers: number, stop: () => void): Reporter {
  const unusable = new Set<string>();
  return {
    onTestCaseResult(test: TestCase): void {
      const problem = subtestRecord(test)?.problem;
      // One server's set-ups count as one.
      const server = problem?.setUp && problem.server.replace(/\+[^#]*/, "");
      if (server && !unusable.has(server) && unusable.add(server).size === servers) stop();
    },
  };
}

/** Says which revision of its XEP each shipped test was read against. */
function withRevisions(results: Results, index: TestIndex, files: readonly string[]): Results {
  const revisions = xepRevisions();
  const usersOwn = files.filter((file) => !isShipped(file)).flatMap((file) => index.testsOf(file) ?? []);
  const others = new Set(usersOwn.map(({ suite }) => suite));
  const tests = results.tests.map((test) =>
    others.has(test.suite) ? test : { ...test, revision: revisions[test.spec ?? ""] },
  );
  return { ...results, tests };
}

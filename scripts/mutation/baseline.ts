import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, TEST_FILE } from "../../src/cli/suites.ts";
import { federate } from "../../src/harness/server/federation/federate.ts";
import { SET_UPS } from "../../src/runner/set-ups.ts";
import type { Lane, TestName } from "./lane.ts";
import { PROBE_GRAIN } from "./probes.ts";
import type { Fault } from "./rules.ts";
import { prosodyFrom } from "./server.ts";

/** A test that is green on the original, and the faults whose places it reaches. */
export interface Witness extends TestName {
  readonly reaches: ReadonlySet<number>;
}

/** What a run with no fault shows. A fault is named by its position in the list of all faults. */
export interface Baseline {
  readonly witnesses: readonly Witness[];
  /** The faults whose places the server passes as it starts. */
  readonly atStart: ReadonlySet<number>;
}

const BATCH = 15;

type Cache = Record<string, { key: string; tests: (TestName & { reaches: number[] })[] }>;

/** Runs the files on a probed copy, but for those that `cacheFile` has and that have not changed since. */
export async function takeBaseline(
  lanes: readonly Lane[],
  files: readonly string[],
  faults: readonly Fault[],
  cacheFile: string,
): Promise<Baseline> {
  const cache: Cache = existsSync(cacheFile) ? JSON.parse(readFileSync(cacheFile, "utf8")) : {};
  const ids = faults.map(({ id }) => id).join();
  const changed = files.filter((file) => cache[file]?.key !== keyOf(file, ids));
  if (changed.length > 0) console.log(`Finding what the tests of ${changed.length} files reach`);

  // Few files at a time keep the probes' log short, and a run that is cut off keeps what it has found.
  const queue = changed
    .flatMap((_, index) => (index % BATCH === 0 ? [changed.slice(index, index + BATCH)] : []))
    .values();
  const atStart = new Set<number>();
  async function measure(lane: Lane, index: number): Promise<void> {
    lane.copy.probe();
    if (index === 0) for (const fault of await reachedAtStart(lane)) atStart.add(fault);
    for (const batch of queue) {
      lane.copy.probe();
      const results = await lane.runInTurn(batch);
      const hits = lane.copy.hits();
      for (const file of batch) cache[file] = { key: keyOf(file, ids), tests: [] };
      for (const { file, vitestId, id, state, failure, began, ended } of results) {
        const entry = cache[file];
        if (state === "failed") console.log(`Left out, as it fails with no fault: ${id}: ${failure}`);
        if (state !== "passed" || !entry) continue;
        const own = hits.filter(({ at }) => at >= began - PROBE_GRAIN && at <= ended + 1);
        entry.tests.push({ file, vitestId, id, reaches: [...new Set(own.map(({ fault }) => fault))] });
      }
      writeFileSync(cacheFile, JSON.stringify(cache));
    }
  }
  await Promise.all(lanes.map(measure));

  const tests = files.flatMap((file) => cache[file]?.tests ?? []);
  return { witnesses: tests.map((test) => ({ ...test, reaches: new Set(test.reaches) })), atStart };
}

async function reachedAtStart({ copy }: Lane): Promise<Set<number>> {
  // Each set-up loads modules that the other does not, and so does a server that federates.
  const definitions = [{}, SET_UPS.modern].map((options) => prosodyFrom(copy.launcher, options));
  const pair = await federate(definitions, { runtime: "process" });
  await pair.stop();
  return copy.takeReached();
}

/** Changes with the file, its suite's fixtures, or the list of faults. */
function keyOf(file: string, faultIds: string): string {
  const folder = join(ROOT, dirname(file));
  const support = readdirSync(folder).filter((name) => name.endsWith(".ts") && !name.endsWith(TEST_FILE));
  const hash = createHash("sha256").update(faultIds);
  for (const path of [join(ROOT, file), ...support.map((name) => join(folder, name))]) hash.update(readFileSync(path));
  return hash.digest("hex");
}

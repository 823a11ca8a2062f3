// `npm run soak`: shows that whole runs agree, whatever their order and whatever else the machine is doing.
import { availableParallelism, tmpdir } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";
import { execaNode } from "execa";
import { makeOwnedFolder } from "../src/harness/runtimes/owned-folder.ts";
import { writeReport } from "../src/report/report-folder.ts";
import type { ResultRecord, Results } from "../src/verdict/results.ts";

const { values } = parseArgs({
  options: {
    runs: { type: "string", default: "20" },
    together: { type: "string", default: "4" },
    seed: { type: "string", default: "1" },
    suite: { type: "string", multiple: true, default: [] },
  },
});
let first: Map<string, string> | undefined;
let nextSeed = Number(values.seed);

/** A finding that depends on timing may show in one run and not in the next. */
function comparable({ outcome, intermittent }: ResultRecord): string {
  return intermittent && outcome !== "failed" ? "passed or known" : outcome;
}

async function wholeRun(label: string, env: Record<string, string> = {}): Promise<void> {
  const seed = String(nextSeed++);
  const script = fileURLToPath(new URL("shuffled-run.ts", import.meta.url));
  const { ipcOutput, durationMs } = await execaNode(script, [seed, ...values.suite], { env });
  const results = ipcOutput.find((message) => Object.hasOwn(message as object, "format")) as unknown as Results;
  const outcomes = new Map(results.results.map((result) => [`${result.test} on ${result.server}`, comparable(result)]));
  first ??= outcomes;

  const trouble = [...new Set([...first.keys(), ...outcomes.keys()])]
    .filter((cell) => outcomes.get(cell) === "failed" || outcomes.get(cell) !== first?.get(cell))
    .map((cell) => `${cell}: ${outcomes.get(cell)}, and ${first?.get(cell)} in the first run`)
    .concat([...(results.errors ?? []), ...(results.problems ?? [])].map(({ message }) => message));
  console.log(
    `seed ${seed}, ${label}: ${outcomes.size} results in ${Math.round(durationMs / 1000)} s, ${trouble.length} amiss`,
  );
  if (trouble.length === 0 && outcomes.size > 0) return;
  process.exitCode = 1;
  writeReport(`report/soak-${seed}`, results);
  console.log([...trouble.slice(0, 20), `Report: report/soak-${seed}`].map((line) => `  ${line}`).join("\n"));
}

for (let run = 0; run < Number(values.runs); run++) {
  const busy = Array.from(
    { length: run % 2 === 1 ? availableParallelism() : 0 },
    () => new Worker("for (;;);", { eval: true }),
  );
  await wholeRun(busy.length > 0 ? "beside busy cores" : "alone").finally(() =>
    Promise.all(busy.map((worker) => worker.terminate())),
  );
}

const cache = await makeOwnedFolder(tmpdir());
const together = Array.from({ length: Number(values.together) }, () =>
  wholeRun("at once from a cold cache", { XMPP_CACHE_DIR: cache.path }),
);
await Promise.all(together).finally(() => cache.remove());

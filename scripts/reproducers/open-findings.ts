import { recordsOf } from "../../src/cli/records.ts";
import { checkPython, type Replay, replay } from "../../src/cli/replay.ts";
import { runForReproducers, variantFor } from "../../src/cli/run-tests.ts";
import { suiteNames } from "../../src/cli/suites.ts";
import { runtimeChoice } from "../../src/harness/runtimes/choose-runtime.ts";
import { testsToRun } from "../../src/repro/written-stories.ts";
import type { Evidence, Finding } from "../../src/verdict/known/finding-file.ts";
import { groupBy } from "../../src/verdict/matrix.ts";
import { withReproducers } from "../../src/verdict/reproducers.ts";
import type { ResultRecord, TestRecord } from "../../src/verdict/results.ts";

/** An open finding, and what became of its reproducer. */
export interface Reproduced {
  readonly finding: Finding;
  /** The failure that shows it, if a test did. */
  readonly result: ResultRecord | undefined;
  readonly test: TestRecord | undefined;
  /** On the server of `result`. */
  faulty?: Replay;
  /** By server id, on each server that passes the test. */
  readonly passing: Map<string, Replay>;
}

/** The newest release of each shipped server. */
export const NEWEST = ["prosody@latest", "ejabberd@latest"];

/**
 * Makes and plays the reproducers of the open findings that `picks` takes. All their tests run on `specs`. Those of a
 * finding that needs a database or a cluster also run on that variant. With `isControlled`, they are also played wherever their test passes.
 */
export async function reproduceOpen(
  picks: (finding: Finding) => boolean,
  specs: readonly string[],
  isControlled: boolean,
): Promise<Reproduced[]> {
  await checkPython();
  const runtime = runtimeChoice(undefined);
  const records = [...new Set(specs.map((spec) => spec.replace(/[@+].*/, "")))].map(recordsOf);
  const findings = records.flatMap((one) => one.findings).filter((one) => !one.fixedIn && !one.goneBy && picks(one));
  const evidence = records
    .flatMap((one) => one.evidence)
    .filter(({ test }) => suiteNames().includes(test.replace(/\/.*/, "")));
  const evidenceOf = ({ id }: Finding): Evidence[] => evidence.filter(({ finding }) => finding === id);
  const testsOf = (some: readonly Finding[]): string[] => some.flatMap((finding) => testsToRun(evidenceOf(finding)));
  const specOf = (finding: Finding): string => {
    const [name, variant] = [finding.id.replace(/\/.*/, ""), variantFor(evidenceOf(finding))];
    const base = specs.find((spec) => spec.replace(/@[^+]*/, "") === name);
    return base && variant ? base + variant : "";
  };
  const runs = [await runForReproducers(testsOf(findings), specs, runtime)];
  for (const [spec, some] of groupBy(findings, specOf))
    if (spec && !specs.includes(spec)) runs.push(await runForReproducers(testsOf(some), [spec], runtime));
  const [trouble] = runs.flatMap(({ problems = [], errors = [] }) => [...problems, ...errors]);
  if (trouble) throw new Error(trouble.message);
  const [results, tests] = [runs.flatMap((run) => run.results), runs.flatMap((run) => run.tests)];

  const all = findings.map((finding): Reproduced => {
    const showing = results.filter((result) => result.finding === finding.id && result.failure);
    const result = withReproducers(showing)[0] ?? showing[0];
    return { finding, result, test: tests.find(({ id }) => id === result?.test), passing: new Map() };
  });
  for (const { id, spec = "" } of runs.flatMap((run) => run.servers)) {
    const passed = new Set(
      results.filter(({ server, outcome }) => server === id && outcome === "passed").map(({ test }) => test),
    );
    const due = all.filter(
      ({ result }) => result?.reproducer && (result.server === id || (isControlled && passed.has(result.test))),
    );
    const replays = await replay(
      due.map(({ result }) => result?.reproducer ?? ""),
      spec,
      runtime,
    );
    for (const [at, played] of replays.entries()) {
      const one = due[at];
      if (one?.result?.server === id) one.faulty = played;
      else one?.passing.set(id, played);
    }
  }
  return all;
}

/** Why a finding has no reproducer that shows it, or nothing if it has one. */
export function whyNot({ result, faulty }: Reproduced): string | undefined {
  if (!result) return "no test of a suite showed it on these servers";
  if (!faulty) return result.noReproducer;
  return faulty.status === 1 ? undefined : `played again, its story exited with ${faulty.status}`;
}

/** The name of a finding's reproducer. */
export function fileOf({ id }: Finding): string {
  return `${id.replace("/", "-")}.py`;
}

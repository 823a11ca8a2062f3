import { tmpdir } from "node:os";
import { execa } from "execa";
import { makeOwnedFolder } from "../src/harness/runtimes/owned-folder.ts";
import { atMost, median } from "./measure.ts";
import type { Row } from "./row.ts";

const RUN = ["dist/src/cli/main.js", "run", "--suite", "blocking,carbons"];
const ROUNDS = 3;

/** In seconds. */
interface Cost {
  readonly clock: number;
  readonly processor: number;
}

/** A run with `--record`, start-up and report included, against the same run without. */
export async function run(): Promise<Row[]> {
  const folder = await makeOwnedFolder(tmpdir());
  const args = [...RUN, "--report", folder.path];
  const recorded: Cost[] = [];
  const plain: Cost[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    recorded.push(await costOf([...args, "--record"]));
    plain.push(await costOf(args));
  }
  await folder.remove();
  const row = (what: string, key: keyof Cost): Row => {
    const middle = (costs: readonly Cost[]): number => median(costs.map((cost) => cost[key]));
    return atMost(
      `Two suites, recorded, against the same unrecorded: ${what}`,
      [middle(recorded), middle(plain)],
      "s",
      1.1,
    );
  };
  // On a loaded machine only the second tells.
  return [row("time", "clock"), row("processor time", "processor")];
}

/** The last line of a shell's `times` has the user and system time of all the processes that it has waited for. */
async function costOf(args: readonly string[]): Promise<Cost> {
  const { stdout, durationMs } = await execa("sh", ["-c", '"$@" >&2 && times', "sh", process.execPath, ...args]);
  const times = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  const processor = times.reduce((sum, [, minutes, seconds]) => sum + Number(minutes) * 60 + Number(seconds), 0);
  return { clock: durationMs / 1000, processor };
}

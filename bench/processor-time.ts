import { readdirSync, readFileSync } from "node:fs";
import { execa } from "execa";

const SAMPLE_INTERVAL = 250;
/** Linux counts processor time in hundredths of a second. */
const TICKS = 100;

/** What a run cost, in seconds. */
export interface Cost {
  readonly clock: number;
  /** The processor time of Node's processes. */
  readonly ours: number;
  /** That of all else that they started. A server in a container is not among it. */
  readonly servers: number;
}

interface Sample {
  readonly pid: number;
  readonly parent: number;
  readonly isNode: boolean;
  readonly seconds: number;
}

/** Runs Node with these arguments, whatever its exit status, and samples the processor time of all its descendants. */
export async function costOf(args: readonly string[], cwd?: string): Promise<Cost> {
  const child = execa(process.execPath, args, { cwd, reject: false, stdio: "ignore" });
  const latest = new Map<number, Sample>();
  const timer = setInterval(() => {
    for (const sample of processes())
      if (sample.pid === child.pid || latest.has(sample.pid) || latest.has(sample.parent))
        latest.set(sample.pid, sample);
  }, SAMPLE_INTERVAL);
  const { durationMs } = await child.finally(() => clearInterval(timer));
  const total = (isNode: boolean): number =>
    [...latest.values()].reduce((sum, sample) => sum + (sample.isNode === isNode ? sample.seconds : 0), 0);
  return { clock: durationMs / 1000, ours: total(true), servers: total(false) };
}

function processes(): Sample[] {
  return readdirSync("/proc").flatMap((name) => {
    try {
      const [, command = "", rest = ""] =
        /\((.*)\) (.*)/s.exec(readFileSync(`/proc/${Number(name)}/stat`, "utf8")) ?? [];
      const fields = rest.split(" ").map(Number);
      const seconds = ((fields[11] ?? 0) + (fields[12] ?? 0)) / TICKS;
      return { pid: Number(name), parent: fields[1] ?? 0, isNode: /^(node|MainThread)/.test(command), seconds };
    } catch {
      // It is no process, or has just ended.
      return [];
    }
  });
}

import { mkdir, readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { makeOwnedFolder } from "../src/harness/runtimes/owned-folder.ts";
import { readResults } from "../src/verdict/read-results.ts";
import type { TestRecord } from "../src/verdict/results.ts";
import { installInto } from "./installed.ts";
import { atMost, median } from "./measure.ts";
import { type Cost, costOf } from "./processor-time.ts";
import type { Row } from "./row.ts";

const RELEASE = "3d4c950";
const ROUNDS = 3;

/** In milliseconds for each result. */
type Each = Cost & { readonly results: number };

/** Whole runs of the tests that a release had, start-up and report included, by this checkout and by that release. */
export async function run(): Promise<Row[]> {
  const folder = await makeOwnedFolder(tmpdir());
  const ours = await installInto(join(folder.path, "ours"));
  const release = await installInto(join(folder.path, "release"), await built(join(folder.path, "source")));
  const released = new Set(await idsOf(release));
  const added = (await idsOf(ours)).filter((id) => !released.has(id));
  // The ids of the others would not fit in an argument.
  const sameTests = ["--grep", `^(?!(${added.join("|")})(-with-.*)?$)[a-z-]+/`];

  const rows: Row[] = [];
  for (const server of ["prosody", "ejabberd"]) {
    const own: Each[] = [];
    const theirs: Each[] = [];
    while (own.length < ROUNDS) {
      theirs.push(await costOfEach(release, ["--server", server]));
      own.push(await costOfEach(ours, ["--server", server, ...sameTests]));
    }
    const middle = (costs: readonly Each[], key: keyof Each): number => median(costs.map((cost) => cost[key]));
    const row = (what: string, key: keyof Cost, factor: number): Row =>
      atMost(`${what} on ${server}, against ${RELEASE}`, [middle(own, key), middle(theirs, key)], "ms", factor);
    rows.push(
      row(`Each of ${middle(own, "results")} results`, "clock", 0.65),
      row("Our processor time for a result", "ours", 1),
      row("The server's processor time for a result", "servers", 1),
    );
  }
  await folder.remove();
  return rows;
}

async function built(cwd: string): Promise<string> {
  await mkdir(cwd);
  await execa("git", ["archive", RELEASE]).pipe("tar", ["-x"], { cwd });
  await execa("npm", ["ci", "--ignore-scripts"], { cwd });
  await execa("npm", ["run", "build"], { cwd });
  return cwd;
}

async function idsOf(installed: string): Promise<string[]> {
  const index: Record<string, TestRecord[]> = JSON.parse(
    await readFile(join(installed, "dist/suites/index.json"), "utf8"),
  );
  return Object.values(index).flatMap((tests) => tests.map(({ id }) => id));
}

async function costOfEach(installed: string, args: readonly string[]): Promise<Each> {
  const project = join(installed, "../..");
  const cost = await costOf([join(installed, "dist/src/cli/main.js"), "run", ...args], project);
  const { results, problems } = readResults(join(project, "report/results.json"));
  if (problems?.length) throw new Error(`The run of ${installed} was cut short: ${problems[0]?.message}`);
  const each = (seconds: number): number => (1000 * seconds) / results.length;
  return { clock: each(cost.clock), ours: each(cost.ours), servers: each(cost.servers), results: results.length };
}

import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../testing/cli.ts";
import { scratchFolder } from "../testing/scratch.ts";

/** Runs a column on a Prosody whose launch goes through a shell script, in which `$1` is the data folder. */
async function runWith(script, version, ...args) {
  const folder = scratchFolder();
  writeFileSync(
    join(folder, "server.mjs"),
    `import { prosody } from ${JSON.stringify(resolve("src/index.ts"))};
    export default (options) => {
      const base = prosody({ ...options, version: "${version}" });
      const command = (context) => {
        const real = base.command(context);
        const script = ${JSON.stringify(script)}.replace("VERSION", context.version) + '; shift; exec "$@"';
        return { ...real, command: "sh", args: ["-c", script, "sh", context.dataDir, real.command, ...real.args] };
      };
      return { ...base, command, deviations: undefined };
    };`,
  );
  const server = join(folder, "server.mjs");
  const report = join(folder, "report");
  const { exitCode } = await cli(["run", "--suite=restart", `--server=${server}`, `--report=${report}`, ...args]);
  return { exitCode, ...JSON.parse(readFileSync(join(report, "results.json"), "utf8")) };
}

test("every row notices a server that goes back to its earlier data", async () => {
  // The second boot is the last before the changes, and the third follows the kill.
  const rollBack = `cd "$1"; echo >>.boots; case $(wc -l <.boots) in
    2) tar -cf .copy * ;;
    3) rm -rf *; tar -xf .copy ;;
  esac`;

  const { results } = await runWith(rollBack, "latest", "--grep=a kill");

  const undone = results.filter(({ failure }) => failure === "a change that was acknowledged is undone");
  // These two change nothing that is stored.
  expect(
    results
      .filter((one) => !undone.includes(one))
      .map(({ test, outcome }) => `${test} ${outcome}`)
      .sort(),
  ).toEqual([
    "restart/an-occupant-id-means-the-same-after-a-kill passed",
    "restart/new-accounts-can-be-made-and-used-after-a-kill passed",
  ]);
  expect(undone.length).toBeGreaterThan(40);
}, 300_000);

test("a new version that refuses the old data fails each cell, under its own name and with its log", async () => {
  const refuse = "case VERSION in 13*) echo cannot read these tables; exit 3 ;; esac";

  const run = await runWith(refuse, "latest", "--upgrade-from=0.12", "--grep=(vCard|block) outlives an upgrade");

  expect(run.exitCode).toBe(1);
  expect(run.tests.map(({ title }) => title)).toContain("a vCard outlives an upgrade (from 0.12)");
  const failure = {
    server: expect.stringMatching(/^prosody@13/),
    outcome: "failed",
    message: expect.stringMatching(/did not start on the old data.*\n +cannot read these tables/),
  };
  expect(run.results).toMatchObject([failure, failure]);
}, 300_000);

test.for([
  [["--server=prosody@0.12", "--upgrade-from=latest"], /is not older than 0\.12/],
  [["--server=prosody@latest", "--upgrade-from=23.01"], /Cannot run prosody 23\.01 here/],
  [["--server=prosody@latest", "--upgrade-from=0.12", "--runtime=process"], /it can give prosody 0\.12\.\d+ only/],
  [["--server=xmpp://127.0.0.1:1/example.test", "--upgrade-from=0.12"], /not ours to upgrade/],
])("an upgrade that cannot be made is refused before anything starts: %s", async ([args, message]) => {
  const { exitCode, stderr } = await cli(["run", "--suite=restart", `--report=${scratchFolder()}`, ...args]);

  expect(stderr).toMatch(message);
  expect(exitCode).toBe(2);
});

test("a whole column that is declined prints no warning of Node's", async () => {
  const args = ["--suite=restart", "--server=prosody", "--grep=an upgrade", `--report=${scratchFolder()}`];

  const { stdout, stderr } = await cli(["run", ...args]);

  expect(stdout).toMatch(/restart +\d\d+ unsupported/);
  expect(stderr).not.toContain("Warning");
});

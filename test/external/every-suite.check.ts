import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { suiteNames } from "../../src/cli/suites.ts";
import { prosody, start } from "../../src/index.ts";
import { ruleOf } from "../../src/verdict/every-stanza.ts";
import { Records } from "../../src/verdict/known/records.ts";
import { readResults } from "../../src/verdict/read-results.ts";
import { scratchFolder } from "../../src/verdict/testing/scratch.ts";
import { cli } from "../testing/cli.ts";
import { census, PLUGINS } from "./census.ts";

const ON_RECORD = new Set(new Records(prosody().deviations ?? "").all().evidence.map(({ test }) => test));
const USERNAMES = ["one", "two", "three", "four", "five", "six"];

test.each(suiteNames())("the suite %s leaves supplied accounts as they began", async (suite) => {
  await using server = await start(
    prosody({ modern: true, plugins: PLUGINS, modules: { census: true }, settings: { muc_tombstones: false } }),
  );
  const folder = scratchFolder();
  // Prosody makes a node for bookmarks at the first login.
  for (const username of USERNAMES)
    await (await server.connect(await server.createAccount({ username, password: "hush" }))).close();
  writeFileSync(join(folder, "accounts"), USERNAMES.map((username) => `${username} hush\n`).join(""));
  const witness = await server.connect();
  const before = await census(witness);

  const { directTls, websocket, bosh } = server.endpoints;
  const url = `${server.service()}/localhost?directTls=${directTls.port}&websocket=${websocket}&bosh=${bosh}`;
  const given = ["--server", url, "--ca", server.caFile, "--accounts", join(folder, "accounts")];
  const { exitCode, stdout, stderr } = await cli(["run", "--suite", suite, ...given, "--report", join(folder, "r")]);

  expect(exitCode, stdout + stderr).toBeLessThan(2);
  expect(stderr).not.toContain("Could not remove");
  expect(await census(witness)).toEqual(before);
  // What one test left for the next would fail a test with no record. A record's line has other usernames.
  const failed = readResults(join(folder, "r")).results.filter(({ outcome }) => outcome === "failed");
  const unexplained = failed.filter((result) => !ON_RECORD.has(ruleOf(result)));
  expect(unexplained.map(({ test, message }) => `${test}: ${message}`)).toEqual([]);
});

import { expect, test } from "vitest";
import { readResults } from "../../src/verdict/read-results.ts";
import { cli } from "../testing/cli.ts";
import { scratchFolder } from "../testing/scratch.ts";

/** Runs the tests with these ids on a definition of the folder `untuned`, and gives how each ended. */
async function outcomesOn(definition, ids, ...more) {
  const report = scratchFolder();
  const server = ["--server", `./test/deep/untuned/${definition}.mjs`, "--runtime", "process", ...more];
  const suites = [...new Set(ids.map((id) => `--suite=${id.split("/")[0]}`))];
  const { stdout, stderr } = await cli([
    "run",
    ...server,
    ...suites,
    "--grep",
    `^(${ids.join("|")})$`,
    "--report",
    report,
  ]);
  const { results } = readResults(report);
  expect(results, stdout + stderr).toHaveLength(ids.length);
  return Object.fromEntries(results.map(({ test, outcome, setUp }) => [test, setUp ? "failed in set-up" : outcome]));
}

test("a server with other defaults, a password policy, a greeting, pings and no DNS gets no false alarm", async () => {
  const wanted = {
    "mam/a-message-to-a-user-who-is-offline-is-kept-on-both-sides": "passed",
    "mam/a-rooms-archive-holds-nothing-from-another-room": "passed",
    "mam/every-request-about-preferences-gets-one-reply": "passed",
    "carbons/a-headline-is-not-copied": "passed",
    "upload/an-upload-is-answered-with-201-and-can-be-fetched-at-once": "passed",
    "pubsub/a-stranger-cannot-fetch-items-under-the-model-whitelist": "passed",
    "pubsub/a-stranger-cannot-fetch-items-under-the-model-presence": "unsupported",
  };

  expect(await outcomesOn("prosody", Object.keys(wanted))).toEqual(wanted);
});

test("a fault that stops other tests in set-up fails its own as itself", async () => {
  const wanted = {
    "pep/a-contact-who-follows-a-node-is-told": "failed",
    "pep/the-publishing-device-is-told-too": "failed",
  };

  expect(await outcomesOn("prosody", Object.keys(wanted), "--set", "modules.mute=true")).toEqual(wanted);
});

test("a definition's own way to make accounts serves the suites", async () => {
  const wanted = { "receipts/an-archived-message-keeps-its-id-and-its-request": "passed" };

  expect(await outcomesOn("own-accounts", Object.keys(wanted))).toEqual(wanted);
});

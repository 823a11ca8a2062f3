import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readResults } from "../../src/verdict/read-results.ts";
import { cli } from "../testing/cli.ts";
import { scratchFolder } from "../testing/scratch.ts";

const STORY = "receipts/a-chat-message-to-a-bare-address-earns-a-receipt";

test("a planted breach is reported once, fails no test, can be put on record, and spares a user's own tests", async () => {
  const cwd = scratchFolder();
  const options = { plugins: join(import.meta.dirname, "../runner/plugins"), modules: { sloppy: true } };
  writeFileSync(
    join(cwd, "sloppy.mjs"),
    `import { prosody } from "${new URL("../../src/index.ts", import.meta.url)}";
    export default prosody(${JSON.stringify(options)});`,
  );
  writeFileSync(
    join(cwd, "own.test.ts"),
    `import { integration } from "xmpp-integration/vitest";
    integration()("a ping is answered", ({ alice }) => alice.ping());`,
  );
  const run = async (...more) => {
    const { exitCode, stdout } = await cli(["run", "--server", "./sloppy.mjs", "--strict", ...more], { cwd });
    return { exitCode, stdout, results: readResults(join(cwd, "report")).results };
  };
  const shipped = ["--suite", "receipts", "--grep", `^${STORY}$|^every-stanza/`, "--known", "known.yaml"];

  const first = await run(...shipped, "--update-known");
  const failed = first.results.filter(({ outcome }) => outcome === "failed");
  expect(failed.map(({ failure }) => failure)).toEqual([
    "an answer about jabber:iq:roster comes after another to the same request",
    "an answer comes after another to the same request",
    "an answer has the id of no request",
    "an answer is addressed to someone else",
  ]);
  expect(failed[0].transcript.filter(({ blame }) => blame)).toHaveLength(1);
  expect(first.results).toContainEqual(expect.objectContaining({ test: STORY, outcome: "passed" }));
  expect(first.stdout).toContain(`--grep '^(${STORY}|every-stanza/an-answer-is-the-only-one-to-a-request)$'`);
  // No stanza of this story is an error.
  expect(first.results.filter(({ test }) => test.includes("an-error"))).toEqual([]);

  expect(await run(...shipped)).toMatchObject({ exitCode: 0 });
  expect(await run("--suite", "./own.test.ts")).toMatchObject({ exitCode: 0, results: [{ outcome: "passed" }] });
}, 300_000);

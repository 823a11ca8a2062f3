import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { readResults } from "../../src/verdict/read-results.ts";
import { cli } from "../testing/cli.ts";
import { scratchFolder } from "../testing/scratch.ts";

test("one story of each model finds nothing new, and names the findings that it meets", async () => {
  const report = scratchFolder();
  const { exitCode, stdout } = await cli(["explore", "--seed", "1", "--seconds", "0", "--report", report]);
  const { results } = readResults(report);

  expect(exitCode, stdout).toBe(0);
  const kept = results.filter(({ outcome }) => outcome === "passed").map(({ test }) => test);
  const models = kept.flatMap((id) => /^explore\/(\w+)/.exec(id)?.[1] ?? []);
  expect(kept).toContain("every-stanza/an-answer-is-the-only-one-to-a-request");
  expect(stdout).toContain("- prosody/white-space-unescaped: [");
  expect([...new Set(models)]).toEqual(["contacts", "delivery", "paging", "payloads", "pubsub", "rooms"]);
  expect(results).toContainEqual(
    expect.objectContaining({ outcome: "known", finding: "prosody/white-space-unescaped" }),
  );
}, 300_000);

test("a planted fault is found, shrunk, and given as a test that fails only where the fault is", async () => {
  const cwd = scratchFolder();
  const [entry, plugins] = [join(import.meta.dirname, "../../src/index.ts"), join(import.meta.dirname, "plugins")];
  writeFileSync(
    join(cwd, "lossy.mjs"),
    `import { prosody } from "${pathToFileURL(entry)}";
    export default { ...prosody({ plugins: ${JSON.stringify(plugins)}, modules: { loss: true } }), variant: "lossy" };`,
  );
  const found = await cli("explore --server ./lossy.mjs --model delivery --seed 1 --seconds 0".split(" "), { cwd });
  const lost = readResults(join(cwd, "report")).results.find(({ failure }) => failure?.endsWith("a message is lost"));

  expect(found.exitCode).toBe(1);
  expect(found.stdout).toContain("Rerun: npx xmpp-integration explore --server ./lossy.mjs --model delivery --seed 1 ");
  expect(lost.story.source.match(/<message /g)).toHaveLength(2);
  expect(lost.transcript.some(({ xml }) => xml.includes('id="word2"'))).toBe(true);

  const [, imports] = /```ts\n(.*?)```/s.exec(
    readFileSync(join(import.meta.dirname, "../../docs/exploring.md"), "utf8"),
  );
  writeFileSync(join(cwd, "pasted.test.ts"), imports + lost.story.source);
  await cli("run --suite ./pasted.test.ts --server prosody,./lossy.mjs".split(" "), { cwd });
  expect(readResults(join(cwd, "report")).results).toMatchObject([
    { outcome: "passed" },
    { outcome: "failed", message: expect.stringContaining("word2") },
  ]);
}, 300_000);

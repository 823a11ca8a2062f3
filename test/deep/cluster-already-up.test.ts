import { afterAll, expect, test } from "vitest";
import { ejabberd, start } from "../../src/index.ts";
import { readResults } from "../../src/verdict/read-results.ts";
import { roundRobin } from "../testing/balancer.ts";
import { cli } from "../testing/cli.ts";
import { scratchFolder } from "../testing/scratch.ts";

// Each has a change on one node and then a request on another, or a contact whose capabilities the other node lacks.
const SAMPLE = "^pep/under-the-model-(roster|whitelist)-a-contact-in-the-named-group";

const server = await start(ejabberd({ nodes: 2, version: "latest", modern: true }), { onProgress() {} });
afterAll(() => server.stop());
const [first, second] = server.nodes.map(({ endpoints }) => endpoints.c2s);

async function outcomesAt({ host, port }, query, grep) {
  const report = scratchFolder();
  const url = `xmpp://${host}:${port}/${server.domain}${query}`;
  const suites = ["--suite=pep", "--suite=cluster", `--grep=${grep}`];
  const { stderr } = await cli(["run", `--server=${url}`, `--ca=${server.caFile}`, `--report=${report}`, ...suites]);
  expect(stderr).not.toContain("Could not remove");
  return readResults(report)
    .results.map(({ test, outcome, failure }) => [test.split("/")[0], outcome, failure].join(" ").trim())
    .sort();
}

const passed = Array(4).fill("pep passed");

test("with its nodes named, tests hold across them, and a fault of the cluster shows", async () => {
  const outcomes = await outcomesAt(first, `?node=${second.host}:${second.port}`, `${SAMPLE}|a-contact-on-another`);

  expect(outcomes).toEqual([expect.stringMatching(/^cluster failed whether bob is notified/), ...passed]);
});

test("behind a balancer they hold too, and no test counts on a node", async () => {
  using balancer = await roundRobin([first, second]);

  expect(await outcomesAt(balancer, "", `${SAMPLE}|a-contact-on-another`)).toEqual(["cluster unsupported", ...passed]);
});

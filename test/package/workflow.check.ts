import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { parse } from "yaml";
import { playWorkflow } from "./play-workflow.ts";
import { codeBlocks, copyExample, outcomesIn, shell } from "./user.ts";

const installs = inject("installs");
const ours = readFileSync(join(installs.clone, ".github/workflows/interop.yml"), "utf8");
const [onThePage, sharded = ""] = codeBlocks(installs, "docs/ci.md", "yaml");

test("docs/ci.md shows the workflow as it is", () => {
  expect(onThePage).toBe(ours);
});

test("the workflow has a job for every shipped version", async () => {
  const listing = JSON.parse(await shell(installs.projects.tarball, "npx xmpp-integration list --json"));
  const servers: { name: string; versions: string[] }[] = listing.servers;

  expect(parse(ours).jobs.test.strategy.matrix.server).toEqual(
    // The newest comes from a repository that moves on, where its number would stop building.
    servers
      .filter(({ versions }) => versions.length > 0)
      .flatMap(({ name, versions }) => versions.with(-1, "latest").map((version) => `${name}@${version}`)),
  );
});

test("the workflow's commands lead to a job summary", async () => {
  function workspace(): string {
    const folder = mkdtempSync(join(installs.projects.tarball, "job-"));
    writeFileSync(join(folder, "package.json"), "{}");
    return folder;
  }
  const matrix = { server: ["prosody"] };

  const summary = await playWorkflow(parse(ours), { workspace, matrix, env: { XMPP_GREP: "earns no receipt" } });

  expect(summary).toMatch(/prosody@\d.*\b[1-9]\d* passed/s);
});

test("the sharded workflow on that page runs each test of the example suite once", async () => {
  let last = "";
  function workspace(): string {
    last = copyExample(installs, "new-suite");
    return last;
  }

  const summary = await playWorkflow(parse(sharded), { workspace, matrix: { server: ["prosody"] } });

  expect(summary).toContain("7 passed, 1 known");
  expect(outcomesIn(join(last, "report"))).toEqual({ prosody: ["known", "passed"] });
});

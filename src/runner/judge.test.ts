import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Records } from "../verdict/known/records.ts";
import { securityOf, securityOnRecord } from "../verdict/known/security.ts";
import { readResults } from "../verdict/read-results.ts";
import { sample, serverRecord } from "../verdict/testing/sample.ts";
import { scratchFile, scratchFolder } from "../verdict/testing/scratch.ts";
import { judge } from "./judge.ts";

const FINDINGS = `format: 1
ran: ["1.0.2", "2.0.1", "3.0.0"]
findings:
  - { id: x/old, title: Old., impact: security, versions: 1.0.2, tests: [{ test: s/old, failure: boom }] }
  - id: x/fixed
    title: Fixed.
    impact: security
    versions: 1.0.2 to 2.0.4
    fixedIn: 2.0.5
    tests: [{ test: s/fixed, failure: boom }]
  - id: x/patched
    title: Patched by the distribution in 2.0.1.
    impact: security
    versions: 1.0.2 to 2.0.4
    fixedIn: 2.0.5
    tests: [{ test: s/patched, failure: boom, versions: 1.0.2 }]
  - { id: x/new, title: New., impact: security, versions: 3.0.0, tests: [{ test: s/new, failure: boom }] }
  - id: x/sql
    title: With SQL.
    impact: interop
    versions: 1.0.2 to 3.0.0
    tests: [{ test: s/sql, failure: boom, variants: [sqlite] }]
  - id: x/race
    title: Races.
    versions: 3.0.0
    intermittent: true
    tests: [{ test: s/race, failure: boom }, { test: s/forced, failure: boom, intermittent: false }]
  - { id: x/rare, title: Rare., versions: 3.0.0, tests: [{ test: s/rare, failure: boom, intermittent: true }] }
`;

afterEach(() => void vi.unstubAllEnvs());

function verdict(id, server, failure, { known = "", deviations = scratchFile("s.yaml", FINDINGS), info = {} } = {}) {
  vi.stubEnv("XMPP_KNOWN", known);
  const lease = { definition: { deviations }, info: { domain: "localhost", services: {}, ...info } };
  const record = typeof server === "string" ? serverRecord(server) : server;
  const judged = judge({ record: { id, suite: id.split("/")[0] } }, lease, record, failure);
  return { ...judged.verdict, impact: judged.finding?.impact };
}

const inWords = ({ outcome, stale, gone, recordedFor, intermittent }) =>
  [outcome, intermittent && "by luck", stale && "stale", gone && "gone", recordedFor].filter(Boolean).join(" ");

test.each([
  // The test, the server, and the verdicts on the recorded failure and on a pass.
  ["s/old", "x@1.0.2", "known", "passed stale"],
  ["s/old", "x@2.0.1", "failed", "passed"],
  ["s/old", "x@1.0.9", "known x@1.0.2", "passed gone x@1.0.2"],
  ["s/old", "x@1.0.2-1+deb12u1", "known x@1.0.2", "passed gone x@1.0.2"],
  ["s/old", "x@0.9.0", "known x@1.0.2", "passed"],
  ["s/old", "x@2.5.0", "failed", "passed"],
  ["s/old", "y@1.0.2", "failed", "passed"],
  ["s/fixed", "x@2.0.4", "known x@2.0.1", "passed gone x@2.0.1"],
  ["s/fixed", "x@2.0.10", "known x@2.0.1", "passed"],
  ["s/fixed", "x@3.0.1", "failed", "passed"],
  ["s/patched", "x@2.0.1", "failed", "passed"],
  ["s/patched", "x@2.0.3", "known x@1.0.2", "passed"],
  ["s/new", "x@2.5.0", "known x@3.0.0", "passed"],
  ["s/new", "x@10.0.0", "known x@3.0.0", "passed gone x@3.0.0"],
  ["s/new", "x@trunk", "known x@3.0.0", "passed gone x@3.0.0"],
  ["s/sql", "x@3.1.0+sqlite", "known x@3.0.0", "passed gone x@3.0.0"],
  ["s/sql", "x@3.1.0", "failed", "passed"],
  ["s/race", "x@3.0.0", "known by luck", "passed by luck"],
  ["s/race", "x@3.1.0", "known by luck x@3.0.0", "passed by luck"],
  ["s/race", "x@2.0.1", "failed", "passed"],
  ["s/forced", "x@3.0.0", "known", "passed stale"],
  ["s/rare", "x@3.0.0", "known by luck", "passed by luck"],
])("%s on %s is %s, or else %s", (id, server, onFailure, onPass) => {
  const record = server.includes("-")
    ? { ...serverRecord(server), version: server.slice(2), variant: undefined }
    : server;
  expect([inWords(verdict(id, record, "boom")), inWords(verdict(id, record, undefined))]).toEqual([onFailure, onPass]);
  expect(verdict(id, record, "another line").outcome).toBe("failed");
});

describe("security findings", () => {
  const named = (server) =>
    securityOnRecord(new Records(scratchFile("s.yaml", FINDINGS)), serverRecord(server)).map(
      ({ id, fixedIn, goneBy }) => `${id} ${fixedIn ?? goneBy ?? "open"}`,
    );

  test.each([
    ["x@0.9.0", ["x/old 2.0.1", "x/fixed 2.0.5", "x/patched 2.0.5"]],
    ["x@2.0.1", ["x/fixed 2.0.5"]],
    ["x@2.0.4", ["x/fixed 2.0.5", "x/patched 2.0.5"]],
    ["x@2.0.5", []],
    ["x@4.0.0", ["x/new open"]],
    ["y@1.0.2", []],
  ])("of %s", (server, ids) => expect(named(server)).toEqual(ids));

  const PATCHED = `format: 1
ran: ["1.0.2", "3.0.0"]
findings:
  - { id: x/p, title: P., impact: security, needs: [muc, archive], versions: 1.0.2 to 2.0.4, fixedIn: 2.0.5,
      patchedIn: 2.0.1-1+deb13u2, tests: [{ test: s/p, failure: boom, versions: 1.0.2 }] }`;

  test.each([
    [undefined, true],
    ["2.0.1-1", true],
    ["2.0.1-1+deb13u1", true],
    ["2.0.1-1ubuntu3", true],
    ["2.0.1-1+deb13u2", false],
    ["2.0.1-1+deb13u10", false],
  ])("of a version that only Debian patched, in the revision %s: %s", (revision, hasIt) => {
    const [server, deviations] = [{ ...serverRecord("x@2.0.1"), revision }, scratchFile("s.yaml", PATCHED)];
    expect(securityOnRecord(new Records(deviations), server)).toHaveLength(hasIt ? 1 : 0);
    expect(inWords(verdict("s/p", server, "boom", { deviations }))).toBe(hasIt ? "known x@1.0.2" : "failed");
  });

  test("one in a part that the server lacks is left out, unless its parts are unknown", () => {
    const records = new Records(scratchFile("s.yaml", PATCHED));
    const count = (offers) => securityOnRecord(records, serverRecord("x@1.0.2"), offers).length;
    expect([["muc"], ["archive", "muc", "pep"], undefined].map(count)).toEqual([0, 1, 1]);
  });

  test("one whose test passed is not named, and one that no test covered is", () => {
    const run = sample(
      ["s/a", "x@1", "known", { finding: "a" }],
      ["s/b", "x@1", "passed", { finding: "b", gone: true }],
    );
    const findings = ["a", "b", "c", "d"].map((id) => ({ id, title: id, impact: "security" }));
    const [only] = securityOf({ ...run, findings, servers: [{ ...run.servers[0], security: ["a", "b", "c"] }] });
    expect(only.findings.map(({ id, isShown }) => `${id} ${isShown}`)).toEqual(["a true", "c false"]);
  });
});

describe("a server that is already up", () => {
  const { evidence } = new Records(join(import.meta.dirname, "../../servers/ejabberd/deviations")).all();
  const entry = evidence.find(
    ({ failure, side, versions }) => !side && !versions && /@conference\.localhost/.test(failure[0]),
  );
  const finding = new Records(join(import.meta.dirname, "../../servers/ejabberd/deviations")).finding(
    entry.finding,
    "",
  );
  const version = entry.ran.find((one) => finding.versions[0].startsWith(one)) ?? entry.ran.at(-1);
  const server = { ...serverRecord(`ejabberd@${version}`), runtime: "external" };
  const failure = entry.failure[0].replaceAll("conference.localhost", "rooms.a.test").replaceAll("localhost", "a.test");
  const info = { domain: "a.test", services: { muc: "rooms.a.test" } };

  test("still fails on a shipped finding, and is told which, whatever its domains", () => {
    expect(verdict(entry.test, server, failure, { info })).toMatchObject({
      outcome: "failed",
      finding: entry.finding,
      recordedFor: server.id,
    });
    expect(verdict(entry.test, server, "another line", { info })).toEqual({ outcome: "failed" });
  });

  test("has no stale record", () => {
    expect(inWords(verdict(entry.test, server, undefined, { info }))).toBe(`passed gone ${server.id}`);
  });

  test("keeps the finding when the user's file makes it known", () => {
    const known = scratchFile("k.yaml", JSON.stringify({ format: 1, deviations: [{ test: entry.test, failure }] }));
    expect(verdict(entry.test, server, failure, { info, known })).toMatchObject({
      outcome: "known",
      finding: entry.finding,
    });
  });
});

test("a copy of a config is known for a finding that was recorded under another domain", () => {
  const deviations = scratchFile(
    "k.yaml",
    "format: 1\ndeviations:\n  - { test: s/a, server: x, failure: to a@localhost }\n",
  );
  const lease = { definition: { deviations }, info: { domain: "a.test", services: {} } };
  const outcome = (failure) =>
    judge({ record: { id: "s/a", suite: "s" } }, lease, serverRecord("x@1.0.0"), failure).verdict.outcome;

  expect([outcome("to a@a.test"), outcome("to a@b.test")]).toEqual(["known", "failed"]);
});

describe("a user's known file", () => {
  const file = (more) => `format: 1\ndeviations:\n  - { test: s/a, server: x, failure: boom, ${more} }\n`;

  test("borrows nothing from a neighbour, and is stale on any version that it covers", () => {
    const known = scratchFile("k.yaml", file("versions: [1.0]"));
    const on = (server, failure) => inWords(verdict("s/a", server, failure, { known }));
    expect([on("x@1.0.7", "boom"), on("x@1.1.0", "boom"), on("x@1.0.7")]).toEqual(["known", "failed", "passed stale"]);
  });

  test("may have any name, or be a folder", () => {
    const folder = join(scratchFolder(), "known");
    mkdirSync(folder);
    writeFileSync(join(folder, "ours.yml"), file(""));
    for (const known of [folder, scratchFile("known.txt", file(""))])
      expect(verdict("s/a", "x@1.0.2", "boom", { known }).outcome).toBe("known");
  });

  test.each([
    ["s/a", "Data-Loss", "data-loss"],
    ["s/a", "our login page", undefined],
    ["s/old", "cosmetic", "security"],
  ])("%s with the impact %s counts as %s", (id, written, impact) => {
    const known = scratchFile("k.yaml", file(`impact: ${written}`).replace("s/a", id));
    expect(verdict(id, "x@1.0.2", "boom", { known })).toMatchObject({ outcome: "known", impact });
  });

  test("in format 1 gives the verdicts of the report that was stored with it", () => {
    const folder = join(import.meta.dirname, "../verdict/testing/format-1");
    const { servers, results } = readResults(folder);
    const pinned = results.filter(({ failure }) => failure);
    const known = join(folder, "known.yaml");
    const now = pinned.map(
      (result) =>
        verdict(
          result.test,
          servers.find(({ id }) => id === result.server),
          result.failure,
          { known },
        ).outcome,
    );
    expect(now).toEqual(["known", "failed"]);
    expect(now).toEqual(pinned.map(({ outcome }) => outcome));
  });
});

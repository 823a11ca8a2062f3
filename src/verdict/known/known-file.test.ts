import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { type Brief, sample, serverRecord } from "../testing/sample.ts";
import { scratchFile, scratchFolder } from "../testing/scratch.ts";
import { deviationsFor, explains, readDeviations } from "./deviations.ts";
import { updateKnownFile } from "./known-file.ts";

const head = "format: 1\ndeviations:\n";
const fails = (id, server, failure = "boom"): Brief => [id, server, "failed", { failure }];

function update(before, ...briefs: Brief[]) {
  const path = scratchFile("known.yaml", before);
  updateKnownFile(path, sample(...briefs));
  return readFileSync(path, "utf8");
}

test("a missing file is made, sorted, with the versions that share a failure in one entry", () => {
  const path = join(scratchFolder(), "ci", "known.yaml");
  const run = sample(fails("b", "ejabberd@24.10"), fails("b", "ejabberd@23.01"), fails("a", "prosody@13.0.1+sqlite"));

  expect(updateKnownFile(path, run)).toEqual({ added: 3, removed: 0 });
  expect(readFileSync(path, "utf8")).toContain(`${head}  - test: a
    server: prosody
    versions: ["13.0"]
    variants: [sqlite]
    failure: boom
  - test: b
    server: ejabberd
    versions: ["23.01", "24.10"]
    failure: boom
`);
  expect(updateKnownFile(path, run)).toEqual({ added: 0, removed: 0 });
});

test("an intermittent entry outlives a pass, and any other word than true or false is a note", () => {
  const file = (flag) => `${head}  - { test: a, server: x, failure: boom, intermittent: ${flag} }\n`;
  expect(update(file("true"), ["a", "x@1.0", "passed"])).toBe(file("true"));
  expect(update(file("false"), ["a", "x@1.0", "passed"])).not.toContain("boom");
  expect(update(file("often"), fails("a", "x@1.0"))).toBe(file("often"));
  expect(update(file("often"), ["a", "x@1.0", "passed"])).not.toContain("boom");
});

test("comments and notes stay with their entry, also when it fails in a new way", () => {
  const entry = (failure) =>
    `  # about z\n  - test: z\n    server: x\n    versions: ["1.0"] # so far\n    failure: ${failure} # why\n    ticket: OPS-7\n`;
  const added = '  - test: a\n    server: x\n    versions: ["1.0"]\n    failure: boom\n';

  const after = update(`# top\n${head}${entry("old")}`, fails("z", "x@1.0", "new"), fails("a", "x@1.0"));

  expect(after).toBe(`# top\n${head}${added}${entry("new")}`);
});

test("only the versions that now pass are dropped", () => {
  const entry = (versions) => `${head}  - test: a\n    server: x\n    versions: ${versions}\n    failure: boom\n`;
  expect(update(entry("[1.0, 2.10]"), ["a", "x@1.0.4", "passed"])).toBe(entry('["2.10"]'));
  expect(update(entry("[1.0]"), ["a", "x@1.0.4", "failed", { stale: true, failure: "stale" }])).not.toContain(
    "test: a",
  );
});

test.each<[string, Brief]>([
  ["another test", ["b", "x@1.0", "passed"]],
  ["another server", ["a", "y@1.0", "passed"]],
  ["another version", ["a", "x@2.0", "passed"]],
  ["an unsupported test", ["a", "x@1.0", "unsupported"]],
  ["a server that was down", ["a", "x@1.0", "failed", { failure: "connection lost", serverDown: true }]],
  ["a known failure with a secret masked", ["a", "x@1.0", "known", { failure: "••••" }]],
  ["a shipped deviation", ["b", "x@1.0", "known", { failure: "shipped" }]],
])("%s changes nothing", (_name, brief) => {
  const before = `${head}-   {test: a, server: x, versions: 1.0, failure: boom}`;
  expect(update(before, brief)).toBe(before);
});

test.each(["with: y", "side: peer"])("an entry about a pair of servers is left alone: %s", (key) => {
  const before = `${head}  - {test: a, server: x, ${key}, failure: boom}`;
  expect(update(before, ["a", "x@1.0", "passed"])).toBe(before);
});

test("a broken file is never overwritten", () => {
  const path = scratchFile("known.yaml", `${head}  - test: [a\n`);
  expect(() => updateKnownFile(path, sample(fails("a", "x@1.0")))).toThrow(/known.yaml:\d/);
  expect(readFileSync(path, "utf8")).toBe(`${head}  - test: [a\n`);
});

test("a file of comments alone keeps them, and CRLF stays CRLF", () => {
  const after = update("# mine\r\n", fails("a", "x@1.0"));
  expect(after).toContain("# mine\r\n");
  expect(after).toContain("failure: boom\r\n");
});

test("any failure line reads back as it was", () => {
  const path = scratchFile("known.yaml", "");
  const lines = fc
    .string({ unit: fc.constantFrom(..."a1 :#-'\"\\{[*&!|>%@`~\n\r\t\0\u001b\u0085\ufeffé") })
    .filter((line) => line.trim() !== "");
  fc.assert(
    fc.property(lines, (line) => {
      updateKnownFile(path, sample(fails("a", "x@1.0", line)));
      expect(readDeviations(path).map((deviation) => explains(deviation, line))).toEqual([true]);
    }),
  );
});

test("after any series of updates, the last run's failures are explained and nothing of it is stale", () => {
  const servers = ["x@1.0.1", "x@1.0.2", "x@2.0", "x@2.0+sqlite", "x@trunk", "y@1.0"];
  const run = fc.dictionary(fc.constantFrom(...servers), fc.constantFrom("", "boom", "bang"));
  fc.assert(
    fc.property(fc.array(run, { minLength: 1, maxLength: 4 }), (runs) => {
      const path = scratchFile("known.yaml", "");
      for (const failures of runs) {
        const briefs = Object.entries(failures).map(
          ([id, line]): Brief => (line ? fails("a", id, line) : ["a", id, "passed"]),
        );
        updateKnownFile(path, sample(...briefs));
      }
      for (const [id, line] of Object.entries(runs.at(-1))) {
        const onRecord = deviationsFor(readDeviations(path), "a", serverRecord(id)).flatMap(({ failure }) => failure);
        expect(new Set(onRecord)).toEqual(new Set(line ? [line] : []));
      }
    }),
  );
});

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { serverRecord } from "../testing/sample.ts";
import { scratchFile, scratchFolder } from "../testing/scratch.ts";
import { deviationsFor, explains, readDeviations } from "./deviations.ts";
import { Records } from "./records.ts";

const fixture = join(import.meta.dirname, "../testing/format-1/known.yaml");
const text = readFileSync(fixture, "utf8");
const head = "format: 1\ndeviations:\n";

test("a format 1 file reads, and its unquoted versions are not taken for numbers", () => {
  expect(readDeviations(fixture)).toEqual([
    {
      test: "mam/an-unknown-id-is-refused",
      server: "ejabberd",
      versions: ["23.01", "24.10"],
      variants: ["default", "sqlite"],
      failure: ["expected the error item-not-found, got: a result"],
      instead: "Returns an empty page — with no error.",
      upstream: "https://example.org/issues/1",
    },
    {
      test: "muc/a-banned-user-cannot-come-back",
      server: "prosody",
      versions: ["13.0"],
      failure: ["expected forbidden", "expected not-allowed"],
    },
  ]);
});

test.each(
  Object.entries({
    "a byte-order mark": Buffer.from(`\ufeff${text}`),
    CRLF: Buffer.from(text.replaceAll("\n", "\r\n")),
    "UTF-16LE": Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16BE": Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "UTF-16 and no mark": Buffer.from(text, "utf16le"),
  }),
)("it reads the same with %s", (_name, bytes) => {
  expect(readDeviations(scratchFile("known.yaml", bytes))).toEqual(readDeviations(fixture));
});

test.each(["", "# nothing yet\n", head, "format: 1\ndeviations: []"])("%j has no deviations", (content) => {
  expect(readDeviations(scratchFile("known.yaml", content))).toEqual([]);
});

test.each([
  [`${head}  - test: a\n    failure: got: this\n`, ":4: this is not valid YAML"],
  [`${head}  - test: a\n    failure: x\n  - test: b\n`, ':5: this deviation needs "failure:"'],
  [`${head}  - test: a\n    version: 1\n    failure: x\n`, ':4: unknown key "version". Did you mean "versions"?'],
  [`${head}  - test: a\n    failure: {x: y}\n`, ':4: "failure" must be text'],
  [`${head}  - test: a\n    failure: *gone\n`, ':4: no anchor is named "gone"'],
  [`${head}  - muc/a\n`, ":3: a deviation must have"],
  ["\nformat: 2\ndeviations: []", ":2: format 2 is newer"],
  ['{ "name": "my-package" }', ":1: this is not a file of deviations"],
  [Buffer.from(`${head}  - test: caf\xe9\n`, "latin1"), ":3: this line is not valid UTF-8"],
])("a broken file is refused with its line: %#", (content, message) => {
  expect(() => readDeviations(scratchFile("known.yaml", content))).toThrow(`known.yaml${message}`);
});

test.each([
  "intermittent: on Mondays",
  "intermitent: true",
  "severity: minor",
  "needs: [muc, a patch]",
  "patchedIn: our fork",
  "setting: { from: OPS-7 }",
  "settings: ours",
  "thread: https://example.org/1",
])("%j stays the note that it was before such a key had a meaning", (note) => {
  const read = (more) => {
    const entry = `{ test: a, failure: x, ${more} }`;
    const findings = `[{ id: x/a, title: A., versions: 1.0, ${more} }, { id: x/a, tests: [${entry}], ${more} }]`;
    const files = [`${head}  - ${entry}`, `format: 1\nran: 1.0\nfindings: ${findings}`];
    const [known, recorded] = files.map((content) => new Records(scratchFile("known.yaml", content)).all());
    return { ...recorded, deviations: known.deviations.map(({ at, ...entry }) => entry) };
  };

  expect(read(note)).toEqual(read(""));
});

test("a folder is read as all its YAML files", () => {
  const folder = scratchFolder();
  for (const name of ["b.yaml", "a.yaml", "c.txt"])
    writeFileSync(join(folder, name), `${head}  - {test: ${name}, failure: x}`);
  expect(readDeviations(folder).map((deviation) => deviation.test)).toEqual(["a.yaml", "b.yaml"]);
});

test.each([
  [{}, "ejabberd@24.12+sqlite", true],
  [{ server: "Prosody" }, "prosody@13.0.1", true],
  [{ server: "prosody" }, "ejabberd@24.12", false],
  [{ versions: ["13"] }, "prosody@13.0.1", true],
  [{ versions: ["24.1"] }, "ejabberd@24.12", false],
  [{ variants: ["default"] }, "prosody@13.0.1", true],
  [{ variants: ["default"] }, "prosody@13.0.1+sqlite", false],
])("%j is about %s: %s", (scope, server, applies) => {
  const all = [
    { test: "a", failure: "x", ...scope },
    { test: "b", failure: "x" },
  ];
  expect(deviationsFor(all, "a", serverRecord(server))).toHaveLength(applies ? 1 : 0);
});

test("a deviation explains its own failures and no other", () => {
  const deviation = { test: "a", failure: ["expected x", "expected y"] };
  expect(["expected y", "expected", "expected x too"].map((line) => explains(deviation, line))).toEqual([
    true,
    false,
    false,
  ]);
});

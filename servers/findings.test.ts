import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { Records } from "../src/verdict/known/records.ts";
import { byVersion, endsOf, inRanges } from "../src/verdict/known/version-range.ts";
import { shippedServers } from "./index.ts";

// `npm run docs` checks that each test exists, since that takes loading the suites.
describe.each(shippedServers)("the findings of $name", ({ name, variants }) => {
  const folder = fileURLToPath(new URL(`${name}/deviations`, import.meta.url));
  const records = new Records(folder);
  const { findings, evidence, deviations } = records.all();
  const ids = findings.map(({ id }) => id);
  const findingOf = (entry) => findings.find(({ id }) => id === entry.finding);
  const seenOn = (entry) =>
    entry.ran.filter((one) => inRanges(one, entry.versions ?? findingOf(entry)?.versions ?? []));

  test("each has its own id, under the server's name, and a test", () => {
    expect(deviations).toEqual([]);
    expect(ids.filter((id) => !new RegExp(`^${name}/[a-z0-9]+(-[a-z0-9]+)*$`).test(id))).toEqual([]);
    expect(ids.filter((id, at) => ids.indexOf(id) !== at)).toEqual([]);
    expect(new Set(evidence.map(({ finding }) => finding))).toEqual(new Set(ids));
  });

  // In a user's file, a key that is unknown or has an unknown value is a note.
  test("each key that is written is read", () => {
    const unread = (written, read) =>
      Object.keys(written).filter((key) => key !== "tests" && read[key] === undefined && written[key] !== "false");
    const slips = readdirSync(folder).flatMap((file) => {
      const written = parse(readFileSync(`${folder}/${file}`, "utf8"), { schema: "failsafe" }).findings || [];
      const { findings: own, evidence: tests } = records.ofSuite(file.replace(".yaml", ""));
      return [
        ...written.flatMap((one) => unread(one, (one.title && own.find(({ id }) => id === one.id)) || { id: one.id })),
        ...written.flatMap((one) => one.tests ?? []).flatMap((one, at) => unread(one, tests[at])),
      ].map((key) => `${file}: ${key}`);
    });

    expect(slips).toEqual([]);
  });

  test("each test is in its suite's file, and names variants that exist", () => {
    for (const suite of readdirSync(folder).map((file) => file.replace(".yaml", "")))
      expect(records.ofSuite(suite).evidence.filter((entry) => !entry.test.startsWith(`${suite}/`))).toEqual([]);
    expect(["default", ...variants]).toEqual(
      expect.arrayContaining(evidence.flatMap((entry) => entry.variants?.flatMap((one) => one.split("+")) ?? [])),
    );
  });

  test("each test fails on a release that was run, and within its finding's versions", () => {
    const isSound = (entry) =>
      seenOn(entry).length > 0 && seenOn(entry).every((one) => inRanges(one, findingOf(entry)?.versions ?? []));
    expect(evidence.filter((entry) => !isSound(entry))).toEqual([]);
  });

  test("a fix comes after the last release that has the finding, and no later than the first that passed", () => {
    const wrong = findings.filter(({ id, versions, fixedIn }) => {
      const last = endsOf(versions.at(-1))[1];
      const ran = evidence.filter(({ finding }) => finding === id).flatMap((entry) => entry.ran);
      const passed = ran.filter((one) => byVersion(one, last) > 0);
      return (
        fixedIn &&
        (!endsOf(fixedIn) || byVersion(fixedIn, last) <= 0 || passed.some((one) => byVersion(one, fixedIn) < 0))
      );
    });
    expect(wrong).toEqual([]);
  });

  test("a security finding says how bad it is, and who can do what", () => {
    const isVague = ({ impact, severity, threat }) => (impact === "security") !== Boolean(severity && threat);
    expect(findings.filter(isVague).map(({ id }) => id)).toEqual([]);
  });

  test("a release that is in range, and yet passed, has Debian's patch", () => {
    const isUnexplained = ({ id, versions, patchedIn }) => {
      const own = evidence.filter(({ finding }) => finding === id);
      const passed = own[0].ran.filter((one) => inRanges(one, versions) && !own.flatMap(seenOn).includes(one));
      return passed.some((one) => !patchedIn?.startsWith(`${one}-`));
    };
    expect(findings.filter(isUnexplained).map(({ id }) => id)).toEqual([]);
  });

  test("an upstream report is a link", () => {
    expect(findings.filter(({ upstream }) => upstream && !/^https:\/\/\S+$/.test(upstream))).toEqual([]);
  });
});

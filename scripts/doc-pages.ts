import { shippedServers } from "../servers/index.ts";
import { xepRevisions } from "../src/cli/suites.ts";
import { cite, sectionsOf } from "../src/verdict/citation.ts";
import { Records } from "../src/verdict/known/records.ts";
import type { TestRecord } from "../src/verdict/results.ts";
import { readCoverage } from "./coverage-notes.ts";
import { findingsPage } from "./findings-page.ts";
import { bySection, citationOf, GENERATED, row, text } from "./markdown.ts";

const TEST_ID = /^[\w-]+\/[\w-]+$/;

/** The text of each generated page, by its path. */
export function docPages(tests: readonly TestRecord[]): Record<string, string> {
  const servers = shippedServers.map((server) => ({
    ...server,
    ...new Records(`servers/${server.name}/deviations`).all(),
  }));
  return { "docs/deviations.md": findingsPage(servers, tests), "docs/coverage.md": coveragePage(tests) };
}

function coveragePage(tests: readonly TestRecord[]): string {
  const suites = [...new Set(tests.map(({ suite }) => suite))].sort();
  const { sections: notes, offers } = readCoverage();
  const count = (some: readonly TestRecord[]): number[] =>
    ["MUST", "SHOULD", "MAY"].map((level) => some.filter((test) => test.level === level).length);
  const lines = [
    "# What the suites cover",
    GENERATED,
    "This page counts the tests that cite each section of a spec, and says what in it is not tested. A test of what no spec demands has no level. `npx xmpp-integration run --grep 'XEP-0045 §7.2.7$'` runs one section's tests. A note on a section holds for its subsections. The notes' sources are `suites/NAME/coverage.yaml`.",
    [
      row("suite", "tests", "MUST", "SHOULD", "MAY"),
      row(...Array(5).fill("---")),
      ...suites
        .map((suite) => tests.filter((test) => test.suite === suite))
        .map((some) => row(some[0]?.suite ?? "", some.length, ...count(some))),
    ].join("\n"),
  ];

  const revisions = xepRevisions();
  const citations = [...new Set([...tests.filter(({ spec }) => spec).map(citationOf), ...notes.keys()])]
    .sort(bySection)
    .map((citation) => ({ citation, ...cite(citation) }));
  for (const spec of new Set(citations.map((citation) => citation.spec))) {
    const rows = citations
      .filter((place) => place.spec === spec)
      .map(({ citation, section, url }) => {
        if (section && !sectionsOf(spec).has(section)) throw new Error(`${citation} is no section that we know.`);
        const here = tests.filter((test) => citationOf(test) === citation);
        const inSuites = [...new Set(here.map(({ suite }) => suite))].join(", ");
        return row(
          `[${section ? `§${section}` : "all"}](${url})`,
          here.length || "",
          inSuites,
          text([...(notes.get(citation) ?? [])].join(" ")),
        );
      });
    lines.push(
      `## ${spec}`,
      ...(revisions[spec] ? [`Read against revision ${revisions[spec]}.`] : []),
      [row("section", "tests", "suite", "not tested"), row(...Array(4).fill("---")), ...rows].join("\n"),
    );
  }

  const untested = offers.filter(({ list, name, note }) => {
    if (!TEST_ID.test(note)) return true;
    if (tests.some(({ id }) => id === note)) return false;
    throw new Error(`The note on ${name} among the ${list} names ${note}, which is no test.`);
  });
  lines.push(
    "## Settings and features with no test",
    "Every other field of a room's or a node's form on a shipped server has a test of what it does, and so has every other feature that one advertises. For a protocol that no suite covers, that test shows only that a request is understood.",
    [
      row("among the", "name", "why not"),
      row(...Array(3).fill("---")),
      ...untested.map(({ list, name, note }) => row(list, `\`${name}\``, text(note))),
    ].join("\n"),
  );
  return `${lines.join("\n\n")}\n`;
}

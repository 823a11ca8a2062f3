import type { ServerListing } from "../servers/index.ts";
import type { Evidence, Finding, FindingFile } from "../src/verdict/known/finding-file.ts";
import { byVersion, inRanges } from "../src/verdict/known/version-range.ts";
import { worstFirst } from "../src/verdict/remedies.ts";
import { IMPACTS, type Impact, type TestRecord } from "../src/verdict/results.ts";
import { bySection, citationOf, GENERATED, row, text } from "./markdown.ts";

/** A shipped server, with all that is on record for it. */
export type ServerFindings = ServerListing & FindingFile;

interface Item {
  readonly finding: Finding;
  readonly shownBy: readonly { readonly entry: Evidence; readonly test: TestRecord }[];
  /** Whether the newest release has it. */
  readonly isOpen: boolean;
  readonly citation: string;
}

const MEANINGS: Record<Impact, string> = {
  security: "A vulnerability: someone can read, do or forge what they should not, or break another user's session.",
  "data-loss": "A message or a setting is lost or doubled, with no error.",
  interop: "A client that follows the spec misbehaves or hangs.",
  cosmetic: "No client would act differently.",
};

/** docs/deviations.md: what is dangerous in plain sight, and every finding in full behind a fold. */
export function findingsPage(servers: readonly ServerFindings[], tests: readonly TestRecord[]): string {
  const byId = new Map(tests.map((test) => [test.id, test]));
  const all = servers.map((server) => ({ server, items: itemsOf(server, byId) }));
  const count = (items: readonly Item[], impact: Impact): string => {
    const some = items.filter(({ finding }) => finding.impact === impact);
    return `${some.filter(({ isOpen }) => isOpen).length} of ${some.length}`;
  };
  const table = (
    title: string,
    wanted: (item: Item) => boolean,
    last: string,
    cell: (item: Item) => string,
  ): string[] => {
    const rows = all.flatMap(({ server, items }) =>
      items
        .filter(wanted)
        .toSorted((a, b) => worstFirst(a.finding, b.finding))
        .map((item) => row(server.name, harmOf(item.finding), item.finding.versions.join(", "), cell(item))),
    );
    return rows.length > 0
      ? [
          `## ${title}`,
          [row("server", "what it does", "versions", last), row(...Array(4).fill("---")), ...rows].join("\n"),
        ]
      : [];
  };
  const is =
    (impact: Impact, isOpen: boolean) =>
    (item: Item): boolean =>
      item.finding.impact === impact && item.isOpen === isOpen;
  const blocks = [
    "# Findings",
    GENERATED,
    "A finding is one way in which a shipped server, with our config, does other than a spec says, or loses what it has acknowledged. The impacts are model-labelled, and a model checked each finding against the spec's text, in the revision that [the coverage page](coverage.md) names. Versions are upstream's releases, as Debian packages them; where only Debian's patch mends one, that is said. A finding without a link is not known to have been reported upstream.",
    "In the table, N of M means that the releases that were tested have M findings in all, and that the newest has N of them.",
    [
      row("impact", "meaning", ...servers.map((server) => `${server.name} ${newestOf(server)}`)),
      row(...Array(2 + servers.length).fill("---")),
      ...IMPACTS.map((impact) => row(impact, MEANINGS[impact], ...all.map(({ items }) => count(items, impact)))),
    ].join("\n"),
    ...table("Security: mended by an upgrade", is("security", false), "fix", ({ finding }) =>
      [fixOf(finding), settingOf(finding), upstreamOf(finding)].filter(Boolean).join(" "),
    ),
    ...table("Security: open in the newest release", is("security", true), "spec", sourcesOf),
    ...table("Data loss in the newest release", is("data-loss", true), "spec", sourcesOf),
    "## Every finding",
    "Each command shows the exchange in `report/index.html`, and needs a container engine unless this machine has that version. An open security finding has no command; see [SECURITY.md](../SECURITY.md). The sources are in `servers/NAME/deviations/`.",
    ...all.flatMap(({ server, items }) => [
      `### ${server.name}`,
      ...(server.needs
        ? [`Its commands need ${server.needs}. CI cannot run it, so nothing keeps this record fresh.`]
        : []),
      ...folds(server, items),
    ]),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function newestOf({ evidence }: ServerFindings): string {
  return (
    evidence
      .flatMap(({ ran }) => ran)
      .sort(byVersion)
      .at(-1) ?? ""
  );
}

function itemsOf(server: ServerFindings, tests: ReadonlyMap<string, TestRecord>): Item[] {
  const newest = newestOf(server);
  const items = server.findings.map((finding) => {
    const shownBy = server.evidence
      // The rules of `explore` and the errors in a log are no tests of a suite.
      .filter((entry) => entry.finding === finding.id && !/^(explore|log)\//.test(entry.test))
      .map((entry) => {
        const test = tests.get(entry.test);
        if (!test) throw new Error(`The finding ${finding.id} names ${entry.test}, which is no test.`);
        return { entry, test };
      });
    const end = finding.fixedIn ?? finding.goneBy;
    const isOpen = !end || byVersion(end, newest) > 0;
    return { finding, shownBy, isOpen, citation: shownBy[0]?.test.spec ? citationOf(shownBy[0].test) : "" };
  });
  return items.sort((a, b) => bySection(`${a.citation} ${a.finding.id}`, `${b.citation} ${b.finding.id}`));
}

function folds(server: ServerFindings, items: readonly Item[]): string[] {
  const withheld = new Set(
    items
      .filter(({ finding, isOpen }) => isOpen && finding.impact === "security")
      .flatMap(({ shownBy }) => shownBy.map(({ test }) => test.id)),
  );
  return [true, false].flatMap((isOpen) =>
    [...IMPACTS, undefined].flatMap((impact) => {
      const some = items.filter((item) => item.isOpen === isOpen && item.finding.impact === impact);
      const summary = `${impact ?? "impact not rated"}, ${isOpen ? "in" : "no longer in"} ${newestOf(server)} (${some.length})`;
      const list = some.map((item) => inFull(server, item, withheld)).join("\n");
      return some.length > 0 ? `<details><summary>${summary}</summary>\n\n${list}\n\n</details>` : [];
    }),
  );
}

function inFull(server: ServerFindings, item: Item, withheld: ReadonlySet<string>): string {
  const { finding, shownBy } = item;
  const facts = [
    `In ${finding.versions.join(", ")}.`,
    fixOf(finding),
    settingOf(finding),
    finding.intermittent && "It depends on timing, so a run may not show it.",
    sourcesOf(item) && `${sourcesOf(item)}.`,
    shownBy.length > 0 &&
      shownBy.every(({ entry }) => entry.variants) &&
      `Storage: ${[...new Set(shownBy.flatMap(({ entry }) => entry.variants))].join(", ")}.`,
    finding.note && text(finding.note),
  ];
  const shown = shownBy.find(({ test }) => !withheld.has(test.id));
  const command = shown && `  \`${commandFor(server, finding, shown.entry)}\``;
  return [`- **${text(finding.title)}** \`${finding.id}\``, `  ${facts.filter(Boolean).join(" ")}`, command]
    .filter(Boolean)
    .join("  \n");
}

function commandFor({ name, versions, needs }: ServerListing, finding: Finding, entry: Evidence): string {
  const release = entry.ran.findLast((one) => inRanges(one, entry.versions ?? finding.versions)) ?? "";
  const version = versions.findLast((series) => `${release}.`.startsWith(`${series}.`)) ?? release;
  const variant = entry.variants && !entry.variants.includes("default") ? `+${entry.variants[0]}` : "";
  const peer = entry.with ? ` --server ${entry.with[0]}` : "";
  return `npx xmpp-integration run --server ${needs ? name : `${name}@${version}`}${variant}${peer} --grep '^${entry.test}(-with-|$)'`;
}

function harmOf({ title, severity, threat = title }: Finding): string {
  return `${severity ? `**${severity}**: ` : ""}${text(threat)}`;
}

function fixOf({ fixedIn, goneBy, patchedIn }: Finding): string {
  if (fixedIn) return `Fixed in ${fixedIn}${patchedIn ? `, and by a patch in Debian's ${text(patchedIn)}` : ""}.`;
  return goneBy ? `Gone by ${goneBy}.` : "";
}

function settingOf({ setting }: Finding): string {
  return setting ? `To avoid it: ${setting}` : "";
}

function upstreamOf({ upstream }: Finding): string {
  return upstream ? `[upstream](${upstream})` : "";
}

function sourcesOf({ finding, shownBy: [first], citation }: Item): string {
  return [first && citation && `[${citation}](${first.test.url}) ${first.test.level}`, upstreamOf(finding)]
    .filter(Boolean)
    .join(", ");
}

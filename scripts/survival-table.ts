// `npx tsx scripts/survival-table.ts REPORT [--check]`: rewrites the table in docs/what-survives.md from a run of the
// suite `restart` with --upgrade-from. With --check, it fails if a cell differs.
import { readFileSync, writeFileSync } from "node:fs";
import { readResults } from "../src/verdict/read-results.ts";
import type { ResultRecord } from "../src/verdict/results.ts";
import { row, text } from "./markdown.ts";

const PAGE = "docs/what-survives.md";
const TABLE = /(?<=<!-- Made by scripts\/survival-table\.ts -->\n\n)(\|.*\n)*(\nAll else.*\n)?/;
const EVENTS = {
  "a restart": "restart",
  "a kill": "kill",
  "a restart of the database": "database",
  "an upgrade": "upgrade",
};
const EVENT = / (?:outlives?|after) (a restart of the database|a restart|a kill|an upgrade)/;

const [report = "report"] = process.argv.slice(2).filter((argument) => argument !== "--check");
const run = readResults(report);
const cells = run.tests
  .filter(({ suite }) => suite === "restart")
  .map(({ id, title }) => {
    const found = EVENT.exec(title);
    if (!found) throw new Error(`The title of ${id} names no event.`);
    return { id, subject: title.slice(0, found.index), event: EVENTS[found[1] as keyof typeof EVENTS] };
  });
const resultOf = (server: string, id: string | undefined): ResultRecord | undefined =>
  run.results.find((result) => result.server === server && result.test === id);

function cell(server: string, subject: string): string {
  const outcomes = Object.values(EVENTS).map((event) => {
    const result = resultOf(server, cells.find((one) => one.subject === subject && one.event === event)?.id);
    if (!result || result.outcome === "failed")
      throw new Error(
        `On ${server}, "${subject}" has ${result ? "an unrecorded failure" : "no result"} for: ${event}.`,
      );
    return { event, ...result };
  });
  const tried = outcomes.filter(({ outcome }) => outcome !== "unsupported");
  if (tried.length === 0) return "–";
  const lost = tried.filter(({ outcome, intermittent }) => outcome === "known" || intermittent);
  const untried = outcomes.filter((one) => !tried.includes(one) && one.event !== "database");
  const notes = [
    ...lost.map(({ event, intermittent }) => `**${event}${intermittent ? "?" : ""}**`),
    ...untried.map(({ event }) => `${event} not tried`),
  ];
  return notes.join(", ") || "✓";
}

const servers = run.servers.toSorted((a, b) => a.id.localeCompare(b.id, "en"));
const subjects = [...new Set(cells.map(({ subject }) => subject))].sort((a, b) => a.localeCompare(b, "en"));
const head = [
  row("", ...servers.map(({ name, version, variant }) => `${name} ${version} ${variant ?? "default"}`)),
  row(...Array(servers.length + 1).fill("---")),
];
const cellsOf = (subject: string): string[] => servers.map(({ id }) => cell(id, subject));
// Most things fare alike. They share one row, so that those which differ can be seen.
const alike = (subject: string): string[] => subjects.filter((one) => cellsOf(one).join() === cellsOf(subject).join());
const [most = []] = subjects.map(alike).sort((a, b) => b.length - a.length);
const rows = [
  ...subjects.filter((subject) => !most.includes(subject)).map((subject) => row(text(subject), ...cellsOf(subject))),
  row("all else", ...cellsOf(most[0] ?? "")),
  "",
  `All else is: ${most.map(text).join("; ")}.`,
];
const page = readFileSync(PAGE, "utf8");
if (process.argv.includes("--check")) {
  // Not the head: a newer release that keeps the same things does not make the page wrong.
  const present = TABLE.exec(page)?.[0].trim().split("\n").slice(2) ?? [];
  if (present.join() !== rows.join())
    throw new Error(`${PAGE} is out of date. Run: npx tsx scripts/survival-table.ts ${report}`);
} else
  writeFileSync(
    PAGE,
    page.replace(TABLE, () => `${[...head, ...rows].join("\n")}\n`),
  );

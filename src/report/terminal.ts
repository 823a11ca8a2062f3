import { styleText } from "node:util";
import { type Cause, causesOf, isNewFailure } from "../verdict/causes.ts";
import { type Cell, cellsOf, citation, counted, suiteRows, tally } from "../verdict/matrix.ts";
import { noticesOf } from "../verdict/notices.ts";
import type { Results } from "../verdict/results.ts";
import { sensitiveTests, sightingsOf } from "../verdict/sightings.ts";
import { complianceLines } from "./compliance.ts";
import { clip, exchangeBelow, oneLine, printable, shownMessage, transcriptLines } from "./text.ts";
import { borrowedRecords, described, goodNews, impactTally, logTitle, recordNote, rerunCommand } from "./wording.ts";

/** What the terminal can do. */
export interface TerminalOptions {
  readonly color?: boolean;
  /** A matrix wider than this is printed a few servers at a time. */
  readonly columns?: number;
  /** Another reporter prints the failures, so each is only named. */
  readonly brief?: boolean;
  /** Names each finding that the run met, where otherwise they are only counted. */
  readonly namesFindings?: boolean;
}

/** How a piece of text is set off. */
export type Style = "bold" | "dim" | "red" | "green" | "yellow";
type Paint = (style: Style, text: string) => string;

const TRANSCRIPT_LINES = 20;
const LOG_LINES = 10;
const NAMED_ALIKE = 10;
/** Past this many causes of failure, each gets a line only. The page has them all in full. */
const FULL_FAILURES = 25;

/** The options that suit a stream: plain when it is piped or NO_COLOR is set. */
export function terminalOptions(
  stream: Partial<Pick<NodeJS.WriteStream, "isTTY" | "hasColors" | "columns">>,
): TerminalOptions {
  return stream.isTTY ? { color: stream.hasColors?.(), columns: stream.columns || undefined } : {};
}

/** New failures, trouble in set-up, the findings by impact, the matrix, the compliance levels, and the totals. */
export function renderTerminal(results: Results, options: TerminalOptions = {}): string {
  const paint = painter(options);
  const cells = cellsOf(results);
  const notices = noticesOf(results);
  const failures = causesOf(cells.filter(isNewFailure));
  const inFull = options.brief ? 0 : FULL_FAILURES;
  const sensitive = sensitiveTests(results);
  const errors = notices.filter((notice) => notice.isError).length;
  const totals = [tally(cells) || "No results", errors > 0 && counted(errors, "error")];
  const list = (style: Style, title: string, lines: readonly string[]): string =>
    lines.length > 0 ? [paint(style, title), ...lines.map((line) => `  ${oneLine(line)}`)].join("\n") : "";
  const blocks = [
    ...failures.slice(0, inFull).map((group) => failure(group, results, sensitive, paint)),
    failures
      .slice(inFull)
      .map((group) => headline(group, paint) + (options.brief ? "" : `: ${gist(group.cells[0])}`))
      .join("\n"),
    ...notices.map(
      ({ title, text, isError }) => `${paint(isError ? "red" : "yellow", oneLine(title))}\n${quote(text)}`,
    ),
    list("bold", "Findings:", [...findingLines(results, options), ...borrowedRecords(cells)]),
    list("green", "Good news:", goodNews(results)),
    list(
      "yellow",
      "These deviations no longer occur. Take them off the record:",
      cells.filter((cell) => cell.stale).map(({ test, server }) => `${test} [${server}]`),
    ),
    ...results.servers.map(({ id, adjustments = [] }) =>
      list("dim", `What we changed in ${oneLine(id)}:`, adjustments),
    ),
    ...matrix(results, paint, options.columns ?? Number.POSITIVE_INFINITY),
    list("bold", "Compliance levels (XEP-0479):", complianceLines(results)),
    paint("bold", totals.filter(Boolean).join("; ")),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

/** Gives the function that sets text off, if the terminal can. */
export function painter({ color }: TerminalOptions): Paint {
  return (style, text) => (color ? styleText(style, text, { validateStream: false }) : text);
}

function matrix(results: Results, paint: Paint, maxWidth: number): string[] {
  const rows = suiteRows(results);
  const column = (entries: [Style | undefined, string][]): { width: number; lines: string[] } => {
    const width = Math.max(...entries.map(([, text]) => text.length)) + 3;
    return {
      width,
      lines: entries.map(([style, text]) => (style ? paint(style, text) : text) + " ".repeat(width - text.length)),
    };
  };
  const suites = column([
    ["bold", "suite"],
    ["dim", ""],
    ...rows.map(({ suite }): [undefined, string] => [undefined, oneLine(suite)]),
  ]);
  const servers = results.servers.map(({ id, runtime, revision }, at) =>
    column([
      ["bold", oneLine(id)],
      ["dim", oneLine([runtime, revision].filter(Boolean).join(", "))],
      ...rows.map(({ columns }): [Style, string] => [
        styleOf(columns[at] ?? []),
        tally(columns[at] ?? []) || "not run",
      ]),
    ]),
  );

  const tables: (typeof suites)[] = [];
  for (const { width, lines } of servers) {
    const last = tables.at(-1);
    const table = last && last.width + width <= maxWidth ? (tables.pop() ?? suites) : suites;
    tables.push({ width: table.width + width, lines: table.lines.map((line, at) => line + lines[at]) });
  }
  return tables.map(({ lines }) => lines.map((line) => line.trimEnd()).join("\n"));
}

function styleOf(cells: readonly Cell[]): Style {
  if (cells.some((cell) => cell.outcome === "failed")) return "red";
  return cells.some((cell) => cell.outcome === "passed") ? "green" : "dim";
}

function findingLines(results: Results, { namesFindings }: TerminalOptions): string[] {
  const sightings = sightingsOf(results);
  return results.servers.flatMap(({ id }) => {
    const met = sightings.filter(({ on }) => on.includes(id));
    const names = namesFindings ? met.map((finding) => `- ${finding.id}: ${described(finding)}`) : [];
    return met.length > 0 ? [`${id}: ${impactTally(met)}`, ...names] : [];
  });
}

function headline({ cells: [cell, ...alike] }: Cause, paint: Paint): string {
  const more = alike.length > 0 ? `, and ${alike.length} more in the same way` : "";
  const name = paint("bold", oneLine(`${cell.test} [${cell.server}]`));
  return `${paint("red", cell.setUp ? "FAILED IN SET-UP" : "FAILED")} ${name}${more}`;
}

function gist(cell: Cell): string {
  return oneLine(clip(shownMessage(cell).split("\n")[0] ?? "", 400));
}

function failure(group: Cause, results: Results, sensitive: ReadonlySet<string>, paint: Paint): string {
  const [cell, ...alike] = group.cells;
  const tail = (title: string, lines: string[], count: number): string => {
    if (lines.length === 0) return "";
    const cut = lines.length > count ? `, last ${count} of ${lines.length}` : "";
    const text = lines
      .slice(-count)
      .map((line) => clip(line, 1000))
      .join("\n");
    return `  ${title}${cut}:\n${paint("dim", quote(text))}`;
  };
  const indented = (text: string | false | undefined): string => (text ? `  ${oneLine(text)}` : "");
  const command = !sensitive.has(cell.test) && rerunCommand(cell, results);
  const message = clip(shownMessage(cell), 4000);
  const log = cell.log?.trim() ? cell.log.trimEnd().split("\n") : [];
  const lines = [
    headline(group, paint),
    indented(!cell.setUp && cell.about.title),
    indented([citation(cell.about), cell.about.url].filter(Boolean).join(" ")),
    quote(message),
    indented(recordNote(cell, results)),
    tail("XML (→ sent, ← received)", transcriptLines(exchangeBelow(message, cell.transcript)), TRANSCRIPT_LINES),
    tail(logTitle(cell, results), log, LOG_LINES),
    tail("As a test", cell.story?.source.split("\n") ?? [], Number.POSITIVE_INFINITY),
    indented(command && `Rerun: ${command}`),
    indented(alike.length > 0 && !message.includes(group.summary) && `What they share: ${clip(group.summary, 400)}`),
    ...alike.slice(0, NAMED_ALIKE).map(({ test }) => `  ${indented(test)}`),
    indented(alike.length > NAMED_ALIKE && `  and ${alike.length - NAMED_ALIKE} more, which the page lists`),
  ];
  return lines.filter(Boolean).join("\n");
}

/** The bar also keeps a line that starts with `::` from being read by a CI runner as a command. */
function quote(text: string): string {
  return printable(text.trimEnd()).replace(/^/gm, "  | ");
}

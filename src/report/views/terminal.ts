import { styleText } from "node:util";
import type { Change, Diff } from "../diff.ts";
import { type Cell, cellsOf, citation, ownFailures, suiteRows, tally } from "../matrix.ts";
import { noticesOf } from "../notices.ts";
import type { Results } from "../results.ts";
import { clip, failureText, oneLine, printable, transcriptLines } from "./text.ts";

/** What the terminal can do. */
export interface TerminalOptions {
  readonly color?: boolean;
  /** A matrix wider than this is printed a few servers at a time. */
  readonly columns?: number;
}

type Style = "bold" | "dim" | "red" | "green" | "yellow";
type Paint = (style: Style, text: string) => string;

const TRANSCRIPT_LINES = 30;
const LOG_LINES = 10;
/** Past this many failures, each gets a line only. The page has them all in full. */
const FULL_FAILURES = 25;

/** The options that suit a stream: plain when it is piped or NO_COLOR is set. */
export function terminalOptions(
  stream: Partial<Pick<NodeJS.WriteStream, "isTTY" | "hasColors" | "columns">>,
): TerminalOptions {
  return stream.isTTY ? { color: stream.hasColors?.(), columns: stream.columns || undefined } : {};
}

/** The matrix, then the failures, then trouble with servers and files, then stale deviations, then the totals. */
export function renderTerminal(results: Results, options: TerminalOptions = {}): string {
  const paint = painter(options);
  const cells = cellsOf(results);
  const notices = noticesOf(results);
  const failures = ownFailures(cells);
  const errors = notices.filter((notice) => notice.isError).length;
  const totals = [tally(cells) || "No results", errors > 0 && `${errors} ${errors === 1 ? "error" : "errors"}`];
  const blocks = [
    ...matrix(results, paint, options.columns ?? Number.POSITIVE_INFINITY),
    ...failures.slice(0, FULL_FAILURES).map((cell) => failure(cell, paint)),
    failures
      .slice(FULL_FAILURES)
      .map((cell) => `${headline(cell, paint)}${cell.failure ? `: ${oneLine(cell.failure)}` : ""}`)
      .join("\n"),
    ...notices.map(
      ({ title, text, isError }) => `${paint(isError ? "red" : "yellow", oneLine(title))}\n${quote(text)}`,
    ),
    staleList(
      cells.filter((cell) => cell.stale),
      paint,
    ),
    paint("bold", totals.filter(Boolean).join("; ")),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

/** What broke and what was mended. */
export function renderDiff(diff: Diff, options: TerminalOptions = {}): string {
  const paint = painter(options);
  const line = ({ test, server, before, after }: Change): string => {
    const head = `  ${oneLine(`${test} [${server}]`)}: ${before?.outcome ?? "not run"} → ${after?.outcome ?? "not run"}`;
    const reason = after?.outcome === "passed" ? undefined : (after?.failure ?? after?.message);
    return reason ? `${head}\n    ${paint("dim", `| ${oneLine(clip(reason, 400))}`)}` : head;
  };
  const section = (title: string, style: Style, changes: readonly Change[]): string =>
    changes.length > 0 ? [paint(style, `${title} (${changes.length})`), ...changes.map(line)].join("\n") : "";
  const blocks = [
    section("Broke", "red", diff.broke),
    section("Mended", "green", diff.mended),
    section("Changed", "yellow", diff.changed),
    section("New", "bold", diff.added),
    section("No longer run", "bold", diff.removed),
    diff.unpaired.length > 0 && `Not compared, having no counterpart: ${oneLine(diff.unpaired.join(", "))}`,
    paint("bold", `${diff.broke.length} broke, ${diff.mended.length} mended, of ${diff.compared} compared`),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

function painter({ color }: TerminalOptions): Paint {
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
  const servers = results.servers.map(({ id, runtime }, at) =>
    column([
      ["bold", oneLine(id)],
      ["dim", oneLine(runtime)],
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

function headline(cell: Cell, paint: Paint): string {
  return `${paint("red", "FAILED")} ${paint("bold", oneLine(`${cell.test} [${cell.server}]`))}`;
}

function failure(cell: Cell, paint: Paint): string {
  const tail = (title: string, lines: string[], count: number): string => {
    if (lines.length === 0) return "";
    const cut = lines.length > count ? `, last ${count} of ${lines.length}` : "";
    const text = lines
      .slice(-count)
      .map((line) => clip(line, 1000))
      .join("\n");
    return `  ${title}${cut}:\n${paint("dim", quote(text))}`;
  };
  const source = [citation(cell.about), cell.about.url].filter(Boolean).join(" ");
  const lines = [
    headline(cell, paint),
    `  ${oneLine(cell.about.title)}`,
    source && `  ${oneLine(source)}`,
    quote(clip(failureText(cell), 4000)),
    cell.deviation && "  A deviation is on record, but this is another failure.",
    tail("XML (→ sent, ← received)", transcriptLines(cell.transcript), TRANSCRIPT_LINES),
    tail("Server log", cell.log?.trim() ? cell.log.trimEnd().split("\n") : [], LOG_LINES),
  ];
  return lines.filter(Boolean).join("\n");
}

function staleList(stale: readonly Cell[], paint: Paint): string {
  if (stale.length === 0) return "";
  const lines = stale.map(({ test, server }) => `  ${oneLine(`${test} [${server}]`)}`);
  return [paint("yellow", "These deviations no longer occur. Take them off the record:"), ...lines].join("\n");
}

/** The bar also keeps a line that starts with `::` from being read by a CI runner as a command. */
function quote(text: string): string {
  return printable(text.trimEnd()).replace(/^/gm, "  | ");
}

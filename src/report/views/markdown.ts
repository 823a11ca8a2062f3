import { type Cell, cellsOf, citation, ownFailures, suiteRows, tally } from "../matrix.ts";
import { noticesOf } from "../notices.ts";
import type { Results } from "../results.ts";
import { clip, failureText, oneLine, printable, transcriptLines, webUrl } from "./text.ts";

/** GitHub drops a job summary of over 1 MiB. This leaves room for whatever else the step writes. */
const MAX_BYTES = 900_000;

/** Markdown for a GitHub job summary. What matters most comes first, and what does not fit is counted at the end. */
export function renderMarkdown(results: Results): string {
  const cells = cellsOf(results);
  const section = (title: string, blocks: string[]): string[] =>
    blocks.map((block, at) => (at === 0 ? `\n### ${title} (${blocks.length})\n\n${block}` : block));
  const blocks = [
    `## XMPP interop: ${tally(cells) || "no results"}\n\n`,
    ...matrix(results),
    ...noticesOf(results).map(({ title, text }) => `\n**${plain(title)}**\n\n${fence(clip(text, 8000))}`),
    ...section("Failures", ownFailures(cells).map(failure)),
    ...section(
      "Deviations that no longer occur",
      cells.filter((cell) => cell.stale).map((cell) => `- ${label(cell)}\n`),
    ),
    ...section("Known deviations", cells.filter((cell) => cell.outcome === "known").map(known)),
  ];

  let bytes = 0;
  const fitting = blocks.filter((block) => {
    bytes += Buffer.byteLength(block);
    return bytes <= MAX_BYTES;
  });
  const left = blocks.length - fitting.length;
  return fitting.join("") + (left > 0 ? `\n**${left} more entries do not fit here.** index.html has them all.\n` : "");
}

function matrix(results: Results): string[] {
  if (results.servers.length === 0) return [];
  const row = (entries: string[]): string => `| ${entries.join(" | ")} |\n`;
  const entry = (cells: Cell[]): string =>
    cells.some((cell) => cell.outcome === "failed") ? `❌ **${tally(cells)}**` : tally(cells) || "not run";
  return [
    row(["suite", ...results.servers.map(({ id }) => plain(id))]),
    row(["---", ...results.servers.map(() => "---")]),
    ...suiteRows(results).map(({ suite, columns }) => row([plain(suite), ...columns.map(entry)])),
  ];
}

function failure(cell: Cell): string {
  const folded = (title: string, text = ""): string =>
    text.trim() ? `\n<details><summary>${title}</summary>\n\n${fence(clip(text, 6000))}\n</details>\n` : "";
  return [
    `\n${label(cell)}\n\n`,
    fence(clip(failureText(cell), 2000)),
    folded("XML", transcriptLines(cell.transcript).join("\n")),
    folded("Server log", cell.log),
  ].join("");
}

function known(cell: Cell): string {
  const instead = clip(cell.deviation?.instead ?? cell.failure ?? cell.message ?? "", 400);
  const upstream = cell.deviation?.upstream;
  return `- ${label(cell)}: ${plain(instead)}${upstream ? ` (${link(upstream, upstream)})` : ""}\n`;
}

function label({ server, about }: Cell): string {
  const source = citation(about) || about.url;
  return `**${plain(server)}** · ${plain(about.title)}${source ? ` · ${link(source, about.url)}` : ""}`;
}

function link(text: string, url: string | undefined): string {
  const href = webUrl(url);
  return href ? `[${plain(text)}](<${href.replaceAll("\\", "%5C")}>)` : plain(text);
}

/** Text in which nothing is markup, an emoji code or a bare link. */
function plain(text: string): string {
  const escaped = oneLine(text)
    .trim()
    .replace(/[\\`*_[\]|~$!#]|:(?=\S)|(?<=www)\./gi, "\\$&");
  return escaped.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** A code block whose fence is longer than any run of backticks inside it. */
function fence(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const bar = "`".repeat(longest + 1);
  return `${bar}text\n${printable(text).trimEnd()}\n${bar}\n`;
}

import { type Cell, cellsOf, citation } from "../matrix.ts";
import { type Notice, noticesOf } from "../notices.ts";
import type { Results } from "../results.ts";
import { clip, printable, transcriptLines } from "./text.ts";

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** libxml2, which many CI systems read with, refuses a text node of 10 MB. */
const TEXT_LIMIT = 500_000;

/**
 * JUnit XML with a test suite for each suite and server. JUnit has no word for `known`, so it is skipped like
 * `unsupported`: it must neither fail a build nor pose as a pass. The `outcome` property tells them apart.
 */
export function renderJUnit(results: Results): string {
  const cells = cellsOf(results);
  const groups = new Map<string, Cell[]>();
  for (const cell of cells) {
    const name = `${cell.about.suite} [${cell.server}]`;
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)?.push(cell);
  }
  const suites = [...groups].map(([name, group]) =>
    element("testsuite", { name, ...totals(group, 0) }, group.map(testCase)),
  );
  const errors = noticesOf(results).filter((notice) => notice.isError);
  if (errors.length > 0)
    suites.push(element("testsuite", { name: "run", ...totals([], errors.length) }, errors.map(errorCase)));
  const root = element("testsuites", { name: "xmpp-integration", ...totals(cells, errors.length) }, suites);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`;
}

function totals(cells: readonly Cell[], errors: number): Attributes {
  return {
    tests: cells.length + errors,
    failures: cells.filter(({ outcome }) => outcome === "failed").length,
    errors,
    skipped: cells.filter(({ outcome }) => outcome === "known" || outcome === "unsupported").length,
    time: seconds(cells.reduce((sum, { ms }) => sum + ms, 0)),
  };
}

function testCase(cell: Cell): string {
  const { about, outcome, deviation } = cell;
  const facts = {
    id: about.id,
    outcome,
    spec: citation(about),
    url: about.url,
    upstream: deviation?.upstream,
    stale: cell.stale && "true",
  };
  const properties = Object.entries(facts).flatMap(([name, value]) =>
    value ? [element("property", { name, value })] : [],
  );
  const summary = clip(cell.failure ?? cell.message ?? "", 1000);
  const detail = [cell.message, citation(about), about.url].filter(Boolean).join("\n");
  const transcript = transcriptLines(cell.transcript).join("\n");
  const children = [
    element("properties", {}, properties),
    outcome === "failed" && element("failure", { message: summary }, detail),
    outcome === "known" && element("skipped", { message: `known: ${deviation?.instead ?? summary}` }, detail),
    outcome === "unsupported" && element("skipped", { message: `unsupported: ${summary}` }),
    transcript && element("system-out", {}, transcript),
    cell.log && element("system-err", {}, cell.log),
  ];
  const attributes = { name: `${about.title} [${cell.server}]`, classname: about.suite, time: seconds(cell.ms) };
  return element(
    "testcase",
    attributes,
    children.filter((child): child is string => Boolean(child)),
  );
}

function errorCase({ title, text }: Notice): string {
  return element("testcase", { name: title, classname: "run", time: 0 }, [element("error", { message: title }, text)]);
}

/** `content` is text, or a list of elements. */
function element(name: string, attributes: Attributes, content: string | readonly string[] = ""): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeAttribute(String(value))}"`);
  const inner = typeof content === "string" ? escapeText(clip(content, TEXT_LIMIT)) : `\n${content.join("\n")}\n`;
  return `<${name}${pairs.join("")}${inner ? `>${inner}</${name}>` : "/>"}`;
}

function escapeText(text: string): string {
  return printable(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

function escapeAttribute(text: string): string {
  return escapeText(text).replaceAll('"', "&quot;").replaceAll("\n", "&#10;");
}

function seconds(ms: number): string {
  return (ms / 1000).toFixed(3);
}

// Makes the README's picture of a report: npx tsx scripts/screenshot.ts [REPORT_DIR] [OUT.png] [FRAGMENT]
// With no fragment, it shows where servers differ and opens a deviation whose exchange fits the screen.
import { chromium } from "playwright-core";
import { readResults } from "../src/report/read-results.ts";
import type { ResultRecord, Results } from "../src/report/results.ts";
import { findChromium } from "../src/report/testing/chromium.ts";
import { renderHtml } from "../src/report/views/html.ts";

function tellingView({ results, tests }: Results): string {
  const merit = ({ transcript = [] }: ResultRecord): number => {
    const exchange = transcript.filter((entry) => !entry.setup);
    return Math.min(new Set(exchange.map((entry) => entry.actor)).size, 2) * 10 - Math.abs(exchange.length - 9);
  };
  const passedSomewhere = new Set(results.filter(({ outcome }) => outcome === "passed").map(({ test }) => test));
  const [best] = results.filter(({ test }) => passedSomewhere.has(test)).sort((a, b) => merit(b) - merit(a));
  const suite = tests.find(({ id }) => id === best?.test)?.suite ?? "";
  return `#${new URLSearchParams({ differ: "1", suite, test: best?.test ?? "", server: best?.server ?? "" })}`;
}

const [folder = "report", path = "docs/report.png", fragment] = process.argv.slice(2);
const results = readResults(folder);
const executablePath = findChromium();
if (!executablePath) throw new Error("No chromium is on PATH. Install it: apt-get install chromium");

const browser = await chromium.launch({ executablePath });
try {
  const page = await browser.newPage({ viewport: { width: 1760, height: 940 } });
  await page.goto(`about:blank${fragment ?? tellingView(results)}`);
  await page.setContent(renderHtml(results));
  await page.evaluate("scrollTo(0, 0)");
  await page.screenshot({ path });
} finally {
  await browser.close();
}
console.log(`Wrote ${path}`);

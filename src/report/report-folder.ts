import type { Results } from "./results.ts";
import { renderHtml } from "./views/html.ts";
import { renderJUnit } from "./views/junit.ts";
import { renderMarkdown } from "./views/markdown.ts";
import { checkWritable, writeFiles } from "./write-files.ts";

const VIEWS: Readonly<Record<string, (results: Results) => string>> = {
  "index.html": renderHtml,
  "junit.xml": renderJUnit,
  "summary.md": renderMarkdown,
  "results.json": (results) => `${JSON.stringify(results, null, 2)}\n`,
};

/** Writes results.json and its views. If that fails, the earlier report stays as it was. */
export function writeReport(folder: string, results: Results): void {
  writeFiles(folder, Object.fromEntries(Object.entries(VIEWS).map(([name, render]) => [name, render(results)])));
}

/** Throws if a report could not be written to this folder. Call it before a run. */
export function checkReportFolder(folder: string): void {
  checkWritable(folder, Object.keys(VIEWS));
}

import { saveReport } from "../report/report-folder.ts";
import { renderSecurity } from "../report/security.ts";
import { renderTerminal, type TerminalOptions, terminalOptions } from "../report/terminal.ts";
import type { Results } from "../verdict/results.ts";

/** Prints results and then writes their report, in that order so that a full disk does not hide them. */
export function publish(results: Results, folder: string, options?: TerminalOptions): void {
  process.stdout.write(
    renderTerminal(results, { ...terminalOptions(process.stdout), ...options }) + renderSecurity(results),
  );
  process.stdout.write(`Report: ${saveReport(folder, results)}\n`);
}

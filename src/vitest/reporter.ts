import { join, resolve } from "node:path";
import type { Reporter, SerializedError, TestModule, TestRunEndReason, Vitest } from "vitest/node";
import { checkReportFolder, writeReport } from "../report/report-folder.ts";
import { renderTerminal, terminalOptions } from "../report/views/terminal.ts";
import { gatherResults, jobName } from "./gather-results.ts";

/** Where the reporter writes. */
export interface ReporterOptions {
  /** The folder for results.json and its views, from the project's root. Default: `report`. */
  readonly report?: string;
  /** Whether to print the matrix and the failures. Default: yes. */
  readonly terminal?: boolean;
}

/** A Vitest reporter that gives your own suites the reports of `xmpp-integration run`. */
export default class XmppReporter implements Reporter {
  readonly #options: ReporterOptions;
  #vitest!: Vitest;
  #folder!: string;

  constructor(options: ReporterOptions = {}) {
    this.#options = options;
  }

  /** Fails before the run if the report could not be written after it. */
  onInit(vitest: Vitest): void {
    this.#vitest = vitest;
    this.#folder = resolve(vitest.config.root, this.#options.report ?? "report");
    checkReportFolder(this.#folder);
  }

  /** Writes the report. A run that was interrupted, or that had no subtests, leaves the earlier one in place. */
  onTestRunEnd(_modules: readonly TestModule[], unhandled: readonly SerializedError[], reason: TestRunEndReason): void {
    const { config, logger, state } = this.#vitest;
    const job = jobName((process.env.XMPP_SERVERS || "all servers").split(","));
    // In watch mode only some files have just run, and the state has the others too.
    const results = gatherResults(state.getTestModules(), unhandled, config.shard && { ...config.shard, job });
    const hasBailed = config.bail && state.getCountOfFailedTests() >= config.bail;
    const isEmpty = results.results.length === 0 && !results.errors && !results.shards;
    if (isEmpty || (reason === "interrupted" && !hasBailed)) return;

    if (this.#options.terminal !== false) logger.log(`\n${renderTerminal(results, terminalOptions(process.stdout))}`);
    writeReport(this.#folder, results);
    logger.log(`Report: ${join(this.#folder, "index.html")}`);
  }
}

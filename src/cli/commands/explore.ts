import { randomInt } from "node:crypto";
import { resolveServer } from "../../../servers/index.ts";
import { exploreServers } from "../../explore/explorer.ts";
import { MODELS } from "../../explore/models/index.ts";
import type { ServerDefinition } from "../../harness/definition/definition.ts";
import { type RuntimeChoice, runtimeChoice } from "../../harness/runtimes/choose-runtime.ts";
import { checkReportFolder } from "../../report/report-folder.ts";
import { SET_UPS } from "../../runner/set-ups.ts";
import { buildResults } from "../../verdict/build.ts";
import { deviates } from "../../verdict/matrix.ts";
import { type KnownOptions, statusWith, useKnownFile } from "../known.ts";
import { oneOf, say } from "../messages.ts";
import { publish } from "../publish.ts";
import { chosenServers, definitionOf } from "../servers.ts";

/** The options of `explore`. */
export interface ExploreOptions extends KnownOptions {
  readonly server?: readonly string[];
  readonly model?: readonly string[];
  readonly seed?: number;
  readonly seconds: number;
  readonly runtime?: RuntimeChoice;
  readonly report: string;
}

/** Plays generated stories on each server, side by side, and writes the report. */
export async function explore(options: ExploreOptions): Promise<number> {
  const { seed = randomInt(1e9), seconds } = options;
  const names = options.model?.map((name) => oneOf("model", name, Object.keys(MODELS)));
  const models = Object.fromEntries(Object.entries(MODELS).filter(([name]) => names?.includes(name) ?? true));
  const definitions = new Map<string, ServerDefinition>();
  for (const spec of chosenServers(options.server)) {
    // This refuses a server that cannot be had.
    await definitionOf(spec);
    definitions.set(spec, await resolveServer(spec, SET_UPS.modern));
  }
  const known = useKnownFile(options);
  checkReportFolder(options.report);

  say(`Exploring from seed ${seed}, for ${seconds} s.`);
  // For the commands that replay a story.
  process.env.XMPP_RUNTIME = runtimeChoice(options.runtime);
  const plan = { models, seed, seconds, runtime: runtimeChoice(), tell: say };
  const results = buildResults(await exploreServers(definitions, plan), options);
  publish(results, options.report, { namesFindings: true });
  // That these stories kept a rule does not show that its deviation is gone.
  return statusWith(known, options, { ...results, results: results.results.filter(deviates) });
}

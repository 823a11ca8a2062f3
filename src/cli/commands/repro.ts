import { existsSync, readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { shippedServers } from "../../../servers/index.ts";
import { type RuntimeChoice, runtimeChoice } from "../../harness/runtimes/choose-runtime.ts";
import { isReproducer, setUpOf } from "../../repro/reproducer.ts";
import { testsToRun } from "../../repro/written-stories.ts";
import type { Evidence, Finding } from "../../verdict/known/finding-file.ts";
import { inRanges } from "../../verdict/known/version-range.ts";
import { didYouMean } from "../../verdict/nearest.ts";
import { withReproducers } from "../../verdict/reproducers.ts";
import type { Results } from "../../verdict/results.ts";
import { isSensitive } from "../../verdict/sightings.ts";
import { checkWritable, writeFiles } from "../../verdict/write-files.ts";
import { say, UsageError } from "../messages.ts";
import { recordsOf } from "../records.ts";
import { checkPython, replay } from "../replay.ts";
import { runForReproducers, variantFor } from "../run-tests.ts";
import { chosenServers, definitionOf } from "../servers.ts";
import { Status } from "../status.ts";
import { suiteNames } from "../suites.ts";

/** The options of `repro`. */
export interface ReproOptions {
  readonly server?: readonly string[];
  readonly runtime?: RuntimeChoice;
  readonly out: string;
}

const SHOWN_LINES = 8;

/** Writes a Python file that shows a finding or a test's failure, once it has been seen to do so. */
export async function repro(id: string, options: ReproOptions): Promise<number> {
  const { out } = options;
  const runtime = runtimeChoice(options.runtime);
  const { finding, evidence } = lookUp(id);
  const isNamed = options.server || process.env.XMPP_SERVERS;
  const servers = finding && !isNamed ? [serverWith(finding, evidence)] : chosenServers(options.server);
  for (const spec of servers) await definitionOf(spec);
  checkOut(out);
  await checkPython();

  const tests = finding ? testsToRun(evidence) : [id];
  const results = await runForReproducers(tests, servers, runtime);
  const failures = results.results.filter((result) => result.failure && (!finding || result.finding === id));
  const [best] = withReproducers(failures);
  if (!best) throw new UsageError(whyNone(id, results, failures[0]?.noReproducer));
  const spec = results.servers.find((server) => server.id === best.server)?.spec ?? servers[0] ?? "";
  const [played] = await replay([best.reproducer], spec, runtime);
  if (played?.status !== 1) {
    const end = played?.output.split("\n").slice(-SHOWN_LINES).join("\n");
    throw new UsageError(
      `${id} cannot be shown by a reproducer: played again on ${best.server}, its story did not show the fault. It ended:\n${end}`,
    );
  }
  writeFiles(dirname(out), { [basename(out)]: best.reproducer });
  const needed = { stock: ["+stock", "+modern"], modern: ["+modern"], "": [] }[setUpOf(best.reproducer) ?? ""];
  const variant = needed.filter((one) => !spec.includes(one)).join("");
  const administrator = best.reproducer.includes("XMPP_ADMIN_JID") ? " --set administrator=true" : "";
  console.log(`Wrote ${out}, which exits with 1 on ${best.server}. To see it:`);
  console.log(`  xmpp-integration exec --server ${spec}${variant}${administrator} -- python3 ${out}`);
  if (results.findings?.some((one) => one.id === best.finding && isSensitive(one)))
    say(
      "This shows a security finding with no known fix. Send it to the server's maintainers privately, and do not publish it.",
    );
  return Status.ok;
}

/** A finding of a shipped server, with the evidence that a suite can give. The id of a test has neither. */
function lookUp(id: string): { finding?: Finding; evidence: Evidence[] } {
  const [head = ""] = id.split("/");
  if (suiteNames().includes(head) && id.includes("/")) return { evidence: [] };
  const records = shippedServers.map(({ name }) => recordsOf(name));
  const findings = records.flatMap((one) => one.findings);
  const finding = findings.find((one) => one.id === id);
  if (!finding) {
    const ids = findings.map((one) => one.id);
    const namesake = ids.find((one) => one.endsWith(`/${id}`));
    const hint = namesake ? ` Did you mean "${namesake}"?` : didYouMean(id, ids);
    throw new UsageError(
      `There is no finding or test "${id}".${hint} A report has their ids: SERVER/NAME and SUITE/TITLE.`,
    );
  }
  const evidence = records
    .flatMap((one) => one.evidence)
    .filter((one) => one.finding === id && suiteNames().includes(one.test.replace(/\/.*/, "")));
  if (evidence.length === 0)
    throw new UsageError(
      `${id} cannot be shown by a reproducer: no test of a suite shows it, only "explore", the server's log or a rule for every stanza.`,
    );
  return { finding, evidence };
}

/** A server on which a finding was seen: the default release if that has it, or else the newest that does. */
function serverWith({ id, versions }: Finding, evidence: readonly Evidence[]): string {
  const { ran = [] } = evidence.find((one) => !one.variants) ?? evidence[0] ?? {};
  const having = ran.filter((release) => evidence.some((one) => inRanges(release, one.versions ?? versions)));
  const newest = having.at(-1);
  const version = !newest || having[0] === ran[0] ? "" : `@${newest === ran.at(-1) ? "latest" : newest}`;
  return id.replace(/\/.*/, "") + version + variantFor(evidence);
}

function checkOut(path: string): void {
  checkWritable(dirname(path), [basename(path)]);
  const earlier = existsSync(path) ? readFileSync(path, "utf8") : "";
  if (earlier && !isReproducer(earlier))
    throw new UsageError(`${path} is not a reproducer, and would be overwritten. Give --out the name of another file.`);
}

function whyNone(
  id: string,
  { results, servers, problems = [], errors = [] }: Results,
  obstacle: string | undefined,
): string {
  const [trouble] = [...problems, ...errors];
  if (obstacle) return `${id} cannot be shown by a reproducer: ${obstacle}.`;
  if (trouble) return trouble.message;
  if (results.length === 0)
    return `There is no test "${id}". A report has the ids, and "run --grep" finds tests by their words.`;
  const where = servers.map((server) => server.id).join(" or ");
  const lacking = results.every(({ outcome }) => outcome === "unsupported") ? ` ${results[0]?.message}` : "";
  return `${id} does not show on ${where}, so there is nothing to reproduce.${lacking} Name another server with --server.`;
}

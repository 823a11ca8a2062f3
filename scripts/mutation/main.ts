// Plants one small fault at a time in a copy of Prosody, and lists those that no test notices.
import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { InvalidArgumentError, Option, program } from "commander";
import { ROOT, suiteFiles } from "../../src/cli/suites.ts";
import { makeWorkspace } from "../../src/harness/runtimes/workspace.ts";
import { type Baseline, takeBaseline } from "./baseline.ts";
import { Lane } from "./lane.ts";
import { findProsody, type Original, ProsodyCopy } from "./prosody-copy.ts";
import { unreachedAnswers } from "./refusals.ts";
import type { Fault } from "./rules.ts";
import { sampleOf } from "./sample.ts";
import { StoryLane } from "./stories.ts";
import { describe, exploredFigure, figures, readLabels } from "./summary.ts";
import { TARGETS } from "./targets.ts";
import { tryFault, type Verdict } from "./trial.ts";
import { witnessesOf } from "./witnesses.ts";

const ALL = "all";

interface Options {
  readonly suite: string[];
  readonly sample: number;
  readonly seed: number;
  readonly only?: string[];
  readonly again?: boolean;
  readonly list?: boolean;
  readonly refusals?: boolean;
  readonly tests?: number;
  readonly explore?: number;
  readonly jobs: number;
  readonly out: string;
}

async function mutate(given: Options): Promise<void> {
  const options = given.suite.includes(ALL) ? { ...given, suite: Object.keys(TARGETS) } : given;
  const original = await findProsody(options.suite);
  if (options.refusals) {
    const among = matching(original.faults, options.only);
    return withLanes(original, options, async (_, baseline) =>
      console.log(unreachedAnswers(original, baseline, among).join("\n")),
    );
  }
  const chosen = sampleOf(matching(original.faults, options.only), options.sample, options.seed);
  console.log(
    `Prosody ${original.version}: ${chosen.length} of ${original.faults.length} faults, seed ${options.seed}`,
  );
  if (options.list) return console.log(chosen.map(describe).join("\n"));

  const name = join(options.out, `${original.version}-${given.suite.toSorted().join("-")}`);
  const verdicts = await verdictsOn(chosen, `${name}.jsonl`, options, (due, onVerdict) =>
    tryAll(original, due, options, onVerdict),
  );
  const outcomeOf = ({ id }: Fault): string => verdicts.find(({ fault }) => fault === id)?.outcome ?? "caught";
  const survivors = original.faults.filter((fault) => outcomeOf(fault) !== "caught");
  console.log("\nNot noticed:");
  for (const fault of survivors) console.log(`${outcomeOf(fault).padEnd(9)} ${describe(fault)}`);
  console.log(`\n${figures(verdicts, readLabels(original.version)).join("\n")}`);

  const { explore } = options;
  if (!explore) return;
  console.log(`\nExploring the ${survivors.length} survivors`);
  const explored = await verdictsOn(survivors, `${name}-explore-${explore}.jsonl`, options, (due, onVerdict) =>
    exploreAll(original, due, explore, onVerdict),
  );
  console.log(`\n${exploredFigure(explored)}`);
}

/** Takes the verdicts that `journal` has, and adds to it those that `judge` gives on the other faults. */
async function verdictsOn(
  faults: readonly Fault[],
  journal: string,
  { again }: Options,
  judge: (due: readonly Fault[], onVerdict: (verdict: Verdict) => void) => Promise<void>,
): Promise<Verdict[]> {
  const verdicts = readJournal(journal);
  const due = faults.filter(({ id }) => !verdicts.has(id) || (again && verdicts.get(id)?.outcome !== "caught"));
  if (due.length < faults.length) console.log(`${faults.length - due.length} verdicts are taken from ${journal}`);
  if (due.length > 0) {
    await judge(due, (verdict) => {
      verdicts.set(verdict.fault, verdict);
      appendFileSync(journal, `${JSON.stringify(verdict)}\n`);
      console.log(`${verdict.outcome.padEnd(9)} ${verdict.fault} ${verdict.test ?? ""}`);
    });
  }
  return faults.flatMap(({ id }) => verdicts.get(id) ?? []);
}

function tryAll(
  original: Original,
  faults: readonly Fault[],
  options: Options,
  onVerdict: (verdict: Verdict) => void,
): Promise<void> {
  return withLanes(original, options, async (lanes, baseline) => {
    const began = performance.now();
    const queue = faults.values();
    async function work(lane: Lane): Promise<void> {
      for (const fault of queue) {
        const witnesses = witnessesOf(fault, original, baseline);
        onVerdict(await tryFault(lane, fault, witnesses.slice(0, options.tests)));
      }
    }
    await Promise.all(lanes.map(work));
    console.log(`${faults.length} faults took ${Math.round((performance.now() - began) / 1000)} s`);
  });
}

/** Opens the lanes, and finds what each test reaches. */
async function withLanes(
  original: Original,
  { suite, jobs, out }: Options,
  use: (lanes: readonly Lane[], baseline: Baseline) => Promise<void>,
): Promise<void> {
  mkdirSync(out, { recursive: true });
  const workspace = await makeWorkspace(false);
  const lanes: Lane[] = [];
  try {
    while (lanes.length < jobs)
      lanes.push(await Lane.open(new ProsodyCopy(original, join(workspace.path, `copy-${lanes.length}`))));
    const files = suite.flatMap(suiteFiles).map((path) => relative(ROOT, path));
    const baseline = await takeBaseline(lanes, files, original.faults, join(out, "baseline.json"));
    const reached = new Set([...baseline.atStart, ...baseline.witnesses.flatMap(({ reaches }) => [...reaches])]);
    console.log(`${baseline.witnesses.length} tests reach the places of ${reached.size} faults`);
    await use(lanes, baseline);
  } finally {
    await Promise.all(lanes.map((lane) => lane[Symbol.asyncDispose]()));
    await workspace.remove();
  }
}

async function exploreAll(
  original: Original,
  faults: readonly Fault[],
  stories: number,
  onVerdict: (verdict: Verdict) => void,
): Promise<void> {
  const workspace = await makeWorkspace(false);
  try {
    const lane = new StoryLane(new ProsodyCopy(original, join(workspace.path, "copy")));
    const baseline = await lane.takeBaseline(stories);
    for (const fault of faults)
      onVerdict(await tryFault(lane, fault, witnessesOf(fault, original, baseline).slice(0, stories)));
  } finally {
    await workspace.remove();
  }
}

function matching(faults: readonly Fault[], parts: readonly string[] = [""]): Fault[] {
  const unknown = parts.find((part) => !faults.some(({ id }) => id.includes(part)));
  if (unknown) program.error(`No fault's id has "${unknown}" in it. --list shows what ids look like.`);
  return faults.filter(({ id }) => parts.some((part) => id.includes(part)));
}

/** The last verdict on each fault. */
function readJournal(path: string): Map<string, Verdict> {
  const lines = existsSync(path) ? readFileSync(path, "utf8").split("\n").filter(Boolean) : [];
  return new Map(lines.map((line): Verdict => JSON.parse(line)).map((verdict) => [verdict.fault, verdict]));
}

function positive(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number, 1 or more.");
  return Number(text);
}

await program
  .name("npm run mutate --")
  .addOption(
    new Option("--suite <names...>", "the suites to run, on the parts of Prosody that they test")
      .choices([...Object.keys(TARGETS), ALL])
      .default(["stanza", "muc", "mam", "receipts"]),
  )
  .option("--sample <n>", "how many faults to draw", positive, 100)
  .option("--seed <n>", "which sample to draw", positive, 1)
  .option("--only <texts...>", "draw from the faults whose id has one of these in it")
  .option("--again", "try the faults that earlier runs did not catch once more")
  .option("--list", "print the sample, and run nothing")
  .option("--refusals", "plant nothing, and list the refusals and status codes that no test reaches")
  .option("--tests <n>", "run at most this many tests for each fault, the likeliest to notice it", positive)
  .option("--explore <n>", "then play up to this many of explore's stories against each survivor", positive)
  .option("--jobs <n>", "how many faults to try at once", positive, 3)
  .option("--out <folder>", "where verdicts are kept between runs", "report/mutation")
  .action(mutate)
  .parseAsync();
// Vitest sets a failing status for the failures that were wanted.
process.exitCode = 0;

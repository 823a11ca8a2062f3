// Runs the property tests at length. `npm run fuzz` starts this under a heap cap.
import { randomInt } from "node:crypto";
import { Argument, InvalidArgumentError, program } from "commander";
import fc from "fast-check";

type Properties = Record<string, fc.IProperty<unknown[]>>;

const TARGETS = {
  jid: async (): Promise<object> => (await import("../src/jid/testing/properties.ts")).jidProperties,
  stream: async (): Promise<object> => (await import("../src/xml/testing/properties.ts")).xmlProperties,
};
const CASES_PER_ROUND = 500;

/** Gives each property a round in turn, each round with the next seed, until time is up or one fails. */
function fuzz(properties: Properties, firstSeed: number, minutes: number): boolean {
  const deadline = Date.now() + minutes * 60_000;
  let cases = 0;
  let seed = firstSeed;
  do {
    for (const [name, property] of Object.entries(properties)) {
      const result = fc.check(property, { seed, numRuns: CASES_PER_ROUND, includeErrorInReport: true });
      cases += result.numRuns;
      if (!result.failed) continue;
      console.error(`Failed after ${cases} cases: ${name}\n${fc.defaultReportMessage(result)}`);
      console.error(`Repeat it with --seed ${seed}`);
      return false;
    }
    seed++;
  } while (Date.now() < deadline);
  const cpu = (process.cpuUsage().user / 1e6).toFixed(0);
  const memory = (process.resourceUsage().maxRSS / 1024).toFixed(0);
  console.log(`${cases} cases passed (seeds ${firstSeed} to ${seed - 1}), ${cpu} s of CPU, ${memory} MB at most`);
  return true;
}

function nonNegative(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text)) throw new InvalidArgumentError("Give a number, 0 or more.");
  return Number(text);
}

await program
  .name("npm run fuzz --")
  .addArgument(new Argument("<target>", "what to fuzz").choices(Object.keys(TARGETS)))
  .option("--minutes <n>", "how long to run", nonNegative, 1)
  .option("--seed <n>", "the first seed (default: random)", nonNegative)
  .action(async (target: keyof typeof TARGETS, options: { minutes: number; seed?: number }) => {
    const { minutes, seed = randomInt(2 ** 30) } = options;
    console.log(`Fuzzing ${target} for ${minutes} min from seed ${seed}`);
    if (!fuzz((await TARGETS[target]()) as Properties, seed, minutes)) process.exitCode = 1;
  })
  .parseAsync();

import { startVitest } from "vitest/node";
import { xmppIntegration } from "../src/vitest/plugin.ts";

/** What a run of story.fixture.ts took. */
export interface StoryRun {
  /** Each subtest's time and each bare script's, in milliseconds. */
  readonly ours: number[];
  readonly bare: number[];
  /** From the first story's start to the last one's end. */
  readonly span: number;
  /** The worker's peak memory. */
  readonly megabytes: number;
}

/** Runs the story under Vitest: in turn with the bare script, or else 16 at once. */
export async function runStories(server: string, rounds: number, inTurn: boolean): Promise<StoryRun> {
  const env = { XMPP_SERVERS: server, BENCH_ROUNDS: String(rounds), BENCH_IN_TURN: inTurn ? "1" : "0" };
  const options = {
    config: false as const,
    watch: false,
    include: ["bench/story.fixture.ts"],
    reporters: [{}],
    maxConcurrency: 16,
    env,
  };
  const vitest = await startVitest("test", [], options, { plugins: [xmppIntegration()] });
  const tests = vitest.state.getTestModules().flatMap((module) => [...module.children.allTests()]);
  const failed = tests.find((test) => test.result().state !== "passed");
  if (failed || tests.length === 0) throw new Error(`The story failed: ${failed?.result().errors?.[0]?.message}`);

  const timesOf = (kind: string): { startTime: number; duration: number }[] =>
    tests.filter(({ name }) => name.startsWith(kind)).flatMap((test) => test.diagnostic() ?? []);
  const ours = timesOf("ours");
  return {
    ours: ours.map(({ duration }) => duration),
    bare: timesOf("bare").map(({ duration }) => duration),
    span: Math.max(...ours.map(({ startTime, duration }) => startTime + duration)) - (ours[0]?.startTime ?? 0),
    megabytes: (tests.at(-1)?.meta() as { megabytes?: number } | undefined)?.megabytes ?? Number.NaN,
  };
}

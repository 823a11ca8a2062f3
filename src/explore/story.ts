import fc from "fast-check";
import { asError } from "../client/errors.ts";
import { StreamError, TimeoutError } from "../client/index.ts";
import type { Transport } from "../harness/definition/endpoints.ts";
import { UnsupportedError } from "../harness/definition/errors.ts";
import type { Model } from "./model.ts";
import { type Breach, type Rule, rule } from "./rule.ts";
import { Scene, type Setting } from "./scene.ts";
import { anySpoilings, type Spoiling, sendSpoilt } from "./spoiling.ts";

/** Broken by whatever ends a story early. */
export const STREAMS_LAST = rule("no stream breaks, and each request is answered", "RFC 6120 §8.2.3");

const MOST_STEPS = 50;
const TRANSPORTS: readonly Transport[] = ["starttls", "starttls", "directTls", "websocket", "bosh"];

/** What came of a story. */
export interface Played {
  readonly checked: ReadonlySet<Rule>;
  readonly breaches: ReadonlyMap<string, Breach>;
  readonly steps: number;
}

/** The servers that stories play on. */
export type Servers = Omit<Setting, "transport">;

/** Plays the story that a seed stands for. Throws `UnsupportedError` if the server lacks what it needs. */
export async function playStory(model: Model, servers: Servers, seed: number): Promise<Played> {
  const [story] = fc.sample(storiesOf(model), { seed, numRuns: 1, unbiased: true });
  return play(model, servers, story as Story);
}

/** The breach with this key in as few of a story's steps as can be found in time. Undefined if it does not recur. */
export async function shrinkStory(
  model: Model,
  servers: Servers,
  seed: number,
  key: string,
  ms: number,
): Promise<Breach | undefined> {
  const deadline = Date.now() + ms;
  let shortest: Breach | undefined;
  const property = fc.asyncProperty(storiesOf(model), async (story) => {
    // Not fast-check's own time limit, which would leave a story playing.
    if (shortest && Date.now() > deadline) throw new fc.PreconditionFailure(true);
    const breach = (await play(model, servers, story, key)).breaches.get(key);
    shortest = breach ?? shortest;
    return !breach;
  });
  await fc.check(property, { seed, numRuns: 1, unbiased: true });
  return shortest;
}

type Story = readonly [
  isFederated: boolean,
  transport: Transport,
  steps: Iterable<fc.AsyncCommand<object, Scene>>,
  spoilings: readonly Spoiling[],
];

function storiesOf({ federates, steps, spoils }: Model): fc.Arbitrary<Story> {
  return fc.tuple(
    fc.constantFrom(false, false, federates),
    fc.constantFrom(...TRANSPORTS),
    fc.commands([...steps], { maxCommands: MOST_STEPS, size: "max" }),
    spoils ? anySpoilings : fc.constant([]),
  );
}

async function play(model: Model, { server, peer }: Servers, story: Story, wanted?: string): Promise<Played> {
  const [isFederated, drawn, steps, spoilings] = story;
  const transport = Object.keys(server.endpoints).includes(drawn) && drawn !== model.avoids ? drawn : "starttls";
  const scene = new Scene({ server, peer: isFederated ? peer : undefined, transport }, wanted);
  try {
    const state = await model.begin(scene);
    await fc.asyncModelRun(() => ({ model: state, real: scene }), steps);
    await model.end?.(scene, state);
    // A BOSH session that stalls would be taken for a request that is passed over.
    if (transport !== "bosh") await sendSpoilt(scene, spoilings);
    scene.checkEveryStanza();
    scene.checked.add(STREAMS_LAST);
  } catch (thrown) {
    if (thrown instanceof UnsupportedError) throw thrown;
    if (!wanted || !scene.breaches.has(wanted)) noteEnd(scene, asError(thrown));
  } finally {
    await scene.close();
  }
  return scene;
}

function noteEnd(scene: Scene, error: Error): void {
  const cause = error.cause instanceof TimeoutError ? error.cause : error;
  const failure =
    cause instanceof StreamError
      ? `the server ended a stream with ${cause.condition}`
      : cause instanceof TimeoutError
        ? "an answer did not come"
        : `a step ended in a ${error.name}`;
  // A BOSH session can stall at any step, which is another fault than a request that is passed over.
  const isStall = cause instanceof TimeoutError && scene.options.transports?.includes("bosh");
  const circumstance = scene.circumstance || (isStall ? "over BOSH, " : "");
  try {
    scene.check(STREAMS_LAST, false, circumstance + failure, () => ({ detail: error.message, assertion: [] }));
    scene.checkEveryStanza();
  } catch {
    // It was the wanted breach, and is noted.
  }
}

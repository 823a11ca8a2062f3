import { execa } from "execa";
import { resolveServer } from "../../servers/index.ts";
import { openControl } from "../control/control.ts";
import type { RuntimeChoice } from "../harness/runtimes/choose-runtime.ts";
import { start } from "../harness/server/launch.ts";
import { setUpOf } from "../repro/reproducer.ts";
import { SET_UPS } from "../runner/set-ups.ts";
import { execEnvironment } from "./exec-environment.ts";
import { say, UsageError } from "./messages.ts";

/** How a reproducer ended. */
export interface Replay {
  /** 1 if the server shows the fault, 0 if it does not, and 2 if that could not be told. */
  readonly status: number;
  readonly output: string;
}

/** A reproducer mostly waits, so many can share a core. */
const AT_ONCE = 16;
const LONGEST_REPLAY = 300_000;
/** A start that fails would lose the whole run of tests before it. */
const LONGEST_START = 180_000;

/** Throws unless there is a Python that can play a reproducer. */
export async function checkPython(): Promise<void> {
  const { failed } = await execa("python3", ["-c", "import ssl, sys; sys.exit(sys.version_info < (3, 9))"], {
    reject: false,
  });
  if (failed)
    throw new UsageError(
      "A reproducer is played before it is written, which takes Python 3.9 or later as python3. Install it.",
    );
}

/** Plays reproducers on servers that it starts: one for each set-up that they need, and a new one after each that harms it. */
export async function replay(sources: readonly string[], spec: string, runtime: RuntimeChoice): Promise<Replay[]> {
  const replays = new Map<string, Replay>();
  for (const setUp of new Set(sources.map(setUpOf))) {
    const same = [...new Set(sources)].filter((source) => setUpOf(source) === setUp);
    const harmful = same.filter((source) => /def befall\(|It can leave the server unusable/.test(source));
    // A server takes one connection of its component at a time, and races would be in each other's way.
    const alone = same.filter(
      (one) => !harmful.includes(one) && (setUp === "stock" || one.includes("XMPP_COMPONENT_SECRET")),
    );
    const together = same.filter((source) => !harmful.includes(source) && !alone.includes(source));
    do {
      await using server = await start(await resolveServer(spec, setUp ? SET_UPS[setUp] : {}), {
        runtime,
        onProgress: say,
        timeout: LONGEST_START,
      });
      await using control = await openControl(server);
      const env = execEnvironment(server, { accounts: [], controlUrl: control.url });
      const lane = async (queue: string[]): Promise<void> => {
        for (let source = queue.shift(); source; source = queue.shift()) replays.set(source, await play(source, env));
      };
      await Promise.all([lane(alone), ...Array.from({ length: AT_ONCE }, () => lane(together))]);
      await lane(harmful.splice(0, 1));
    } while (harmful.length > 0);
  }
  return sources.flatMap((source) => replays.get(source) ?? []);
}

async function play(source: string, env: Record<string, string | undefined>): Promise<Replay> {
  const { exitCode, all } = await execa("python3", ["-I", "-S", "-X", "utf8", "-"], {
    input: source,
    env,
    all: true,
    reject: false,
    timeout: LONGEST_REPLAY,
  });
  // Python also exits with 1 for a program that it cannot read.
  const isVerdict = exitCode === 0 || (exitCode === 1 && /^FAULT: /m.test(all));
  return { status: isVerdict ? exitCode : 2, output: all };
}

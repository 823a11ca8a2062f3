import { xml } from "../src/extensions/index.ts";
import { prosody, type RunningServer, start } from "../src/index.ts";
import { atMost, timed } from "./measure.ts";
import type { Row } from "./row.ts";

// In proportion is 1; the rest is room for noise.
const IN_PROPORTION = 1.5;
const MOST_MEGABYTES = 400;

/** Ten times the work: the time for each unit against that of the smaller run, and the peak memory. */
export async function run(): Promise<Row[]> {
  // Prosody's default storage reads a whole archive for each page.
  await using server = await start(prosody({ storage: "sqlite" }));
  await sessions(server, 20);
  const rows = [
    atMost(
      "Each of 5,000 archived messages read, against each of 500",
      [await archive(server, 5000), await archive(server, 500)],
      "ms",
      IN_PROPORTION,
    ),
    atMost(
      "Each of 1,000 sessions at once, against each of 100",
      [await sessions(server, 1000), await sessions(server, 100)],
      "ms",
      IN_PROPORTION,
    ),
    atMost("Peak memory for both, against the limit", [process.resourceUsage().maxRSS / 1024, MOST_MEGABYTES], "MB", 1),
  ];
  // Not before the peak is read: loading Vitest through tsx takes 180 MB, and the work above does not use it.
  const { runStories } = await import("./story.ts");
  const [few, many] = [await runStories("prosody", 300, false), await runStories("prosody", 3000, false)];
  return [
    ...rows,
    atMost("Each of 3,000 subtests, against each of 300", [many.span / 3000, few.span / 300], "ms", IN_PROPORTION),
    atMost("The worker's peak memory for 3,000 subtests, against the limit", [many.megabytes, MOST_MEGABYTES], "MB", 1),
  ];
}

async function archive(server: RunningServer, count: number): Promise<number> {
  await using client = await server.connect();
  for (let sent = 1; sent <= count; sent++) {
    await client.send(xml("message", { to: client.jid, type: "chat" }, xml("body", {}, sent)));
    if (sent % 100 === 0) await client.ping();
  }
  const bodies = new Set<string | undefined>();
  const ms = await timed(async () => {
    for await (const { message } of client.mam.query()) bodies.add(message.getChildText("body"));
  });
  if (bodies.size !== count) throw new Error(`The archive gave ${bodies.size} of ${count} messages.`);
  return ms / count;
}

async function sessions(server: RunningServer, count: number): Promise<number> {
  const ms = await timed(async () => {
    const clients = await Promise.all(
      Array.from({ length: count }, () => server.connect(undefined, { timeout: 300_000 })),
    );
    await Promise.all(clients.map((client) => client.close()));
  });
  return ms / count;
}

import { expect } from "vitest";
import { type Actor, integration } from "xmpp-integration/vitest";
import { showInterest } from "../kit/pep/interest.ts";
import { settle } from "../kit/settle.ts";
import { presence } from "../kit/stanzas.ts";
import { shownTo } from "../kit/subscriptions.ts";

// Our tuning takes a node's cache of rosters away.
const test = integration().on("stock");

/** What the watcher's roster shows once an approval has come, which it was reading meanwhile. */
async function afterApproval(watcher: Actor, watched: Actor): Promise<string> {
  await watcher.roster.subscribe(watched.jid);
  await settle(watcher, watched);
  using pushes = watcher.collect((stanza) => watcher.roster.readPush(stanza) !== undefined);
  await watched.roster.approve(watcher.jid);
  for (let reads = 0; reads < 100 && pushes.queued.length === 0; reads++)
    await Promise.all([watcher.roster.get(), watcher.roster.get(), watcher.roster.get()]);
  await settle(watched, watcher);
  const shown = await shownTo(watcher, watched.jid.bare);
  await watched.roster.deny(watcher.jid);
  await settle(watched, watcher);
  return shown;
}

test("an approval that is given on one node is in the roster on another", {
  spec: "RFC 6121 §3.1.6",
  level: "MUST",
  cluster: true,
  timeout: 180_000,
}, async ({ server, actor }) => {
  const [first, second] = server.nodes;
  const seen: string[] = [];

  await Promise.all(
    Array.from({ length: 10 }, async () => {
      const [watcher, watched] = [await actor("watcher", { node: first }), await actor("watched", { node: second })];
      // A presence with capabilities has the server itself read the roster as the approval comes.
      showInterest(watched);
      await watched.send(presence());
      for (let round = 0; round < 5; round++) seen.push(await afterApproval(watcher, watched));
    }),
  );

  expect(seen.every((shown) => shown === "to") ? "always" : "not always", "how often the roster shows it").toBe(
    "always",
  );
});

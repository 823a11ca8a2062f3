import { expect } from "vitest";
import { type Child, type Element, xml } from "xmpp-integration/client";
import { setUp } from "xmpp-integration/vitest";
import { entry, features, notification } from "../kit/pubsub/requests.ts";
import { iq } from "../kit/stanzas.ts";
import { atOnce, numbered, race, test } from "./fixtures.ts";

function order(id: string, to: string | undefined, payload: Child): Element {
  return iq({ type: "set", to, id }, xml("pubsub", { xmlns: "http://jabber.org/protocol/pubsub" }, payload));
}

test(
  "nodes that many users create at once all exist",
  race("XEP-0163 §3", { requires: { account: features("publish") } }),
  async ({ ledger, crowd, inTurn }) => {
    const users = await crowd(8);

    // In one turn, so that the race is among these users, and fails no other test.
    await inTurn(() =>
      atOnce(users, async (user) => {
        for (const node of numbered(user.name, 6))
          await ledger.ask(user, order(node, undefined, xml("publish", { node }, xml("item", {}, entry()))));
      }),
    );

    for (const user of users) {
      // A server may give an account nodes of its own.
      const nodes = (await user.disco.items(user.jid.bare)).filter(({ node }) => node?.startsWith("user-"));
      const seen = nodes.map(({ node = "" }) => ({ id: node }));
      ledger.views.push({ by: user.name, due: numbered(user.name, 6), seen, unordered: true });
    }
    expect(ledger, "the first publications").toHaveNoAnomalies();
  },
);

test(
  "items that many publish to one node at once are all kept, and announced once",
  race("XEP-0060 §7.1.2", {
    requires: { pubsub: features("publish", "persistent-items", "subscribe", "retrieve-items") },
  }),
  async ({ ledger, crowd, alice, server, unique, inTurn }) => {
    const users = await crowd(6);
    const node = await setUp("alice follows a node at which all may publish", async () => {
      const config = { "pubsub#publish_model": "open", "pubsub#max_items": "100", "pubsub#persist_items": true };
      const made = await inTurn(() => alice.pubsub.create(server.services.pubsub, { name: unique("node"), config }));
      await made.subscribe();
      return made;
    });

    await atOnce(users, async (user) => {
      for (const id of numbered(user.name, 6)) {
        const publish = xml("publish", { node: node.name }, xml("item", { id }, entry()));
        await ledger.ask(user, order(id, `${node.address}`, publish));
      }
    });

    const told = (await alice.all(notification(xml("items")), { via: node })).flatMap((stanza) => {
      const items = stanza.getChild("event")?.getChild("items")?.getChildren("item") ?? [];
      return items.map(({ attrs }) => ({ id: attrs.id ?? "", stanza }));
    });
    const kept = (await node.items()).map(({ id = "" }) => ({ id }));
    ledger.views.push({ by: "alice", due: ledger.ids(), seen: told });
    ledger.views.push({ by: "alice's query", due: ledger.ids(), seen: kept, unordered: true });
    expect(ledger, "the items").toHaveNoAnomalies();
  },
);

import { expect } from "vitest";
import type { NodeConfig } from "xmpp-integration/client";
import { setUp } from "xmpp-integration/vitest";
import { rule, test } from "../kit/pep/fixtures.ts";
import { type HostedNode, hostedNode } from "../kit/pubsub/hosted-node.ts";
import { expectAnswer, expectDetail } from "../kit/pubsub/refusals.ts";
import { entry } from "../kit/pubsub/requests.ts";
import { logOut } from "../kit/settle.ts";
import { befriend } from "../kit/subscriptions.ts";

const storing = (spec: string, ...more: string[]) => rule(spec, "MUST", "publish-options", ...more);
const STORED: NodeConfig = { persistItems: true, sendLastItem: "never" };
/** What end-to-end encryption asks of the node that holds each device's keys. */
const KEYS: NodeConfig = { accessModel: "open", maxItems: "max" };

test(
  "a node that publishing creates has the settings for storage",
  storing("XEP-0222 §3", "config-node"),
  async ({ node }) => {
    await node.publish(entry(), { config: STORED });

    const form = await node.getConfig();
    expect(
      [form.boolean("pubsub#persist_items"), form.value("pubsub#send_last_published_item")],
      "the settings",
    ).toEqual([true, "never"]);
  },
);

test("a contact is told of a stored item", storing("XEP-0222 §3"), async ({ node, contact }) => {
  await node.publish(entry(), { id: "one", config: STORED });

  await node.expectTold(contact, ["item one"]);
});

test(
  "publishing can limit a new node to a roster group",
  storing("XEP-0060 §7.1.5"),
  async ({ node, alice, bob, carol }) => {
    const config = { accessModel: "roster", rosterGroups: ["Friends"] } as const;
    const expectLimited = async (limited: HostedNode): Promise<void> => {
      await limited.expectHiddenFrom(carol);
      await expectAnswer(limited.as(bob).items(), "granted");
    };
    for (const one of [bob, carol]) await befriend(one, alice);
    await alice.roster.set(bob.jid.bare, { groups: ["Friends"] });
    const spare = hostedNode(alice.pep.node(`${node.name}:spare`), alice);
    await spare.fill("one");
    await spare.arrange(config);
    // Whether the model works at all is the subject of other tests.
    await setUp("a node that is configured so is limited", () => expectLimited(spare), { optional: true });

    await node.publish(entry(), { id: "one", config });

    await expectLimited(node);
  },
);

test("each stored item stands alone, and is replaced by its id", {
  ...storing("XEP-0222 §4", "multi-items"),
  level: "MAY",
}, async ({ node }) => {
  for (const [id, text] of [
    ["a", "first"],
    ["b", "second"],
    ["a", "third"],
  ])
    await node.publish(entry(text), { id, config: { ...STORED, maxItems: 5 } });

  expect((await node.items()).map(({ id, payload }) => `${id} ${payload?.text()}`).sort(), "the items").toEqual([
    "a third",
    "b second",
  ]);
});

test(
  "a stranger can fetch keys that were published as open",
  storing("XEP-0060 §7.1.5"),
  async ({ node, alice, bob }) => {
    await node.publish(entry("keys"), { id: "current", config: { accessModel: "open" } });
    await logOut(alice);

    expect(
      (await node.as(bob).items()).map(({ payload }) => payload?.text()),
      "the payloads",
    ).toEqual(["keys"]);
  },
);

test(
  "a node for keys keeps those of every device",
  storing("XEP-0060 §7.1.5", "multi-items"),
  async ({ node, bob }) => {
    await setUp(
      "the service takes max as a number of items",
      () => node.publish(entry("1"), { id: "1", config: KEYS }),
      { optional: true },
    );

    for (const id of ["2", "3"]) await node.publish(entry(id), { id, config: KEYS });

    await node.expectItems(["1", "2", "3"]);
    expect(
      (await node.as(bob).items({ ids: ["2"] })).map(({ payload }) => payload?.text()),
      "the payloads",
    ).toEqual(["2"]);
  },
);

test("a precondition does not open a node that exists", storing("XEP-0060 §7.1.5"), async ({ node, bob }) => {
  await node.fill("old");

  await expectDetail(node.publish(entry(), { config: { accessModel: "open" } }), "conflict", "precondition-not-met");

  await node.expectHiddenFrom(bob);
});

test(
  "a precondition is met once the node is configured for it",
  storing("XEP-0060 §7.1.5", "config-node"),
  async ({ node }) => {
    await node.fill("old");
    await node.arrange(KEYS);

    await expectAnswer(node.publish(entry(), { config: KEYS }), "granted");
  },
);

test(
  "a node stays open when an item comes without preconditions",
  storing("XEP-0060 §7.1.5"),
  async ({ node, bob }) => {
    await node.publish(entry(), { id: "current", config: { accessModel: "open" } });

    await node.publish(entry(), { id: "current" });

    await expectAnswer(node.as(bob).items(), "granted");
  },
);

test("a precondition that the account does not know is refused", storing("XEP-0060 §7.1.5"), async ({ node }) => {
  await expectAnswer(node.publish(entry(), { config: { "x-unknown": "1" } }), "refused");
});

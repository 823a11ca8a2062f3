import { expect } from "vitest";
import { type Element, xml } from "xmpp-integration/client";
import type { Actor } from "xmpp-integration/vitest";
import type { HostedNode } from "../kit/pubsub/hosted-node.ts";
import { answerIn, ask, askAsOwner, NS_PUBSUB } from "../kit/pubsub/requests.ts";
import { expectFormType, expectSoundForm } from "../kit/pubsub/sound-form.ts";
import { having, test } from "./fixtures.ts";

type Fetch = (node: HostedNode, alice: Actor) => Promise<Element | undefined>;

const settings: Fetch = async (node) => (await node.getConfig()).element;
const defaults: Fetch = async ({ address }, alice) =>
  answerIn(await askAsOwner(alice, address, "get", xml("default")), "default")?.getChild("x");
const options: Fetch = async (node, alice) => {
  const { jid, subid } = await node.enrol(alice);
  const request = xml("options", { node: node.name, jid, subid });
  return answerIn(await ask(alice, node.address, "get", request), "options")?.getChild("x");
};
const metadata: Fetch = async ({ address, name }, alice) => {
  const query = xml("query", { xmlns: "http://jabber.org/protocol/disco#info", node: name });
  return (await alice.request(xml("iq", { type: "get", to: address }, query))).getChild("query")?.getChild("x");
};

for (const [what, fetch, feature, kind, section] of [
  ["a node's settings", settings, "config-node", "node_config", "8.2.2"],
  ["the default settings", defaults, "retrieve-default", "node_config", "8.3.3"],
  ["a subscription's options", options, "subscription-options", "subscribe_options", "6.3.3"],
  ["a node's metadata", metadata, "meta-data", "meta-data", "5.4"],
] as const) {
  const requires = having(feature);

  test(`the form of ${what} is sound`, { spec: "XEP-0004 §3.2", level: "MUST", requires }, async ({ node, alice }) => {
    expectSoundForm(await fetch(node, alice));
  });

  test(`the form of ${what} says what kind it is`, { spec: `XEP-0060 §${section}`, level: "SHOULD", requires }, async ({
    node,
    alice,
  }) => {
    expectFormType(await fetch(node, alice), `${NS_PUBSUB}#${kind}`);
  });
}

const REGISTERED = `access_model body_xslt children children_association_policy children_association_whitelist
  children_max collection contact dataform_xslt deliver_notifications deliver_payloads description item_expire itemreply
  language max_items max_payload_size node_type notification_type notify_config notify_delete notify_retract notify_sub
  persist_items presence_based_delivery publish_model publish_node_full purge_offline roster_groups_allowed
  send_last_published_item subscribe tempsub title type`.split(/\s+/);

test("the settings that bear the protocol's prefix are registered ones", {
  spec: "XEP-0060 §8.2.2",
  level: "MUST",
  requires: having("config-node"),
}, async ({ fresh }) => {
  const names = (await fresh.getConfig()).fields.flatMap(({ name }) => /^pubsub#(.*)/.exec(name ?? "")?.[1] ?? []);

  expect(
    names.filter((name) => !REGISTERED.includes(name)),
    "the names that are not registered",
  ).toEqual([]);
});

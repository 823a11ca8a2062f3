import { expect } from "vitest";
import { type Element, type NodeConfig, xml } from "xmpp-integration/client";
import type { Actor } from "xmpp-integration/vitest";
import { stanzaId } from "../kit/archives/payloads.ts";
import { test as base, rule } from "../kit/pep/fixtures.ts";
import { becomeContact, follow } from "../kit/pep/interest.ts";
import { askingForMax } from "../kit/pep/unlimited.ts";
import { hostedNode } from "../kit/pubsub/hosted-node.ts";
import { notification } from "../kit/pubsub/requests.ts";

const NS_MDS = "urn:xmpp:mds:displayed:0";
const config: NodeConfig = { persistItems: true, maxItems: "max", sendLastItem: "never", accessModel: "whitelist" };
const test = base.extend(askingForMax);
const syncing = (section: string) => rule(`XEP-0490 §${section}`, "MUST", "publish-options", "multi-items");

const displayed = (id: string): Element => xml("displayed", { xmlns: NS_MDS }, stanzaId("room@example.org", id));
const flag = (actor: Actor, chat: string, id: string): Promise<unknown> =>
  actor.pep.publish(NS_MDS, displayed(id), { id: chat, config });

test("what one device has displayed reaches the others", { ...syncing("4.3"), level: "MAY" }, async ({ alice }) => {
  const phone = await alice.login();
  await follow(phone, NS_MDS);

  await flag(alice, "bob@example.org", "m1");

  const items = xml("items", { node: NS_MDS }, xml("item", { id: "bob@example.org" }, displayed("m1")));
  await phone.next(notification(items), { after: alice, via: alice.jid.bare });
});

test("a device that catches up gets the latest state of each chat", { ...syncing("4.4"), level: "MAY" }, async ({
  alice,
}) => {
  await flag(alice, "bob@example.org", "m1");
  await flag(alice, "room@example.org/Some One", "m2");
  await flag(alice, "bob@example.org", "m3");

  const items = await (await alice.login()).pep.items(NS_MDS);

  const states = items.map(({ id, payload }) => `${id} ${payload?.getChild("stanza-id")?.attrs.id}`);
  expect(states.sort(), "the states").toEqual(["bob@example.org m3", "room@example.org/Some One m2"]);
});

test("a contact learns nothing of what was displayed", { ...syncing("7"), spec: "XEP-0060 §14.3" }, async ({
  alice,
  bob,
}) => {
  await becomeContact(bob, alice, NS_MDS);
  const node = hostedNode(alice.pep.node(NS_MDS), alice);

  await flag(alice, `${bob.jid.bare}`, "m1");

  await node.expectTold(bob, []);
  await node.expectHiddenFrom(bob);
});

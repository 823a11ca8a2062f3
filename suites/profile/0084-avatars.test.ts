import { expect } from "vitest";
import { type Element, xml } from "xmpp-integration/client";
import { rule } from "../kit/pep/fixtures.ts";
import { becomeContact } from "../kit/pep/interest.ts";
import { hostedNode } from "../kit/pubsub/hosted-node.ts";
import { notification } from "../kit/pubsub/requests.ts";
import { befriend } from "../kit/subscriptions.ts";
import { test } from "./fixtures.ts";
import { BLUE, colourOf, RED } from "./images.ts";
import { avatarData, metadata, NS_DATA, NS_METADATA, OPEN } from "./payloads.ts";

const section = (number: string, level?: "SHOULD" | "MAY") => rule(`XEP-0084 §${number}`, level);
const announcement = (payload: Element, id?: string): Element =>
  notification(xml("items", { node: NS_METADATA }, xml("item", { id }, payload)));

test("a contact is told of a new avatar", section("3.3", "MAY"), async ({ alice, bob }) => {
  await becomeContact(bob, alice, NS_METADATA);

  await alice.avatars.publish(RED.data);

  await bob.next(announcement(metadata(RED), RED.id), { after: alice });
});

test("a contact who follows the metadata is not sent the picture", section("3.3", "MAY"), async ({ alice, bob }) => {
  await becomeContact(bob, alice, NS_METADATA);

  await alice.avatars.publish(RED.data);

  await hostedNode(alice.pep.node(NS_DATA), alice).expectTold(bob, []);
});

test("a contact can fetch the picture by its hash", section("3.4", "SHOULD"), async ({ alice, bob }) => {
  await befriend(bob, alice);

  await alice.avatars.publish(RED.data);

  expect(colourOf((await bob.avatars.get(alice.jid))?.data), "the avatar").toBe("red");
});

test("a new avatar takes the old one's place", section("3.2", "MAY"), async ({ alice, bob }) => {
  await befriend(bob, alice);
  await alice.avatars.publish(RED.data);

  await alice.avatars.publish(BLUE.data);

  expect(colourOf((await bob.avatars.get(alice.jid))?.data), "the avatar").toBe("blue");
});

test(
  "a stranger cannot fetch an avatar that was published with the defaults",
  rule("XEP-0163 §5"),
  async ({ alice, bob }) => {
    await alice.avatars.publish(RED.data);

    await hostedNode(alice.pep.node(NS_DATA), alice).expectHiddenFrom(bob);
  },
);

test(
  "a stranger can fetch an avatar that was published as open",
  rule("XEP-0084 §3.4", "SHOULD", "publish-options"),
  async ({ alice, bob }) => {
    await alice.avatars.publish(RED.data, OPEN);

    expect(colourOf((await bob.avatars.get(alice.jid))?.data), "the avatar").toBe("red");
  },
);

test("a contact is told that there is no avatar any more", section("3.5", "MAY"), async ({ alice, bob }) => {
  await becomeContact(bob, alice, NS_METADATA);
  const node = hostedNode(alice.pep.node(NS_METADATA), alice);
  await alice.avatars.publish(RED.data);
  await node.eventsFor(bob);

  await alice.avatars.remove();

  const payloads = (await node.eventsFor(bob)).flatMap(({ items }) => items.map(({ payload }) => payload));
  expect(
    [...new Set(payloads.map((payload) => payload?.getChildElements().length))],
    "the number of formats in each announcement",
  ).toEqual([0]);
});

test("a picture with line feeds is taken", section("4.1"), async ({ alice }) => {
  await alice.pep.publish(NS_DATA, avatarData({ base64: RED.base64.replace(/.{40}/g, "$&\n") }), { id: RED.id });
  await alice.pep.publish(NS_METADATA, metadata(RED), { id: RED.id });

  expect(colourOf((await alice.avatars.get())?.data), "the avatar").toBe("red");
});

test("an announcement keeps each of its formats", section("4.2.1", "MAY"), async ({ alice }) => {
  const formats = () => metadata(RED, { ...BLUE, url: "https://avatars.invalid/blue.png" });
  await alice.pep.publish(NS_DATA, avatarData(RED), { id: RED.id });

  await alice.pep.publish(NS_METADATA, formats(), { id: RED.id });

  expect((await alice.pep.items(NS_METADATA))[0]?.payload).toMatchXml(formats());
});

test("a contact finds both nodes of an avatar", section("6.1"), async ({ alice, bob }) => {
  await befriend(bob, alice);
  await alice.avatars.publish(RED.data);

  const listed = (await bob.disco.items(alice.jid.bare)).map(({ node }) => node);

  expect(
    [NS_DATA, NS_METADATA].filter((node) => !listed.includes(node)),
    "the nodes that are not listed",
  ).toEqual([]);
});

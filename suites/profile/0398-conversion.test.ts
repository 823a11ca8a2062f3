import { expect } from "vitest";
import { type Element, xml } from "xmpp-integration/client";
import type { Actor } from "xmpp-integration/vitest";
import { needs } from "xmpp-integration/vitest";
import { citing } from "../kit/citing.ts";
import { becomeContact } from "../kit/pep/interest.ts";
import { hostedNode } from "../kit/pubsub/hosted-node.ts";
import { features } from "../kit/pubsub/requests.ts";
import { answerTo } from "../kit/replies.ts";
import { forget } from "../kit/settle.ts";
import { available, presence, status } from "../kit/stanzas.ts";
import { befriend, subscribe } from "../kit/subscriptions.ts";
import { test } from "./fixtures.ts";
import { BLUE, colourOf, RED } from "./images.ts";
import { avatarData, expectPhoto, metadata, NS_DATA, NS_METADATA, NS_UPDATE, OPEN, photo, vCard } from "./payloads.ts";

const section = citing("XEP-0398 §", {
  requires: { account: ["urn:xmpp:pep-vcard-conversion:0", ...features("publish-options")] },
});

test("an avatar becomes the vCard's picture", section("3.1"), async ({ alice, bob }) => {
  await alice.avatars.publish(RED.data, OPEN);

  await expectPhoto(bob, alice.jid.bare, "red");
});

test("a new avatar replaces the vCard's picture", section("3.1"), async ({ alice, bob }) => {
  await alice.avatars.publish(RED.data, OPEN);

  await alice.avatars.publish(BLUE.data, OPEN);

  await expectPhoto(bob, alice.jid.bare, "blue");
});

test("an avatar leaves the vCard's other fields alone", section("3.1", "MAY"), async ({ alice }) => {
  await alice.vcard.set({ fullName: "Alice" });

  await alice.avatars.publish(RED.data, OPEN);

  expect((await alice.vcard.get())?.fullName, "the name").toBe("Alice");
});

test("an avatar that is withdrawn leaves the vCard", section("3.1", "MAY"), async ({ alice, bob }) => {
  await alice.avatars.publish(RED.data, OPEN);

  await alice.avatars.remove();

  await expectPhoto(bob, alice.jid.bare, "none");
});

test("of several formats, the one that is not at a URL is converted", section("3.1"), async ({ alice, bob }) => {
  await alice.pep.publish(NS_DATA, avatarData(RED), { ...OPEN, id: RED.id });

  await alice.pep.publish(NS_METADATA, metadata({ ...BLUE, url: "https://avatars.invalid/blue.png" }, RED), {
    ...OPEN,
    id: RED.id,
  });

  await expectPhoto(bob, alice.jid.bare, "red");
});

test("a picture that does not fit its hash is not converted", section("3.1", "SHOULD"), async ({ alice, bob }) => {
  await answerTo(alice.pep.publish(NS_DATA, avatarData(BLUE), { ...OPEN, id: RED.id }));

  await answerTo(alice.pep.publish(NS_METADATA, metadata(RED), { ...OPEN, id: RED.id }));

  await expectPhoto(bob, alice.jid.bare, "none");
});

/** Stores a vCard with the red picture, at a server that converts this way too. */
async function storePhoto(alice: Actor): Promise<void> {
  await alice.vcard.set(vCard(photo(RED)));
  needs((await alice.pep.items(NS_METADATA)).length > 0, "The server does not turn a vCard's picture into an avatar.");
}

test("a vCard's picture is published under its hash", section("3.2"), async ({ alice }) => {
  await storePhoto(alice);

  const [item] = await alice.pep.items(NS_DATA, { ids: [RED.id] });

  expect(colourOf(Buffer.from(item?.payload?.text() ?? "", "base64")), "the picture").toBe("red");
});

test("a vCard's picture is announced with its hash, size and type", section("3.2"), async ({ alice }) => {
  await storePhoto(alice);

  expect((await alice.pep.items(NS_METADATA))[0]?.payload).toMatchXml(metadata(RED));
});

test("a contact is told of a vCard's new picture", section("3.2", "SHOULD"), async ({ alice, bob }) => {
  await becomeContact(bob, alice, NS_METADATA);

  await storePhoto(alice);

  await hostedNode(alice.pep.node(NS_METADATA), alice).expectTold(bob, [`item ${RED.id}`]);
});

/** The colour of the picture in each hash that a presence carries. */
function expectHashes(stanza: Element | undefined, wanted: string[]): void {
  const photos = stanza?.getChildren("x", NS_UPDATE).flatMap((update) => update.getChildren("photo"));
  expect(
    photos?.map((hash) => colourOf(hash.text())) ?? ["no presence"],
    "the pictures that the presence names",
  ).toEqual(wanted);
}

/** Has alice send a presence, and gives it as bob got it. */
async function relayed(alice: Actor, bob: Actor, attrs: object = {}, update?: Element): Promise<Element> {
  await alice.send(presence({ ...attrs }, status("Now"), update));
  return bob.next(available(alice.jid, status("Now")), { after: alice });
}

for (const [title, update, wanted] of [
  ["a presence gets the avatar's hash", undefined, "red"],
  ["an empty update element gets the avatar's hash", () => xml("x", { xmlns: NS_UPDATE }), "red"],
  ["an empty photo element stays empty", () => xml("x", { xmlns: NS_UPDATE }, xml("photo")), "none"],
] as const) {
  test(title, section("4"), async ({ alice, bob }) => {
    await subscribe(bob, alice);
    await alice.avatars.publish(RED.data, OPEN);

    expectHashes(await relayed(alice, bob, {}, update?.()), [wanted]);
  });
}

test("a presence gets the hash of a picture from the vCard", section("4"), async ({ alice, bob }) => {
  await subscribe(bob, alice);
  await storePhoto(alice);

  expectHashes(await relayed(alice, bob), ["red"]);
});

test("a presence gets the hash of the newest avatar", section("4"), async ({ alice, bob }) => {
  await subscribe(bob, alice);
  await alice.avatars.publish(RED.data, OPEN);
  await relayed(alice, bob);
  await alice.avatars.publish(BLUE.data, OPEN);
  await forget(alice, bob);

  expectHashes(await relayed(alice, bob), ["blue"]);
});

test("a presence names no picture once the avatar is withdrawn", section("4", "MAY"), async ({ alice, bob }) => {
  await subscribe(bob, alice);
  await alice.avatars.publish(RED.data, OPEN);
  await alice.avatars.remove();
  await forget(alice, bob);

  const stanza = await relayed(alice, bob);

  expect(colourOf(stanza.getChild("x", NS_UPDATE)?.getChildText("photo")), "the picture").toBe("none");
});

test("a directed presence gets the avatar's hash", section("4"), async ({ alice, bob }) => {
  await alice.avatars.publish(RED.data, OPEN);

  expectHashes(await relayed(alice, bob, { to: bob.jid }), ["red"]);
});

test("the presence that enters a room gets the avatar's hash", section("4"), async ({ room, alice, bob }) => {
  await bob.avatars.publish(RED.data, OPEN);

  const { me } = await bob.muc.join(room.address, { nick: "bob" });

  expectHashes(await alice.next(xml("presence", { from: me }), { after: bob, via: room }), ["red"]);
});

for (const [who, accessModel] of [
  ["a stranger", "presence"],
  ["a contact", "whitelist"],
] as const) {
  test(
    `the vCard does not show ${who} an avatar under the model ${accessModel}`,
    section("7", "SHOULD"),
    async ({ alice, bob }) => {
      if (who === "a contact") await befriend(bob, alice);

      await alice.avatars.publish(RED.data, { config: { accessModel } });

      await expectPhoto(bob, alice.jid.bare, "none");
    },
  );
}

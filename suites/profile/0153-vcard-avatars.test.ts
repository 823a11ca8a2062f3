import { xml } from "xmpp-integration/client";
import { citing } from "../kit/citing.ts";
import { available, presence } from "../kit/stanzas.ts";
import { befriend, subscribe } from "../kit/subscriptions.ts";
import { test } from "./fixtures.ts";
import { RED } from "./images.ts";
import { expectPhoto, NS_UPDATE, NS_VCARD, photo, vCard } from "./payloads.ts";

const section = citing("XEP-0153 §", { requires: { server: NS_VCARD } });

test("a contact gets the hash that a client announces", section("3.1", "MAY"), async ({ alice, bob }) => {
  await alice.vcard.set(vCard(photo(RED)));
  await subscribe(bob, alice);
  const update = () => xml("x", { xmlns: NS_UPDATE }, xml("photo", {}, RED.id));

  await alice.send(presence({}, update()));

  await bob.next(available(alice.jid, update()), { after: alice });
});

test("a contact gets the very picture that was stored", section("3.2", "MAY"), async ({ alice, bob }) => {
  await befriend(bob, alice);

  await alice.vcard.set(vCard(photo(RED)));

  await expectPhoto(bob, alice.jid.bare, "red");
});

test("the picture in a vCard is as public as the rest", { ...section("3.2", "MAY"), spec: "XEP-0054 §5" }, async ({
  alice,
  bob,
}) => {
  await alice.vcard.set(vCard(photo(RED)));

  await expectPhoto(bob, alice.jid.bare, "red");
});

test("white space in a picture is ignored", section("4.6"), async ({ alice }) => {
  await alice.vcard.set(vCard(photo({ base64: `\n${RED.base64.replace(/.{40}/g, "$&\n  ")}\n` })));

  await expectPhoto(alice, alice.jid.bare, "red");
});

test("a vCard without a picture removes the old one", { ...section("3.1", "MAY"), spec: "XEP-0054 §3.2" }, async ({
  alice,
}) => {
  await alice.vcard.set(vCard(photo(RED)));

  await alice.vcard.set({ fullName: "Alice" });

  await expectPhoto(alice, alice.jid.bare, "none");
});

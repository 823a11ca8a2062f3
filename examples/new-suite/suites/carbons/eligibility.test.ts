import { filters, xml } from "xmpp-integration/client";
import { CARBONS, requires, test } from "./fixtures.ts";

const copy = xml("message", {}, xml("received", { xmlns: CARBONS }));

test("a receipt is copied", { spec: "XEP-0280 §6.1", level: "SHOULD", requires }, async ({ alice, bob, phone }) => {
  await bob.send(xml("message", { to: alice.jid }, xml("received", { xmlns: "urn:xmpp:receipts", id: "1" })));
  await alice.next(filters.message(), { after: bob });

  await phone.next(copy, { after: alice });
});

test("a room's talk is not copied", { spec: "XEP-0280 §6.1", level: "SHOULD", requires }, async ({
  room,
  alice,
  phone,
}) => {
  await room.send("Hello");

  await phone.none(copy, { after: alice });
});

test("a private message is not copied", { spec: "XEP-0280 §9", level: "MUST", requires }, async ({
  alice,
  bob,
  phone,
}) => {
  const marks = [xml("private", { xmlns: CARBONS }), xml("no-copy", { xmlns: "urn:xmpp:hints" })];
  await alice.send(xml("message", { to: bob.jid, type: "chat" }, xml("body", {}, "Psst"), marks));

  await phone.none(filters.message(), { after: alice });
});

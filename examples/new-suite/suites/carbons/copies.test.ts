import { expect } from "vitest";
import { filters, xml } from "xmpp-integration/client";
import { CARBONS, requires, test } from "./fixtures.ts";

const body = (text: string) => xml("body", {}, text);

test("another device gets a copy of what arrives", {
  spec: "XEP-0280 §7",
  level: "MUST",
  requires,
  transports: "all",
}, async ({ alice, bob, phone }) => {
  await bob.send(xml("message", { to: alice.jid, type: "chat" }, body("Hi")));
  await alice.next(filters.message(), { after: bob });

  const forwarded = xml("forwarded", { xmlns: "urn:xmpp:forward:0" }, xml("message", { from: bob.jid }, body("Hi")));
  expect(await phone.next(filters.message(), { after: alice })).toMatchXml(
    xml("message", { from: alice.jid.bare, to: phone.jid }, xml("received", { xmlns: CARBONS }, forwarded)),
  );
});

test("what is sent is copied once", { spec: "XEP-0280 §8", level: "MUST", requires }, async ({ alice, bob, phone }) => {
  await alice.send(xml("message", { to: bob.jid, type: "chat" }, body("Hi")));

  expect(await phone.all(filters.child("sent", CARBONS), { after: alice })).toHaveLength(1);
});

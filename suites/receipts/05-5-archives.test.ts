import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import { test } from "./fixtures.ts";
import { acknowledged, asking, receipt, request } from "./stanzas.ts";

const requires = { account: "urn:xmpp:mam:2" };

test("an archived message keeps its id and its request", { spec: "XEP-0313 §3", level: "SHOULD", requires }, async ({
  alice,
  bob,
}) => {
  await alice.receipts.send(asking(bob.jid));

  for (const party of [alice, bob])
    expect((await party.mam.page()).items[0]?.message).toMatchXml(request({ id: "m1" }));
});

test("reading the archive earns no second receipt", { spec: "XEP-0184 §5.5", level: "MUST", requires }, async ({
  alice,
  bob,
}) => {
  await alice.send(asking(bob.jid));
  await alice.next(receipt("m1"));

  expect((await bob.mam.page()).items[0]?.message.attrs.id).toBe("m1");
  await alice.none(receipt(), { after: bob });
});

test("a receipt that asks to be stored is in both archives", {
  spec: "XEP-0334 §4.4",
  level: "SHOULD",
  requires,
}, async ({ alice, bob }) => {
  await bob.send(receipt("m1", { to: alice.jid, type: "chat" }, xml("store", { xmlns: "urn:xmpp:hints" })));
  await alice.next(receipt("m1"));

  for (const party of [alice, bob]) {
    expect((await party.mam.page()).items.map(({ message }) => acknowledged(message))).toEqual(["m1"]);
  }
});

test("a receipt that asks not to be stored is in neither archive", {
  spec: "XEP-0334 §4.2",
  level: "SHOULD",
  requires,
}, async ({ alice, bob }) => {
  await bob.send(receipt("m1", { to: alice.jid, type: "chat" }, xml("no-store", { xmlns: "urn:xmpp:hints" })));
  await alice.next(receipt("m1"));

  for (const party of [alice, bob]) {
    expect((await party.mam.page()).items.map(({ message }) => acknowledged(message))).toEqual([]);
  }
});

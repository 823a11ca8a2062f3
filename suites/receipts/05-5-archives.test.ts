import { expect } from "vitest";
import { xml } from "xmpp-integration/client";
import { needs, setUp } from "xmpp-integration/vitest";
import { archivedUsers } from "../kit/archives/keeping.ts";
import { acknowledged, asking, receipt, receiptRequest } from "../kit/receipts.ts";
import { test as base } from "./fixtures.ts";

const test = base.extend(archivedUsers);
const requires = { account: "urn:xmpp:mam:2" };

test("an archived message keeps its id and its request", { spec: "XEP-0313 §3", level: "SHOULD", requires }, async ({
  alice,
  bob,
}) => {
  await setUp("the message earns a receipt", () => alice.receipts.send(asking(bob.jid)));

  for (const party of [alice, bob])
    expect((await party.mam.page()).items[0]?.message).toMatchXml(receiptRequest({ id: "m1" }));
});

// A client can keep to XEP-0184 §5.5 only if an archived message comes wrapped, and not as a new one.
test("reading the archive earns no second receipt", { spec: "XEP-0313 §4.2", level: "MUST", requires }, async ({
  alice,
  bob,
}) => {
  await alice.send(asking(bob.jid));
  await setUp("the message earns a receipt", () => alice.next(receipt("m1")));

  const { items } = await bob.mam.page();

  needs(
    items.some(({ message }) => message.attrs.id === "m1"),
    "The message is not in the archive.",
  );
  await alice.none(receipt(), { after: bob });
});

test("a receipt that asks to be stored is in both archives", {
  spec: "XEP-0334 §4.4",
  level: "SHOULD",
  requires,
}, async ({ alice, bob }) => {
  await bob.send(receipt("m1", { to: alice.jid, type: "chat" }, xml("store", { xmlns: "urn:xmpp:hints" })));
  await setUp("the receipt is delivered", () => alice.next(receipt("m1")));

  for (const party of [alice, bob]) {
    expect(
      (await party.mam.page()).items.map(({ message }) => acknowledged(message)),
      `the receipts in the archive of ${party.name}`,
    ).toEqual(["m1"]);
  }
});

test("a receipt that asks not to be stored is in neither archive", {
  spec: "XEP-0334 §4.2",
  level: "MAY",
  requires,
}, async ({ alice, bob }) => {
  await bob.send(receipt("m1", { to: alice.jid, type: "chat" }, xml("no-store", { xmlns: "urn:xmpp:hints" })));
  await setUp("the receipt is delivered", () => alice.next(receipt("m1")));

  for (const party of [alice, bob]) {
    expect(
      (await party.mam.page()).items.map(({ message }) => acknowledged(message)),
      `the receipts in the archive of ${party.name}`,
    ).toEqual([]);
  }
});

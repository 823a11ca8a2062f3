import { expect } from "vitest";
import { type Element, xml } from "xmpp-integration/client";
import { type Actor, type SubtestOptions, setUp } from "xmpp-integration/vitest";
import { archivedUsers } from "../kit/archives/keeping.ts";
import { NS_MAM, NS_SID } from "../kit/archives/payloads.ts";
import { settle } from "../kit/settle.ts";
import { body, message } from "../kit/stanzas.ts";
import { test as base, expectRetractionStored, expectText, NS_RETRACT, REGRETTED, retract } from "./fixtures.ts";

const ID = "m1";

/** The options of a test for servers that keep users' archives, and that have these features. */
function about(section: string, level: SubtestOptions["level"], ...features: string[]): SubtestOptions {
  return { spec: `XEP-0424 §${section}`, level, requires: { account: NS_MAM, server: features } };
}

async function write(author: Actor, reader: Actor, ...more: Element[]): Promise<Element> {
  const sent = message({ to: reader.jid.bare, type: "chat", id: ID }, body(REGRETTED), more);
  await author.send(sent);
  await settle(author, reader);
  await setUp("the message is archived", () => Promise.all([expectText("kept", author), expectText("kept", reader)]));
  return sent;
}

async function takeBack(sender: Actor, reader: Actor): Promise<void> {
  await sender.retractions.retract(message({ to: reader.jid.bare, type: "chat", id: ID }));
  await settle(sender, reader);
}

const test = base.extend(archivedUsers).extend({
  /** alice's message to bob. Older revisions name a message by its origin id, so that is the same. */
  written: ({ alice, bob }) => write(alice, bob, xml("origin-id", { xmlns: NS_SID, id: ID })),
});

test("a retraction reaches the recipient", { spec: "XEP-0424 §3", level: "MAY" }, async ({ alice, bob }) => {
  await takeBack(alice, bob);

  expect(await bob.next(message({ from: alice.jid }), { after: alice })).toMatchXml(message({}, retract(ID)));
});

test("a retraction is stored in both archives", about("5", "MUST", NS_RETRACT), async ({ alice, bob, written: _ }) => {
  await takeBack(alice, bob);

  for (const user of [alice, bob]) await expectRetractionStored(ID, user);
});

test(
  "a retraction with no body and no hint is stored too",
  about("5", "MUST", NS_RETRACT),
  async ({ alice, bob, written: _ }) => {
    await alice.send(message({ to: bob.jid.bare, type: "chat", id: "m2" }, retract(ID)));
    await settle(alice, bob);

    await expectRetractionStored(ID, bob);
  },
);

test(
  "a retracted message is no longer given by either archive",
  about("5", "SHOULD", NS_RETRACT),
  async ({ alice, bob, written: _ }) => {
    await takeBack(await alice.login(), bob);

    for (const user of [alice, bob]) await expectText("gone", user);
  },
);

test("a retraction names a message by its id attribute", about("5.1", "SHOULD", NS_RETRACT), async ({ alice, bob }) => {
  await write(alice, bob);

  await takeBack(alice, bob);

  await expectText("gone", bob);
});

test(
  "the recipient cannot retract a message from its author's archive",
  about("5", "MUST"),
  async ({ alice, bob, written: _ }) => {
    await takeBack(bob, alice);

    await expectText("kept", alice);
  },
);

test(
  "a stranger cannot retract a message from either archive",
  about("5", "MUST"),
  async ({ alice, bob, carol, written: _ }) => {
    for (const user of [alice, bob]) await takeBack(carol, user);

    for (const user of [alice, bob]) await expectText("kept", user);
  },
);

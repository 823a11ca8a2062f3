import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import { archivedFor, tell } from "./archive.ts";
import { test, userTest } from "./fixtures.ts";
import { body, chat, NS_CARBONS, saying } from "./payloads.ts";

const MUST = { spec: "XEP-0313 §6.1.1", level: "MUST" } as const;
const SHOULD = { ...MUST, level: "SHOULD" } as const;
const GROUPCHAT = { spec: "XEP-0313 §4.1.4", level: "MUST" } as const;

for (const type of ["chat", "normal", undefined]) {
  userTest(
    `a message of ${type ? `type ${type}` : "no type"} is kept on both sides`,
    SHOULD,
    async ({ alice, bob }) => {
      await alice.send(xml("message", { to: bob.jid.bare, type }, body("bare")));
      await alice.send(xml("message", { to: bob.jid, type }, body("full")));
      await bob.next(saying("full"));

      expect(await archivedFor(alice)).toEqual(["bare", "full"]);
      expect(await archivedFor(bob)).toEqual(["bare", "full"]);
    },
  );
}

userTest("a message with a chat state beside its body is kept", SHOULD, async ({ empty }) => {
  await empty.add(body("Hello"), xml("active", { xmlns: "http://jabber.org/protocol/chatstates" }));

  expect(await empty.texts()).toEqual(["Hello"]);
});

userTest("a message to a user who is offline is kept on both sides", SHOULD, async ({ alice, account, login }) => {
  const away = await account("bob");
  await alice.send(chat(away.jid, "Hello"));

  expect(await archivedFor(alice)).toEqual(["Hello"]);
  expect(await archivedFor(await login(away, { presence: false }))).toEqual(["Hello"]);
});

test("every body of a message is kept", MUST, async ({ empty }) => {
  const bodies = () => [body("Hello"), xml("body", { "xml:lang": "de" }, "Hallo")];
  await empty.add(bodies());

  expect((await empty.page()).items[0]?.message).toMatchXml(xml("message", {}, bodies()));
});

userTest("a message that forks to several resources is kept once", MUST, async ({ alice, bob }) => {
  const phone = await bob.login();
  await alice.send(chat(bob.jid.bare, "Hello"));
  await Promise.all([bob, phone].map((resource) => resource.all(saying("Hello"), { after: alice })));

  expect(await archivedFor(bob)).toEqual(["Hello"]);
});

userTest("a message that is passed on from an absent resource is kept once", MUST, async ({ alice, bob }) => {
  await alice.send(chat(bob.jid.withResource("gone"), "Hello"));
  await bob.next(saying("Hello"));

  expect(await archivedFor(bob)).toEqual(["Hello"]);
});

userTest(
  "carbons add nothing to the archive",
  { ...MUST, requires: { server: NS_CARBONS } },
  async ({ alice, bob }) => {
    const phone = await alice.login();
    await phone.carbons.enable();
    await tell(alice, bob, "one");
    await tell(bob, alice, "two");
    await phone.next(xml("message", {}, xml("received", { xmlns: NS_CARBONS })));

    expect(await archivedFor(phone)).toEqual(["one", "two"]);
  },
);

userTest("a note to the user's own account is kept", SHOULD, async ({ alice }) => {
  await alice.send(chat(alice.jid.bare, "to the account"));
  await alice.next(saying("to the account"));
  await alice.send(chat(undefined, "to no address"));
  await alice.next(saying("to no address"));

  // A note is both sent and received, so it may be there twice.
  expect([...new Set(await archivedFor(alice))]).toEqual(["to the account", "to no address"]);
});

userTest(
  "a message from a blocked contact is not kept",
  { spec: "XEP-0313 §6.1", level: "SHOULD", requires: { server: "urn:xmpp:blocking" } },
  async ({ alice, bob }) => {
    await tell(bob, alice, "before");
    const block = xml("block", { xmlns: "urn:xmpp:blocking" }, xml("item", { jid: bob.jid.bare }));
    await alice.request(xml("iq", { type: "set" }, block));
    await bob.send(chat(alice.jid, "after"));
    await bob.ping();

    expect(await archivedFor(alice)).toEqual(["before"]);
  },
);

userTest(
  "a query can leave out what was said in rooms",
  { ...GROUPCHAT, requires: { account: "urn:xmpp:mam:2#groupchat-field" } },
  async ({ room, alice, bob }) => {
    await room.send("in a room");
    await tell(bob, alice, "in private");

    expect(await archivedFor(alice, { fields: { "include-groupchat": false } })).toEqual(["in private"]);
  },
);

userTest(
  "a query can take in what was said in rooms",
  { ...GROUPCHAT, requires: { account: "urn:xmpp:mam:2#groupchat-available" } },
  async ({ room, alice }) => {
    await room.send("in a room");

    expect(await archivedFor(alice, { fields: { "include-groupchat": true } })).toContain("in a room");
  },
);

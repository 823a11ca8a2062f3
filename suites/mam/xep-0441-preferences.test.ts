import { expect } from "vitest";
import { type ArchivePreferences, xml } from "../../src/extensions/index.ts";
import type { Actor } from "../../src/vitest/index.ts";
import { archivedFor, tell } from "./archive.ts";
import { preferencesTest as test } from "./fixtures.ts";
import { idsBy, NS_MAM } from "./payloads.ts";

const CONFIGURATION = { spec: "XEP-0441 §2.1", level: "SHOULD" } as const;
const DEFAULT = { spec: "XEP-0441 §2.1.1", level: "MUST" } as const;
const MATCHING = { spec: "XEP-0441 §2.3.1", level: "MUST" } as const;

const plain = ({ default: policy, always, never }: ArchivePreferences) => [policy, `${always}`, `${never}`];

/** Has the two exchange a message each way, and gives what the first one's archive then holds. */
async function keptOfTalk(user: Actor, contact: Actor) {
  await tell(user, contact, `to ${contact.name}`);
  await tell(contact, user, `from ${contact.name}`);
  return archivedFor(user);
}

test("preferences have a default and both lists, even empty", { ...CONFIGURATION, level: "MUST" }, async ({
  alice,
}) => {
  const { stanza } = await alice.mam.getPreferences();

  expect(stanza).toMatchXml(xml("iq", {}, xml("prefs", { xmlns: NS_MAM }, xml("always"), xml("never"))));
});

test("a change is answered with what now applies", CONFIGURATION, async ({ alice, server }) => {
  const [friend, foe] = [`friend@${server.domain}`, `foe@${server.domain}`];
  const applied = await alice.mam.setPreferences({ default: "roster", always: [friend], never: [foe] });

  // Policy may overrule a wish, but not turn it round.
  expect(applied.always.map(String)).not.toContain(foe);
  expect(applied.never.map(String)).not.toContain(friend);
  expect(plain(await alice.mam.getPreferences())).toEqual(plain(applied));
});

test("preferences outlast the session", CONFIGURATION, async ({ alice, server }) => {
  const applied = await alice.mam.setPreferences({ default: "never", always: [`friend@${server.domain}`] });
  await alice.close();

  expect(plain(await (await alice.login()).mam.getPreferences())).toEqual(plain(applied));
});

test("preferences hold while the user is offline", CONFIGURATION, async ({ alice, bob }) => {
  await alice.mam.setPreferences({ default: "never" });
  await alice.close();
  await bob.send(xml("message", { to: alice.jid.bare, type: "chat" }, xml("body", {}, "Hello")));
  await bob.ping();

  expect(await archivedFor(await alice.login())).toEqual([]);
});

test("nobody can change another user's preferences", { spec: "XEP-0313 §8.1", level: "MUST" }, async ({
  alice,
  bob,
}) => {
  await alice.mam.setPreferences({ default: "always" });
  await bob.send(
    xml("iq", { type: "set", to: alice.jid.bare, id: "set" }, xml("prefs", { xmlns: NS_MAM, default: "never" })),
  );
  await bob.next(xml("iq", { id: "set" }));

  expect((await alice.mam.getPreferences()).default).toBe("always");
});

test("a default of always keeps a stranger's messages", DEFAULT, async ({ alice, bob }) => {
  await alice.mam.setPreferences({ default: "always" });

  expect(await keptOfTalk(alice, bob)).toEqual(["to bob", "from bob"]);
});

test("a default of never keeps nothing, and binds no other user", DEFAULT, async ({ alice, bob }) => {
  await alice.mam.setPreferences({ default: "never" });

  expect(await keptOfTalk(alice, bob)).toEqual([]);
  expect(await archivedFor(bob)).toEqual(["to bob", "from bob"]);
});

test("a message that is not kept names no id in the archive", DEFAULT, async ({ alice, bob }) => {
  await alice.mam.setPreferences({ default: "never" });

  expect(idsBy(alice.jid.bare, await tell(bob, alice, "Hello"))).toEqual([]);
});

test("a default of roster keeps nothing of a stranger's", DEFAULT, async ({ alice, bob }) => {
  await alice.mam.setPreferences({ default: "roster" });

  expect(await keptOfTalk(alice, bob)).toEqual([]);
});

test("a default that is none of the three is not applied", DEFAULT, async ({ alice }) => {
  await alice.send(xml("iq", { type: "set", id: "set" }, xml("prefs", { xmlns: NS_MAM, default: "sometimes" })));
  await alice.next(xml("iq", { id: "set" }));

  const reply = await alice.request(xml("iq", { type: "get" }, xml("prefs", { xmlns: NS_MAM })));
  expect(reply.getChild("prefs")?.attrs.default ?? "no default").toMatch(/^(always|never|roster)$/);
});

test("the always list outranks the default", { spec: "XEP-0441 §2.1.2", level: "SHOULD" }, async ({
  alice,
  bob,
  carol,
}) => {
  await alice.mam.setPreferences({ default: "never", always: [bob.jid.bare] });
  await keptOfTalk(alice, carol);

  expect(await keptOfTalk(alice, bob)).toEqual(["to bob", "from bob"]);
});

test("the never list outranks the default", { spec: "XEP-0441 §2.1.3", level: "SHOULD" }, async ({
  alice,
  bob,
  carol,
}) => {
  await alice.mam.setPreferences({ default: "always", never: [bob.jid.bare] });
  await keptOfTalk(alice, carol);

  expect(await keptOfTalk(alice, bob)).toEqual(["to carol", "from carol"]);
});

test("a list that is left out is emptied", { spec: "XEP-0441 §2.1.2", level: "SHOULD" }, async ({ alice, server }) => {
  await alice.mam.setPreferences({
    default: "roster",
    always: [`a@${server.domain}`],
    never: [`b@${server.domain}`],
  });
  await alice.request(xml("iq", { type: "set" }, xml("prefs", { xmlns: NS_MAM, default: "roster" })));

  expect(plain(await alice.mam.getPreferences())).toEqual(["roster", "", ""]);
});

test("the roster is matched by bare address", MATCHING, async ({ alice, bob }) => {
  await alice.roster.subscribe(bob.jid.bare);
  await bob.next(xml("presence", { type: "subscribe" }));
  await bob.roster.approve(alice.jid.bare);
  await alice.next(xml("presence", { from: bob.jid }));
  await alice.mam.setPreferences({ default: "roster" });

  expect(await keptOfTalk(alice, bob)).toEqual(["to bob", "from bob"]);
});

test("a full address on a list stands for that resource alone", { ...MATCHING, level: "SHOULD" }, async ({
  alice,
  bob,
}) => {
  const phone = await bob.login({ resource: "phone" });
  const { never } = await alice.mam.setPreferences({ default: "always", never: [phone.jid] });
  await keptOfTalk(alice, phone);

  // A server may widen the entry, if its reply says so.
  const widened = never.some((jid) => jid.equals(bob.jid.bare));
  expect(await keptOfTalk(alice, bob)).toEqual(widened ? [] : ["to bob", "from bob"]);
});

test("a sent message is matched by its recipient", { ...MATCHING, spec: "XEP-0441 §2.3.2" }, async ({ alice, bob }) => {
  await alice.mam.setPreferences({ default: "never", always: [bob.jid.bare], never: [alice.jid.bare] });
  await tell(alice, bob, "Hello");

  expect(await archivedFor(alice)).toEqual(["Hello"]);
});

test("a received message is matched by its sender", { ...MATCHING, spec: "XEP-0441 §2.3.3" }, async ({
  alice,
  bob,
}) => {
  await alice.mam.setPreferences({ default: "never", always: [bob.jid.bare], never: [alice.jid.bare] });
  await tell(bob, alice, "Hello");

  expect(await archivedFor(alice)).toEqual(["Hello"]);
});

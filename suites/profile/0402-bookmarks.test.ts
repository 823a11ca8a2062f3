import { expect } from "vitest";
import { type Element, xml } from "xmpp-integration/client";
import type { Actor } from "xmpp-integration/vitest";
import { rule } from "../kit/pep/fixtures.ts";
import { becomeContact, follow } from "../kit/pep/interest.ts";
import { askingForMax } from "../kit/pep/unlimited.ts";
import { askPrivate } from "../kit/private-storage.ts";
import { type HostedNode, hostedNode } from "../kit/pubsub/hosted-node.ts";
import { test as base } from "./fixtures.ts";

const NS_BOOKMARKS = "urn:xmpp:bookmarks:1";
const NS_LEGACY = "storage:bookmarks";
const [TEA, CHESS] = ["tea@rooms.example.org", "chess@rooms.example.org"];

const test = base.extend(askingForMax);
const section = (number: string, ...more: string[]) => rule(`XEP-0402 §${number}`, "MUST", "publish-options", ...more);
const nodeOf = (alice: Actor, name = NS_BOOKMARKS): HostedNode => hostedNode(alice.pep.node(name), alice);

async function expectBookmarks(actor: Actor, wanted: string[]): Promise<void> {
  const seen = (await actor.bookmarks.list()).map(({ room, name, nick, password, autojoin }) =>
    [room, name, nick, password, autojoin && "autojoin"].filter(Boolean).join(" "),
  );
  expect(seen.sort(), "the bookmarks").toEqual(wanted);
}

async function phoneOf(alice: Actor, name = NS_BOOKMARKS): Promise<Actor> {
  const phone = await alice.login({ resource: "phone" });
  await follow(phone, name);
  return phone;
}

test("a bookmark is kept with all that it says", section("3.3"), async ({ alice }) => {
  await alice.bookmarks.set({ room: TEA, name: "Tea", nick: "al", password: "milk", autojoin: true });

  await expectBookmarks(await alice.login(), [`${TEA} Tea al milk autojoin`]);
});

test("many bookmarks are all kept", { ...section("3.2"), level: "MAY" }, async ({ alice }) => {
  const rooms = Array.from({ length: 25 }, (_, index) => `room${index + 10}@rooms.example.org`);

  for (const room of rooms) await alice.bookmarks.set({ room });

  await expectBookmarks(alice, rooms);
});

test("editing a bookmark changes that one alone", section("3.4"), async ({ alice }) => {
  for (const room of [TEA, CHESS]) await alice.bookmarks.set({ room, name: "Old" });

  await alice.bookmarks.set({ room: TEA, name: "New" });

  await expectBookmarks(alice, [`${CHESS} Old`, `${TEA} New`]);
});

test("a bookmark keeps the extensions of clients", { ...section("3.4"), level: "MAY" }, async ({ alice }) => {
  const state = () => xml("state", { xmlns: "urn:example:state", pinned: "true" });

  await alice.bookmarks.set({ room: TEA, extensions: [state()] });

  expect((await alice.bookmarks.list())[0]?.extensions[0]).toMatchXml(state());
});

test("removing a bookmark leaves the others", section("3.5", "delete-items"), async ({ alice }) => {
  for (const room of [TEA, CHESS]) await alice.bookmarks.set({ room });

  await alice.bookmarks.remove(TEA);

  await expectBookmarks(alice, [CHESS]);
});

test("another device is told of a new bookmark, and of its removal", {
  ...section("4", "delete-items"),
  level: "MAY",
}, async ({ alice }) => {
  const phone = await phoneOf(alice);

  await alice.bookmarks.set({ room: TEA });
  await alice.bookmarks.remove(TEA);

  await nodeOf(alice).expectTold(phone, [`item ${TEA}`, `retract ${TEA}`]);
});

test("a contact learns nothing of bookmarks", section("3.3", "delete-items"), async ({ alice, bob }) => {
  await becomeContact(bob, alice, NS_BOOKMARKS);

  for (const room of [TEA, CHESS]) await alice.bookmarks.set({ room });
  await alice.bookmarks.remove(TEA);

  await nodeOf(alice).expectTold(bob, []);
  await nodeOf(alice).expectHiddenFrom(bob);
});

const list = (...conferences: Element[]): Element => xml("storage", { xmlns: NS_LEGACY }, conferences);
const conference = (jid: string, name?: string): Element => xml("conference", { jid, name });
const roomsIn = (storage: Element | undefined): unknown[] =>
  storage
    ?.getChildren("conference")
    .map(({ attrs }) => attrs.jid)
    .sort() ?? [];

/** The two older places for the whole list, each with the feature that says that it is kept in step. */
const OLDER = [
  {
    place: "private storage",
    feature: "compat",
    read: async (actor: Actor) => (await askPrivate(actor, "get", list()))[0],
    write: (actor: Actor, storage: Element) => askPrivate(actor, "set", storage),
  },
  {
    place: "the older node",
    feature: "compat-pep",
    read: async (actor: Actor) => (await actor.pep.items(NS_LEGACY))[0]?.payload,
    write: (actor: Actor, storage: Element) =>
      actor.pep.publish(NS_LEGACY, storage, {
        id: "current",
        config: { persistItems: true, accessModel: "whitelist" },
      }),
  },
];

for (const { place, feature, read, write } of OLDER) {
  // A server that advertises this has said that clients can rely on it, but the text says only that it may be done.
  const inStep = (number: string) =>
    ({ spec: `XEP-0402 §${number}`, level: "MAY", requires: { account: `${NS_BOOKMARKS}#${feature}` } }) as const;

  test(`a bookmark shows in ${place}`, inStep("5.3.1"), async ({ alice }) => {
    await alice.bookmarks.set({ room: TEA, name: "Tea", nick: "al", password: "milk" });

    const wanted = xml("conference", { jid: TEA, name: "Tea" }, xml("nick", {}, "al"), xml("password", {}, "milk"));
    expect(await read(alice)).toMatchXml(list(wanted));
  });

  test(`a removed bookmark leaves ${place}`, inStep("5.3.1"), async ({ alice }) => {
    for (const room of [TEA, CHESS]) await alice.bookmarks.set({ room });

    await alice.bookmarks.remove(TEA);

    expect(roomsIn(await read(alice)), "the rooms").toEqual([CHESS]);
  });

  test(`a list in ${place} becomes bookmarks`, inStep("5.3.2"), async ({ alice }) => {
    const tea = xml(
      "conference",
      { jid: TEA, name: "Tea", autojoin: "1" },
      xml("nick", {}, "al"),
      xml("password", {}, "milk"),
    );

    await write(alice, list(tea, conference(CHESS)));

    await expectBookmarks(alice, [CHESS, `${TEA} Tea al milk autojoin`]);
  });

  test(`a room that is dropped from ${place} loses its bookmark`, inStep("5.3.2"), async ({ alice }) => {
    await write(alice, list(conference(TEA), conference(CHESS)));

    await write(alice, list(conference(CHESS)));

    await expectBookmarks(alice, [CHESS]);
  });

  test(`a device is told only of what changed in ${place}`, { ...inStep("5.3.2"), level: "SHOULD" }, async ({
    alice,
  }) => {
    const phone = await phoneOf(alice);
    await write(alice, list(conference(TEA, "Tea")));
    await nodeOf(alice).eventsFor(phone);

    await write(alice, list(conference(TEA, "Tea"), conference(CHESS)));

    await nodeOf(alice).expectTold(phone, [`item ${CHESS}`]);
  });

  test(`a bookmark can be added after a list in ${place}`, inStep("5.3"), async ({ alice }) => {
    await write(alice, list(conference(TEA)));

    await alice.bookmarks.set({ room: CHESS });

    await expectBookmarks(alice, [CHESS, TEA]);
  });

  test(`a contact learns nothing of a list in ${place}`, { ...inStep("5.1"), level: "MUST" }, async ({
    alice,
    bob,
  }) => {
    await becomeContact(bob, alice, NS_BOOKMARKS, NS_LEGACY);

    await write(alice, list(conference(TEA)));

    for (const name of [NS_BOOKMARKS, NS_LEGACY]) {
      await nodeOf(alice, name).expectTold(bob, []);
      await nodeOf(alice, name).expectHiddenFrom(bob);
    }
  });
}

import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import { addAll, archivedFor, FIVE, numbered, tell } from "./archive.ts";
import { test, userTest } from "./fixtures.ts";
import { body, chat, custom, saying } from "./payloads.ts";
import { microseconds, stampOf } from "./stamps.ts";

test("a message keeps its body, sender, type and id", { spec: "XEP-0313 §3", level: "MUST" }, async ({ empty }) => {
  const { from, type, id } = (await empty.add(body("Hello"))).attrs;

  const { items } = await empty.page();
  expect(items[0]?.message).toMatchXml(xml("message", { from, type, id }, body("Hello")));
});

test("a body comes back character for character", { spec: "XEP-0313 §3", level: "MUST" }, async ({ empty }) => {
  const text = `  <a href="x">&amp; 'b' \\ %s ]]>\n\tçà 漢字 🎉  `;
  await empty.add(body(text));

  expect(await empty.texts()).toEqual([text]);
});

test("a message keeps its other children", { spec: "XEP-0313 §3", level: "SHOULD" }, async ({ empty }) => {
  await empty.add(body("Hello"), xml("thread", {}, "weather"), custom());

  const { items } = await empty.page();
  expect(items[0]?.message).toMatchXml(xml("message", {}, xml("thread", {}, "weather"), custom()));
});

userTest("both parties keep both addresses", { spec: "XEP-0313 §3", level: "MUST" }, async ({ alice, bob }) => {
  await tell(alice, bob, "Hello");

  for (const party of [alice, bob]) {
    const { items } = await party.mam.page();
    expect(items[0]?.message).toMatchXml(xml("message", { from: alice.jid, to: bob.jid, type: "chat" }));
  }
});

test("an id is neither a counter nor the clock", { spec: "XEP-0313 §3", level: "MUST" }, async ({ archive }) => {
  const ids = archive.items.map(({ id }) => Number(id));
  const times = archive.items.map((item) => microseconds(stampOf(item)));
  const isClock = (unit: number) => ids.every((id, at) => Math.abs(id * unit - Number(times[at])) < 1e6);
  const guesses = {
    "a counter": ids.every((id, at) => id === Number(ids[0]) + at),
    "the time in milliseconds": isClock(1000),
    "the time in microseconds": isClock(1),
  };

  expect(Object.entries(guesses).flatMap(([guess, right]) => (right ? guess : []))).toEqual([]);
});

test("messages that come in a burst keep their order", { spec: "XEP-0313 §3.1", level: "MUST" }, async ({ empty }) => {
  await addAll(empty, numbered(12));

  expect(await empty.texts({ max: 12 })).toEqual(numbered(12));
});

userTest(
  "sent and received messages are in one order",
  { spec: "XEP-0313 §3.1", level: "MUST" },
  async ({ alice, bob }) => {
    await tell(alice, bob, "one");
    await tell(bob, alice, "two");
    await tell(alice, bob, "three");

    expect(await archivedFor(alice)).toEqual(["one", "two", "three"]);
    expect(await archivedFor(bob)).toEqual(["one", "two", "three"]);
  },
);

userTest(
  "messages that waited offline keep their place",
  { spec: "XEP-0313 §3.1", level: "MUST", requires: { server: "msgoffline" } },
  async ({ alice, account, login }) => {
    const away = await account("bob");
    await alice.send(chat(away.jid, "one"));
    await alice.send(chat(away.jid, "two"));
    await alice.ping();
    const bob = await login(away);
    await bob.next(saying("two"));
    await tell(alice, bob, "three");

    expect(await archivedFor(bob)).toEqual(["one", "two", "three"]);
  },
);

userTest(
  "a query with no address reaches the user's own archive",
  { spec: "XEP-0313 §3.3.1", level: "MUST" },
  async ({ archive }) => {
    expect(await archive.texts({ archive: undefined })).toEqual(FIVE);
  },
);

test("like messages each get an id of their own", { spec: "XEP-0313 §6.2", level: "MUST" }, async ({ empty }) => {
  await addAll(empty, Array(10).fill("Hello"));

  const { items } = await empty.page({ max: 10 });
  expect(new Set(items.map(({ id }) => id)).size).toBe(10);
});

userTest(
  "a sender that repeats a stanza's id overwrites nothing",
  { spec: "XEP-0313 §6.2", level: "MUST" },
  async ({ alice, bob }) => {
    await alice.send(xml("message", { to: bob.jid, type: "chat", id: "same" }, body("one")));
    await alice.send(xml("message", { to: bob.jid, type: "chat", id: "same" }, body("two")));
    await bob.next(saying("two"));

    const { items } = await bob.mam.page();
    expect(items.map((item) => item.body)).toEqual(["one", "two"]);
    expect(items[0]?.id).not.toBe(items[1]?.id);
  },
);

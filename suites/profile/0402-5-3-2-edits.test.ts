import { expect } from "vitest";
import { type Element, xml } from "xmpp-integration/client";
import { askPrivate } from "../kit/private-storage.ts";
import { expectAnswer } from "../kit/pubsub/refusals.ts";
import { test } from "./fixtures.ts";

const MAY = {
  spec: "XEP-0402 §5.3.2",
  level: "MAY",
  requires: { account: "urn:xmpp:bookmarks:1#compat" },
} as const;
const TEA = { name: "Tea", autojoin: false, nick: "al", password: "milk" };

function listOf(...bookmarks: (typeof TEA)[]): Element {
  const conferences = bookmarks.map(({ name, autojoin, nick, password }) => {
    const attributes = { jid: "tea@rooms.example.org", name, autojoin: String(autojoin) };
    return xml("conference", attributes, xml("nick", {}, nick), xml("password", {}, password));
  });
  return xml("storage", { xmlns: "storage:bookmarks" }, conferences);
}

for (const change of [{ name: "Coffee" }, { autojoin: true }, { nick: "ali" }, { password: "sugar" }]) {
  test(`a change of ${Object.keys(change)} in private storage reaches the bookmark`, MAY, async ({ alice }) => {
    await askPrivate(alice, "set", listOf(TEA));

    await askPrivate(alice, "set", listOf({ ...TEA, ...change }));

    expect(await alice.bookmarks.list(), "the bookmarks").toMatchObject([{ ...TEA, ...change }]);
  });
}

test("an empty list in private storage removes the bookmarks", MAY, async ({ alice }) => {
  await askPrivate(alice, "set", listOf(TEA));

  await askPrivate(alice, "set", listOf());

  expect(
    (await alice.bookmarks.list()).map(({ name }) => name),
    "the bookmarks",
  ).toEqual([]);
});

test("an empty list in private storage is taken from a user who never had bookmarks", MAY, async ({ alice }) => {
  await expectAnswer(askPrivate(alice, "set", listOf()), "granted");
});

import { expect } from "vitest";
import { integration } from "../../vitest/index.ts";
import { filters, readStanzaId, xml } from "../index.ts";

const test = integration();
const bodies = (items) => items.map((item) => item.body).join("");

/** Sends one message per letter, and gives them as they arrived. */
async function converse(from, to, letters) {
  const arrived = [];
  for (const letter of letters) {
    await from.send(xml("message", { to: to.jid, type: "chat" }, xml("body", {}, letter)));
    arrived.push(await to.next(filters.child("body")));
  }
  return arrived;
}

test("an archive is walked both ways at once, under the ids that its messages came with", async ({ alice, bob }) => {
  const arrived = await converse(alice, bob, "abcde");
  const [forward, backward] = await Promise.all(
    [false, true].map((reverse) => bob.mam.query({ pageSize: 2, reverse }).toArray()),
  );
  expect([bodies(forward), bodies(backward)]).toEqual(["abcde", "edcba"]);
  expect(forward.map((item) => item.id)).toEqual(arrived.map((message) => readStanzaId(message, bob.jid.bare)));
  expect(forward[0].stamp).toBeInstanceOf(Date);
});

test("a reverse walk of flipped pages is newest first", async ({ alice, bob }) => {
  await converse(alice, bob, "abcde");
  expect(bodies(await bob.mam.query({ pageSize: 2, reverse: true, flipPage: true }).toArray())).toBe("edcba");
});

test("a query is filtered by contact and time", async ({ alice, bob, carol }) => {
  await converse(alice, bob, "a");
  await converse(carol, bob, "c");
  const found = async (query) => bodies(await bob.mam.query(query).toArray());
  expect(await found({ with: carol.jid.bare })).toBe("c");
  expect(await found({ start: new Date("2001-01-01") })).toBe("ac");
  expect(await found({ end: "2001-01-01T00:00:00Z" })).toBe("");
});

test("single pages are fetched by cursor", async ({ alice, bob }) => {
  await converse(alice, bob, "abcde");
  const pager = bob.mam.query({ pageSize: 2 });
  const last = await pager.lastPage();
  expect([last, await pager.previousPage(last)].map((page) => bodies(page.items))).toEqual(["de", "bc"]);
  // An archive need not count (XEP-0313 §4.3.2).
  expect(await pager.fetchCount()).toBeOneOf([5, undefined]);
  const page = await bob.mam.page({ after: last.first });
  expect(page).toMatchObject({ items: [{ body: "e" }], last: last.last, complete: true });
});

test("ids filter a query and bound the metadata", { requires: { account: "urn:xmpp:mam:2#extended" } }, async ({
  alice,
  bob,
}) => {
  const [a, b, c] = (await converse(alice, bob, "abc")).map((message) => readStanzaId(message, bob.jid.bare));
  expect(bodies(await bob.mam.query({ afterId: a, beforeId: c }).toArray())).toBe("b");
  expect(bodies(await bob.mam.query({ ids: [b] }).toArray())).toBe("b");
  expect(await bob.mam.metadata()).toMatchObject({ start: { id: a }, end: { id: c } });
});

test("a room's archive is read", async ({ room, alice }) => {
  await room.configure({ archive: true });
  for (const letter of "abc") await room.send(letter);
  expect(bodies(await alice.mam.query({ archive: room.address, pageSize: 2 }).toArray())).toBe("abc");
});

test("the query form is discovered", async ({ alice }) => {
  expect((await alice.mam.form()).field("with").type).toBe("jid-single");
});

test("preferences are stored", async ({ alice, bob }) => {
  await alice.mam.setPreferences({ default: "roster", never: [bob.jid.bare] });
  expect(await alice.mam.getPreferences()).toMatchObject({ default: "roster", always: [], never: [bob.jid.bare] });
});

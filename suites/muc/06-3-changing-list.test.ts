import { expect } from "vitest";
import type { DiscoItem } from "xmpp-integration/client";
import { needs, setUp } from "xmpp-integration/vitest";
import { configure } from "../kit/archives/states.ts";
import { test } from "./fixtures.ts";

const requires = { roomConfig: "muc#roomconfig_publicroom" };

test("the list of rooms has a room's new name", { spec: "XEP-0045 §6.3", level: "MAY", requires }, async ({
  room,
  bob,
}) => {
  const listedName = async () =>
    (await bob.disco.items(room.address.domain)).find(({ jid }) => room.address.equals(jid))?.name;
  await room.arrange({ public: true, name: "Den" });
  needs((await listedName())?.includes("Den"), "The list does not give the names of rooms.");

  await room.arrange({ name: "Lair" });

  // A service may add the number of occupants.
  expect((await listedName())?.match(/Den|Lair/)?.[0], "the room's name in the list").toBe("Lair");
});

test("paging gives each public room once, though hidden ones fill a page between them", {
  spec: "XEP-0059 §2.2",
  level: "MUST",
  requires: { ...requires, muc: "http://jabber.org/protocol/rsm" },
}, async ({ server, alice, bob, unique }) => {
  // A list in the order of addresses has these side by side, and before those of other tests.
  const prefix = `0-${unique("paged")}-`;
  for (const [letter, listed] of Object.entries({ a: true, b: false, c: false, d: false, e: true })) {
    const room = await setUp("alice owns a room", () => alice.muc.join(`${prefix}${letter}@${server.services.muc}`));
    await configure(room, { public: listed });
  }
  const ours = (items: readonly DiscoItem[]): string[] =>
    items.flatMap(({ jid }) => (jid.local?.startsWith(prefix) ? [jid.local.slice(prefix.length)] : []));

  const pager = bob.disco.pageItems(server.services.muc, { pageSize: 2 });
  let page = await pager.page();
  const seen = ours(page.items);
  // The walk ends one page after both have come.
  for (let isLast = false; page.last !== undefined && !isLast && seen.length < 5; ) {
    isLast = seen.includes("a") && seen.includes("e");
    page = await pager.page({ after: page.last });
    seen.push(...ours(page.items));
  }

  expect(seen.sort(), "the rooms on the pages").toEqual(["a", "e"]);
});

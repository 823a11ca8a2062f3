import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import { tell } from "./archive.ts";
import { roomTest, test, userTest } from "./fixtures.ts";
import { body, chat, idsBy, NS_CARBONS, saying } from "./payloads.ts";

const MUST = { spec: "XEP-0313 §3.5", level: "MUST" } as const;

test("a delivered message carries its id in the archive", { ...MUST, transports: "all" }, async ({ empty }) => {
  const delivered = await empty.add(body("Hello"));

  const { items } = await empty.page();
  expect(idsBy(empty.address, delivered)).toEqual([items[0]?.id]);
});

userTest("every resource is told the same id", MUST, async ({ alice, bob }) => {
  const phone = await bob.login();
  await alice.send(chat(bob.jid.bare, "Hello"));
  const copies = await Promise.all([bob, phone].map((resource) => resource.all(saying("Hello"), { after: alice })));

  const { items } = await bob.mam.page();
  expect(copies.flat()).not.toEqual([]);
  for (const copy of copies.flat()) expect(idsBy(bob.jid.bare, copy)).toEqual([items[0]?.id]);
});

userTest(
  "a message that waited offline carries its id",
  { ...MUST, requires: { server: "msgoffline" } },
  async ({ alice, account, login }) => {
    const away = await account("bob");
    await alice.send(chat(away.jid, "Hello"));
    await alice.ping();
    const bob = await login(away);
    const delivered = await bob.next(saying("Hello"));

    const { items } = await bob.mam.page();
    expect(idsBy(bob.jid.bare, delivered)).toEqual([items[0]?.id]);
  },
);

for (const form of ["full", "bare"]) {
  userTest(`the sender's own id does not travel to a ${form} address`, MUST, async ({ alice, bob }) => {
    await alice.send(chat(form === "full" ? bob.jid : bob.jid.bare, "Hello"));

    expect(idsBy(alice.jid.bare, await bob.next(saying("Hello")))).toEqual([]);
    expect(idsBy(alice.jid.bare, (await bob.mam.page()).items[0]?.message)).toEqual([]);
  });
}

for (const direction of ["sent", "received"]) {
  userTest(
    `the carbon of a ${direction} message carries its id`,
    { ...MUST, level: "SHOULD", requires: { server: NS_CARBONS } },
    async ({ alice, bob }) => {
      const phone = await alice.login();
      await phone.carbons.enable();
      await (direction === "sent" ? tell(alice, bob, "Hello") : tell(bob, alice, "Hello"));
      const carbon = await phone.next(xml("message", {}, xml(direction, { xmlns: NS_CARBONS })));

      const { items } = await alice.mam.page();
      expect(idsBy(alice.jid.bare, phone.carbons.read(carbon)?.message)).toEqual([items[0]?.id]);
    },
  );
}

roomTest("every occupant is told the same id", MUST, async ({ empty, bob }) => {
  await bob.muc.join(empty.address, { nick: "bob" });
  await empty.add(body("Hello"));

  const { items } = await empty.page();
  expect(idsBy(empty.address, await bob.next(saying("Hello")))).toEqual([items[0]?.id]);
});

roomTest("an archived change of subject carries its id", MUST, async ({ empty, room }) => {
  const announcement = await room.setSubject("Weather");

  const { items } = await empty.page();
  expect(idsBy(room.address, announcement)).toEqual(items.map(({ id }) => id));
});

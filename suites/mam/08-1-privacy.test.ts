import { expect } from "vitest";
import { archivedFor, FIVE, nothingIfRefused, tell } from "./archive.ts";
import { roomTest, userTest } from "./fixtures.ts";
import { ANY_RESULT, chat } from "./payloads.ts";

const MUST = { spec: "XEP-0313 §8.1", level: "MUST" } as const;
const SHOULD = { ...MUST, level: "SHOULD" } as const;
const ENTRY = { spec: "XEP-0313 §6.1.2", level: "MUST" } as const;

userTest("a query of another user's archive gets an error and no results", MUST, async ({ archive, carol }) => {
  await expect(carol.mam.page({ archive: archive.address })).rejects.toBeStanzaError();
  await carol.none(ANY_RESULT);
});

userTest("another user's archive is forbidden", SHOULD, async ({ alice, bob }) => {
  await expect(bob.mam.page({ archive: alice.jid.bare })).rejects.toBeStanzaError("forbidden");
});

userTest("another user's metadata is refused", { ...MUST, extended: true }, async ({ archive, bob }) => {
  await expect(bob.mam.metadata(archive.address)).rejects.toBeStanzaError();
});

userTest("an archive holds nothing of other people's talk", MUST, async ({ archive, carol }) => {
  expect(await archivedFor(carol)).toEqual([]);
  expect(await archivedFor(carol, { with: archive.address })).toEqual([]);
});

userTest(
  "whoever takes the name of a deleted account does not get its archive",
  { ...MUST, requires: { server: "jabber:iq:register" } },
  async ({ alice, bob, server, login }) => {
    await tell(bob, alice, "Hello");
    await alice.registration.remove();
    await alice.closed;
    const heir = await login(await server.createAccount({ username: alice.account.username }));

    expect(await archivedFor(heir)).toEqual([]);
  },
);

userTest(
  "a new account does not get what was sent before it existed",
  MUST,
  async ({ alice, server, unique, login }) => {
    const username = unique("bob");
    await alice.send(chat(`${username}@${server.domain}`, "Hello"));
    await alice.ping();

    expect(await archivedFor(await login(await server.createAccount({ username })))).toEqual([]);
  },
);

roomTest("an outcast cannot read a room's archive", ENTRY, async ({ archive, room, bob }) => {
  await room.ban(bob.jid.bare);

  await expect(bob.mam.page({ archive: archive.address })).rejects.toBeStanzaError();
  await bob.none(ANY_RESULT, { via: room });
});

roomTest("a stranger cannot read a members-only room's archive", ENTRY, async ({ archive, room, bob }) => {
  await room.configure({ membersOnly: true });

  await expect(bob.mam.page({ archive: archive.address })).rejects.toBeStanzaError();
  await bob.none(ANY_RESULT, { via: room });
});

roomTest("a room's archive is forbidden to those who may not enter", SHOULD, async ({ room, bob }) => {
  await room.configure({ membersOnly: true });
  await expect(bob.mam.page({ archive: room.address })).rejects.toBeStanzaError("forbidden");

  await room.ban(bob.jid.bare);
  await expect(bob.mam.page({ archive: room.address })).rejects.toBeStanzaError("forbidden");
});

for (const affiliation of ["member", "admin", "owner"] as const) {
  roomTest(`the ${affiliation}s of a members-only room can read its archive`, ENTRY, async ({ archive, room, bob }) => {
    await room.configure({ membersOnly: true });
    await room.setAffiliation(bob.jid.bare, affiliation);
    await bob.muc.join(room.address, { nick: "bob" });

    expect(await archivedFor(bob, { archive: archive.address })).toEqual(FIVE);
  });
}

roomTest("the right to read ends with the membership", ENTRY, async ({ room, bob }) => {
  await room.configure({ membersOnly: true });
  await room.setAffiliation(bob.jid.bare, "member");
  await (await bob.muc.join(room.address, { nick: "bob" })).send("Hello");
  await room.setAffiliation(bob.jid.bare, "none");

  await expect(bob.mam.page({ archive: room.address })).rejects.toBeStanzaError();
});

roomTest(
  "an open room shows a passer-by its archive, or forbids it",
  { ...ENTRY, level: "MAY" },
  async ({ archive, room, bob }) => {
    await room.configure({ membersOnly: false });

    await archivedFor(bob, { archive: archive.address }).then(
      (texts) => expect(texts).toEqual(FIVE),
      (error: unknown) => expect(error).toBeStanzaError("forbidden"),
    );
  },
);

roomTest("a room's archive holds nothing from another room", MUST, async ({ archive, alice, unique }) => {
  const other = await alice.muc.join(`${unique("other")}@${archive.address.domain}`, { nick: "alice" });
  await other.send("elsewhere");

  expect(await archivedFor(alice, { archive: other.address })).toEqual(["elsewhere"]);
});

roomTest("whoever takes the name of a destroyed room does not get its archive", MUST, async ({ room, bob }) => {
  await room.configure({ membersOnly: true });
  await room.send("for members");
  await room.destroy();
  await bob.afterEndOf(room);
  await bob.muc.join(room.address, { nick: "bob" }).catch(nothingIfRefused);

  expect(await archivedFor(bob, { archive: room.address }).catch(nothingIfRefused)).toEqual([]);
});

roomTest(
  "a room that does not exist answers a query with an error",
  { spec: "XEP-0313 §3.3.2", level: "MUST" },
  async ({ alice, server, unique }) => {
    await expect(alice.mam.page({ archive: `${unique("room")}@${server.services.muc}` })).rejects.toBeStanzaError();
  },
);

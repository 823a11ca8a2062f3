import { expect } from "vitest";
import { JID } from "xmpp-integration/client";
import { needs, setUp } from "xmpp-integration/vitest";
import { archivedFor, FIVE, nothingIfRefused, tell } from "../kit/archives/archive.ts";
import { expectResults } from "../kit/archives/expectations.ts";
import { keepingTalk } from "../kit/archives/keeping.ts";
import { ANY_RESULT, chat } from "../kit/archives/payloads.ts";
import { configure, enter } from "../kit/archives/states.ts";
import { roomTest, userTest } from "./fixtures.ts";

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
  expectResults(await archivedFor(carol), []);
  expectResults(await archivedFor(carol, { with: archive.address }), []);
});

userTest(
  "whoever takes the name of a deleted account does not get its archive",
  { ...MUST, requires: { server: "jabber:iq:register" } },
  async ({ alice, bob, server, login }) => {
    await tell(bob, alice, "Hello");
    const heir = await setUp(
      "the account is deleted, and its name is taken again",
      async () => {
        await alice.registration.remove();
        await alice.closed;
        return login(await server.createAccount({ username: alice.account.username }));
      },
      { optional: true },
    );

    expectResults(await archivedFor(heir), []);
  },
);

userTest(
  "a new account does not get what was sent before it existed",
  MUST,
  async ({ alice, server, unique, login }) => {
    const username = unique("bob");
    await alice.send(chat(`${username}@${server.domain}`, "Hello"));
    await alice.ping();

    expectResults(await archivedFor(await login(await server.createAccount({ username }))), []);
  },
);

roomTest("an outcast cannot read a room's archive", ENTRY, async ({ archive, room, bob }) => {
  await setUp("bob is banned", () => room.ban(bob.jid.bare));

  await expect(bob.mam.page({ archive: archive.address })).rejects.toBeStanzaError();
  await bob.none(ANY_RESULT, { via: room });
});

roomTest("a stranger cannot read a members-only room's archive", ENTRY, async ({ archive, room, bob }) => {
  await configure(room, { membersOnly: true });

  await expect(bob.mam.page({ archive: archive.address })).rejects.toBeStanzaError();
  await bob.none(ANY_RESULT, { via: room });
});

// Only the password gives a stranger the right to enter (XEP-0045 §7.2.5).
roomTest("a room's archive is no more open than its password makes the room", ENTRY, async ({ room, bob }) => {
  await configure(room, { password: "cauldron" });
  await setUp("the message is delivered", () => room.send("Hello"));

  expectResults(await archivedFor(bob, { archive: room.address }).catch(nothingIfRefused), []);
});

roomTest("a room's archive is forbidden to those who may not enter", SHOULD, async ({ room, bob }) => {
  await configure(room, { membersOnly: true });
  await expect(bob.mam.page({ archive: room.address })).rejects.toBeStanzaError("forbidden");

  await setUp("bob is banned", () => room.ban(bob.jid.bare));
  await expect(bob.mam.page({ archive: room.address })).rejects.toBeStanzaError("forbidden");
});

for (const affiliation of ["member", "admin", "owner"] as const) {
  roomTest(
    `the ${affiliation}s of a members-only room can read its archive`,
    { ...ENTRY, level: "SHOULD" },
    async ({ archive, room, bob }) => {
      await configure(room, { membersOnly: true });
      await setUp("bob has the affiliation", () => room.setAffiliation(bob.jid.bare, affiliation));
      await enter(bob, room);

      expectResults(await archivedFor(bob, { archive: archive.address }), FIVE);
    },
  );
}

roomTest("the right to read ends with the membership", ENTRY, async ({ room, bob }) => {
  await configure(room, { membersOnly: true });
  await setUp("bob has the affiliation", () => room.setAffiliation(bob.jid.bare, "member"));
  const asBob = await enter(bob, room);
  await setUp("the message is delivered", () => asBob.send("Hello"));
  await setUp("bob has the affiliation", () => room.setAffiliation(bob.jid.bare, "none"));

  await expect(bob.mam.page({ archive: room.address })).rejects.toBeStanzaError();
});

roomTest(
  "an open room shows a passer-by its archive, or forbids it",
  { ...ENTRY, level: "MAY" },
  async ({ archive, room, bob }) => {
    await configure(room, { membersOnly: false });

    await archivedFor(bob, { archive: archive.address }).then(
      (texts) => expectResults(texts, FIVE),
      (error: unknown) => expect(error).toBeStanzaError("forbidden"),
    );
  },
);

roomTest("a room's archive holds nothing from another room", MUST, async ({ archive, alice, unique }) => {
  const other = await enter(alice, { address: JID.parse(`${unique("other")}@${archive.address.domain}`) });
  await keepingTalk(other, alice);
  await setUp("the message is delivered", () => other.send("elsewhere"));

  expectResults(await archivedFor(alice, { archive: other.address }), ["elsewhere"]);
});

roomTest("whoever takes the name of a destroyed room does not get its archive", MUST, async ({ room, bob }) => {
  await configure(room, { membersOnly: true });
  await setUp("the message is delivered", () => room.send("for members"));
  await setUp("the room is destroyed", () => room.destroy());
  await bob.afterEndOf(room);
  await bob.muc.join(room.address, { nick: "bob" }).catch(nothingIfRefused);

  expectResults(await archivedFor(bob, { archive: room.address }).catch(nothingIfRefused), []);
});

roomTest(
  "a room that does not exist answers a query with an error",
  { spec: "XEP-0313 §3.3.2", level: "MAY" },
  async ({ alice, server, unique }) => {
    const query = archivedFor(alice, { archive: `${unique("room")}@${server.services.muc}` });
    needs(
      await query.then(
        (texts) => texts.length > 0,
        () => true,
      ),
      "The service takes such a room for an empty archive.",
    );

    await expect(query).rejects.toBeStanzaError();
  },
);

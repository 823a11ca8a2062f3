import { expect } from "vitest";
import type { JID, Room } from "xmpp-integration/client";
import { needs } from "xmpp-integration/vitest";
import { expectResults } from "../kit/archives/expectations.ts";
import { keepingTalk } from "../kit/archives/keeping.ts";
import { idsBy, NS_MAM } from "../kit/archives/payloads.ts";
import { configure, enter } from "../kit/archives/states.ts";
import { answerTo } from "../kit/replies.ts";
import { type Cast, nobody, type Row, row, TEXT } from "./row.ts";

const NS_OCCUPANT_ID = "urn:xmpp:occupant-id:0";
const requires = { roomConfig: "muc#roomconfig_persistentroom" };

/** Makes a persistent room, and leaves it empty. */
async function lasting({ alice, server, unique }: Cast, local = unique("room"), name = "Lasting"): Promise<JID> {
  const room = await alice.muc.join(`${local}@${server.services.muc}`, { nick: "alice" });
  await configure(await keepingTalk(room, alice), { persistent: true, name });
  await room.leave();
  return room.address;
}

const join = ({ alice }: Cast, address: JID): Promise<Room> => alice.muc.join(address, { nick: "alice" });

async function nameOf(room: Room): Promise<string | undefined> {
  return (await room.getConfig()).value("muc#roomconfig_roomname");
}

async function occupantId(cast: Cast, address: JID): Promise<string | undefined> {
  return (await (await join(cast, address)).send("Hello")).getChild("occupant-id", NS_OCCUPANT_ID)?.attrs.id;
}

/** The rows about persistent rooms. */
export const ROOMS: Row[] = [
  row({
    title: "a persistent room outlives EVENT, with its settings, lists and archive",
    cites: { spec: "XEP-0045 §4.2", level: "MAY" },
    requires: { ...requires, archivingRoom: NS_MAM },
    before: ({ account }) => account("bob"),
    async store(cast, bob) {
      const room = await join(cast, await lasting(cast));
      await room.ban(bob.jid);
      await room.send("Hello");
      await room.leave();
      return room.address;
    },
    async check(cast, address, bob) {
      const room = await join(cast, address);
      const archived = await cast.alice.mam.query({ archive: address }).toArray();
      expect(room.created, "whether entering created the room anew").toBe(false);
      expect(await nameOf(room), "the room's name").toBe("Lasting");
      expectResults(
        archived.flatMap(({ body }) => body ?? []),
        ["Hello"],
      );
      await expect((await cast.login(bob)).muc.join(address, { nick: "bob" })).rejects.toBeStanzaError("forbidden");
    },
  }),
  row({
    title: "a room's new password outlives EVENT",
    requires,
    before: async (cast) => ({ address: await lasting(cast), bob: await cast.account("bob") }),
    store: async (cast, { address }) => configure(await join(cast, address), { password: TEXT }),
    async check({ login }, _, { address, bob }) {
      const { muc } = await login(bob);
      await expect(muc.join(address, { nick: "bob" })).rejects.toBeStanzaError("not-authorized");
      await muc.join(address, { nick: "bob", password: TEXT });
    },
  }),
  row({
    title: "a room's subject outlives EVENT",
    requires,
    before: (cast) => lasting(cast),
    store: async (cast, address) => (await join(cast, address)).setSubject(TEXT),
    async check(cast, _, address) {
      expect((await join(cast, address)).subject, "the subject").toBe(TEXT);
    },
  }),
  row({
    title: "a room's affiliations outlive EVENT",
    requires,
    before: (cast) => lasting(cast),
    async store(cast, address) {
      const room = await join(cast, address);
      for (const kind of ["admin", "member", "outcast"] as const)
        await room.setAffiliation(nobody(cast.alice, kind), kind);
    },
    async check(cast, _, address) {
      const room = await join(cast, address);
      for (const kind of ["admin", "member", "outcast"] as const) {
        const listed = (await room.listAffiliation(kind)).map(({ jid }) => jid?.local);
        expect(listed, `the ${kind} list`).toEqual([kind]);
      }
    },
  }),
  row({
    title: "a dismissed admin stays dismissed after EVENT",
    requires,
    async before(cast) {
      const address = await lasting(cast);
      await cast.alice.muc.room(address).setAffiliation(nobody(cast.alice), "admin");
      return address;
    },
    store: async (cast, address) => (await join(cast, address)).setAffiliation(nobody(cast.alice), "none"),
    async check(cast, _, address) {
      const room = await join(cast, address);
      expect(room.created, "whether entering created the room anew").toBe(false);
      expect(await room.listAffiliation("admin"), "the admin list").toHaveLength(0);
    },
  }),
  row({
    title: "a destroyed room stays destroyed after EVENT",
    requires,
    before: (cast) => lasting(cast),
    store: async ({ alice }, address) => (await enter(alice, { address })).destroy(),
    async check(cast, _, address) {
      // A service may keep the address from being used again.
      const room = await answerTo(join(cast, address));
      const seen = room instanceof Error ? room.condition : room.created ? "a new room" : "the old room";
      expect(seen, "what is at the address").toBeOneOf(["gone", "a new room"]);
    },
  }),
  row({
    title: "two rooms whose names differ in an accent stay two after EVENT",
    requires,
    async store(cast) {
      const prefix = cast.unique("room");
      return [await lasting(cast, `${prefix}é`, "first"), await lasting(cast, `${prefix}e`, "second")];
    },
    async check(cast, addresses) {
      const names = await Promise.all(addresses.map(async (address) => nameOf(await join(cast, address))));
      expect(names, "the rooms' names").toEqual(["first", "second"]);
    },
  }),
  row({
    title: "a room's archive outlives EVENT, with its ids",
    requires: { ...requires, archivingRoom: NS_MAM },
    before: (cast) => lasting(cast),
    store: async (cast, address) => idsBy(address, await (await join(cast, address)).send(TEXT)),
    async check(cast, [id], address) {
      await (await join(cast, address)).send("later");
      const archived = (await cast.alice.mam.query({ archive: address }).toArray()).filter(({ body }) => body);
      expect(
        archived.map((one) => `${one.body}, under ${one.id === id ? "the old" : "a new"} id`),
        "the archive",
      ).toEqual([`${TEXT}, under the old id`, "later, under a new id"]);
    },
  }),
  row({
    title: "an occupant id means the same after EVENT",
    requires: { ...requires, room: NS_OCCUPANT_ID },
    before: (cast) => lasting(cast),
    async store(cast, address) {
      const id = await occupantId(cast, address);
      needs(id, "The room gives a message no occupant id.");
      return id;
    },
    async check(cast, id, address) {
      expect((await occupantId(cast, address)) === id ? "the same" : "another", "alice's occupant id").toBe("the same");
    },
  }),
];

// Rules that other files try on a room as it starts, here on one that is new or has been changed.
import { expect } from "vitest";
import { xml } from "xmpp-integration/client";
import { setUp } from "xmpp-integration/vitest";
import { citing } from "../kit/citing.ts";
import { joinPresence, statusCode, userX } from "../kit/rooms/stanzas.ts";
import { test } from "./fixtures.ts";

const BROADCAST = "muc#roomconfig_presencebroadcast";
const section = citing("XEP-0045 §");

/** Bob is in the room, and the presence of participants is not broadcast. */
const unseen = test.extend({
  async room({ room, bob }) {
    await room.admit(bob);
    await room.arrange({ [BROADCAST]: ["moderator"] });
    await room.settle();
    return room;
  },
});
const hiding = citing("XEP-0045 §", { requires: { roomConfig: BROADCAST } });

unseen(
  "an occupant whose presence is not broadcast is told of their own new nick",
  hiding("7.6"),
  async ({ room, bob }) => {
    await bob.send(xml("presence", { to: room.at("robert") }));

    const presences = await bob.all(xml("presence", {}, userX(statusCode(110))), { via: room });
    expect(
      presences.map(({ attrs }) => `${attrs.from?.split("/")[1]} ${attrs.type ?? "available"}`),
      "the presences about himself that bob gets",
    ).toEqual(["bob unavailable", "robert available"]);
  },
);

unseen(
  "an occupant whose presence is not broadcast is told of their own kick",
  hiding("8.2"),
  async ({ room, bob }) => {
    await room.kick("bob");

    await room.announces(bob, { role: "none", code: 307 }, { to: [bob] });
  },
);

unseen(
  "an occupant whose presence is not broadcast is told of their own exit",
  hiding("7.14"),
  async ({ room, bob }) => {
    await bob.send(xml("presence", { to: room.at(bob), type: "unavailable" }));

    await room.announces(bob, { role: "none", code: 110 }, { to: [bob] });
  },
);

unseen(
  "a newcomer is not told of an occupant whose role is no longer broadcast",
  hiding("7.2.2", "MAY"),
  async ({ room, bob, carol }) => {
    await room.as(carol).join({ nick: "carol" });

    await carol.none(xml("presence", { from: room.at(bob) }), { via: room });
  },
);

test(
  "a user who was banned while in the room can speak again once pardoned",
  section("9.2", "SHOULD"),
  async ({ room, bob }) => {
    await room.admit(bob);
    await setUp("bob is banned and pardoned", async () => {
      for (const affiliation of ["outcast", "none"] as const) await room.setAffiliation(bob.jid.bare, affiliation);
      await room.settle();
    });

    await bob.send(joinPresence(room.at(bob)));

    await room.announces(bob, { role: "participant", affiliation: "none" }, { after: bob });
  },
);

test(
  "a join without a nick leaves the address free for the room's creator",
  section("10.1.1"),
  async ({ vacant, alice, bob }) => {
    await bob.send(joinPresence(vacant));
    // A service may make a room for it, and end that at once.
    await bob.afterEndOf(bob.muc.room(vacant));

    const { created, self } = await alice.muc.join(vacant);

    expect({ created, affiliation: self?.affiliation }, "alice's entry").toEqual({
      created: true,
      affiliation: "owner",
    });
  },
);

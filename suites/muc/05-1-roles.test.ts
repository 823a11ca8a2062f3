import { expect } from "vitest";
import { type Element, xml } from "../../src/extensions/index.ts";
import type { Actor } from "../../src/vitest/index.ts";
import { test } from "./fixtures.ts";
import type { HostedRoom } from "./hosted-room.ts";
import { outcomeOf } from "./outcomes.ts";
import { ROLES, SOMEONE } from "./standings.ts";
import { body, chat, groupchat, invitation, messageWith, presenceFrom, userX } from "./stanzas.ts";

interface Scene {
  readonly room: HostedRoom;
  readonly alice: Actor;
  readonly bob: Actor;
}

/** What bob can do in each role. `does` tries it, and gives what shows that it worked. */
const PRIVILEGES: {
  action: string;
  from: (typeof ROLES)[number];
  /** Whether a room's settings may deny it to visitors. */
  configurable?: true;
  /** Whether it takes a plain presence. From a non-occupant that is the old way to enter, which §7.2.18 covers. */
  byPresence?: true;
  does(scene: Scene): Promise<Element[]>;
}[] = [
  {
    action: "receive the room's messages",
    from: "visitor",
    async does({ room, bob }) {
      await room.send("hello");
      return bob.all(messageWith(body("hello")), { via: room });
    },
  },
  {
    action: "receive the presence of occupants",
    from: "visitor",
    async does({ room, bob }) {
      await room.setPresence({ show: "away" });
      return bob.all(presenceFrom(room.me), { via: room });
    },
  },
  {
    action: "show a new availability to the room",
    from: "visitor",
    configurable: true,
    byPresence: true,
    async does({ room, alice, bob }) {
      await bob.send(xml("presence", { to: room.at(bob) }, xml("show", {}, "dnd")));
      return alice.all(xml("presence", { from: room.at(bob) }, xml("show", {}, "dnd")), { after: bob, via: room });
    },
  },
  {
    action: "take a new nick",
    from: "visitor",
    configurable: true,
    byPresence: true,
    async does({ room, alice, bob }) {
      await bob.send(xml("presence", { to: room.at("robert") }));
      return alice.all(presenceFrom(room.at("robert")), { after: bob, via: room });
    },
  },
  {
    action: "send a private message",
    from: "visitor",
    configurable: true,
    async does({ room, alice, bob }) {
      await bob.send(chat(room.me, body("psst")));
      return alice.all(messageWith(body("psst")), { after: bob, via: room });
    },
  },
  {
    action: "speak to all",
    from: "participant",
    async does({ room, alice, bob }) {
      await bob.send(groupchat(room.address, body("hello")));
      return alice.all(messageWith(body("hello")), { after: bob, via: room });
    },
  },
];

for (const { action, from, configurable, byPresence, does } of PRIVILEGES) {
  for (const role of ROLES) {
    const may = ROLES.indexOf(role) >= ROLES.indexOf(from);
    if (role === "none" && byPresence) continue;
    const level = role === "visitor" && configurable ? "SHOULD" : "MUST";

    test(`${role === "none" ? "a non-occupant" : SOMEONE[role]} ${may ? "can" : "cannot"} ${action}`, {
      spec: "XEP-0045 §5.1.1",
      level,
    }, async ({ room, alice, bob }) => {
      if (role !== "none") await room.admit(bob, role);

      const signs = await does({ room, alice, bob });

      expect(signs.length, "stanzas passed on").toBe(may ? 1 : 0);
    });
  }
}

for (const role of ["visitor", "participant", "moderator"] as const) {
  test(`${SOMEONE[role]} can invite where the room allows it`, { spec: "XEP-0045 §5.1.1", level: "SHOULD" }, async ({
    room,
    bob,
    carol,
  }) => {
    await room.configure({ allowInvites: true });
    await room.admit(bob, role);

    await bob.send(invitation(room.address, carol.jid.bare));

    await carol.next(messageWith(userX(xml("invite"))), { after: bob, via: room });
  });
}

const MODERATION = [
  { action: "kick a participant", before: "participant", after: "none" },
  { action: "grant voice", before: "visitor", after: "participant" },
  { action: "revoke voice", before: "participant", after: "visitor" },
] as const;

for (const { action, before, after } of MODERATION) {
  for (const role of ROLES) {
    const may = role === "moderator";

    test(`${role === "none" ? "a non-occupant" : SOMEONE[role]} ${may ? "can" : "cannot"} ${action}`, {
      spec: "XEP-0045 §5.1.1",
      level: "MUST",
    }, async ({ room, bob, carol }) => {
      await room.configure({ moderated: true });
      // As a member bob outranks carol, so that only his role decides.
      if (role !== "none") await room.admit(bob, "member", role);
      await room.admit(carol, before);

      expect(await outcomeOf(room.as(bob).setRole("carol", after))).toBe(may ? "granted" : "refused");
      expect(await room.roleOf(carol)).toBe(may ? after : before);
    });
  }
}

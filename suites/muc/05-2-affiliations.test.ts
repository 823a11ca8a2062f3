import { expect } from "vitest";
import { type Room, type RoomConfig, submitForm } from "../../src/extensions/index.ts";
import { test } from "./fixtures.ts";
import type { HostedRoom } from "./hosted-room.ts";
import { NS_MUC } from "./namespaces.ts";
import { outcomeOf } from "./outcomes.ts";
import { AFFILIATIONS, SOMEONE } from "./standings.ts";

interface Scene {
  readonly room: HostedRoom;
  /** The room as bob has it. */
  readonly his: Room;
}

/** What bob can do with each affiliation. `does` tries it, and `done` finds out whether it took effect. */
const PRIVILEGES: {
  action: string;
  from: (typeof AFFILIATIONS)[number];
  config?: RoomConfig;
  does(scene: Scene): Promise<unknown>;
  done(scene: Scene): Promise<boolean>;
}[] = [
  {
    action: "enter an open room",
    from: "none",
    does: ({ his }) => his.join({ nick: "bob" }),
    done: async ({ room }) => (await room.roleOf("bob")) !== "none",
  },
  {
    action: "enter a members-only room",
    from: "member",
    config: { membersOnly: true },
    does: ({ his }) => his.join({ nick: "bob" }),
    done: async ({ room }) => (await room.roleOf("bob")) !== "none",
  },
  {
    action: "change the room's configuration",
    from: "owner",
    does: ({ his }) => his.submitConfig(submitForm(`${NS_MUC}#roomconfig`, { "muc#roomconfig_roomname": "Den" })),
    done: async ({ room }) => (await room.getConfig()).value("muc#roomconfig_roomname") === "Den",
  },
];

for (const affiliation of AFFILIATIONS) {
  const atLeast = (lowest: typeof affiliation): boolean =>
    AFFILIATIONS.indexOf(affiliation) >= AFFILIATIONS.indexOf(lowest);
  const who = (may: boolean): string => `${SOMEONE[affiliation]} ${may ? "can" : "cannot"}`;

  for (const { action, from, config, does, done } of PRIVILEGES) {
    test(`${who(atLeast(from))} ${action}`, { spec: "XEP-0045 §5.2.1", level: "MUST" }, async ({ room, bob }) => {
      if (config) await room.configure(config);
      if (affiliation !== "none") await room.setAffiliation(bob.jid, affiliation);
      const scene = { room, his: room.as(bob) };

      expect(await outcomeOf(does(scene))).toBe(atLeast(from) ? "granted" : "refused");
      expect(await done(scene), "whether it took effect").toBe(atLeast(from));
    });
  }

  // §9.5 makes this row advice for members, and §5.2.1 takes it back for rooms that hide addresses.
  const level = atLeast("admin") || !atLeast("member") ? "MUST" : "SHOULD";
  test(`${who(atLeast("member"))} read the member list of a non-anonymous, members-only room`, {
    spec: "XEP-0045 §5.2.1",
    level,
  }, async ({ room, bob }) => {
    await room.configure({ membersOnly: true, whois: "anyone" });
    if (affiliation !== "none") await room.setAffiliation(bob.jid, affiliation);

    expect(await outcomeOf(room.as(bob).listAffiliation("member"))).toBe(atLeast("member") ? "granted" : "refused");
  });

  for (const [list, from] of [
    ["outcast", "admin"],
    ["member", "admin"],
    ["admin", "owner"],
    ["owner", "owner"],
  ] as const) {
    test(`${who(atLeast(from))} add to the ${list} list`, { spec: "XEP-0045 §5.2.1", level: "MUST" }, async ({
      room,
      bob,
      account,
    }) => {
      const target = await account("target");
      if (affiliation === "outcast") await room.ban(bob.jid);
      else await room.admit(bob, affiliation, "moderator");

      expect(await outcomeOf(room.as(bob).setAffiliation(target.jid, list))).toBe(
        atLeast(from) ? "granted" : "refused",
      );
      expect(await room.affiliationOf(target)).toBe(atLeast(from) ? list : "none");
    });
  }

  if (affiliation === "outcast") continue;
  for (const [action, before, after] of [
    ["appoint", "participant", "moderator"],
    ["demote", "moderator", "participant"],
  ] as const) {
    test(`${who(atLeast("admin"))} ${action} a moderator`, { spec: "XEP-0045 §5.2.1", level: "MUST" }, async ({
      room,
      bob,
      carol,
    }) => {
      await room.admit(bob, affiliation, "moderator");
      await room.admit(carol, before);

      expect(await outcomeOf(room.as(bob).setRole("carol", after))).toBe(atLeast("admin") ? "granted" : "refused");
      expect(await room.roleOf(carol)).toBe(atLeast("admin") ? after : before);
    });
  }
}

test("a member cannot read the member list of a semi-anonymous room", {
  spec: "XEP-0045 §5.2.1",
  level: "SHOULD",
}, async ({ room, bob }) => {
  await room.configure({ membersOnly: true });
  await room.admit(bob, "member");

  await expect(room.as(bob).listAffiliation("member")).rejects.toBeStanzaError("forbidden");
});

test("an affiliation outlasts a visit", { spec: "XEP-0045 §5.2", level: "MUST" }, async ({ room, bob }) => {
  const visit = await room.admit(bob, "admin");
  await visit.leave();

  await visit.rejoin();

  await room.announces(bob, { affiliation: "admin" });
});

test("an affiliation holds for every resource and nick of a user", { spec: "XEP-0045 §5.2", level: "MUST" }, async ({
  room,
  bob,
}) => {
  await room.admit(bob, "member");
  const phone = await bob.login();

  await room.as(phone).join({ nick: "robert" });

  await room.announces("robert", { affiliation: "member" });
});

test("an affiliation does not pass to the next holder of a nick", { spec: "XEP-0045 §5.2", level: "MUST" }, async ({
  room,
  alice,
  bob,
  carol,
}) => {
  await (await room.admit(bob, "admin")).leave();

  await room.as(carol).join({ nick: "bob" });

  await room.announces("bob", { affiliation: "none", role: "participant" }, { to: [alice, carol] });
});

import { expect } from "vitest";
import { test } from "./fixtures.ts";
import { outcomeOf } from "./outcomes.ts";
import { AFFILIATIONS, SOMEONE } from "./standings.ts";

/** What else the room must say of an occupant who gets each affiliation. */
const CONSEQUENCES = {
  outcast: { role: "none", code: 301 },
  none: {},
  member: {},
  admin: { role: "moderator" },
  owner: { role: "moderator" },
} as const;

for (const before of AFFILIATIONS) {
  for (const after of AFFILIATIONS.filter((other) => other !== before)) {
    const change = `${SOMEONE[before]} ${SOMEONE[after]}`;
    // §10.4 lets a service keep owners from demoting each other.
    const level = before === "owner" ? "MAY" : "MUST";

    test(`an owner can make ${change}`, { spec: "XEP-0045 §5.2.2", level }, async ({ room, alice, bob }) => {
      if (before === "outcast") await room.ban(bob.jid);
      else await room.admit(bob, before);

      const refusal = await room.setAffiliation(bob.jid, after).then(
        () => undefined,
        (error: unknown) => error,
      );

      if (refusal && before === "owner") return expect(refusal).toBeStanzaError("not-authorized");
      if (refusal) throw refusal;
      if (before === "outcast") await room.as(bob).join({ nick: "bob" });
      await room.announces(bob, { affiliation: after, ...CONSEQUENCES[after] }, { to: [alice, bob] });
      expect(await room.affiliationOf(bob)).toBe(after);
    });

    // The privilege table covers what an admin can do to the unaffiliated.
    if (before === "none") continue;
    const may = ![before, after].some((affiliation) => affiliation === "admin" || affiliation === "owner");

    test(`an admin ${may ? "can" : "cannot"} make ${change}`, { spec: "XEP-0045 §5.2.2", level: "MUST" }, async ({
      room,
      bob,
      account,
    }) => {
      const target = await account("target");
      await room.setAffiliation(target.jid, before);
      await room.admit(bob, "admin");

      expect(await outcomeOf(room.as(bob).setAffiliation(target.jid, after))).toBe(may ? "granted" : "refused");
      expect(await room.affiliationOf(target)).toBe(may ? after : before);
    });
  }
}

// Refusals whose condition RFC 6120 or XEP-0045 gives. Where a room need not refuse, one that does not is unsupported.
import { expect } from "vitest";
import { type Element, submitForm, xml } from "xmpp-integration/client";
import { needs, setUp } from "xmpp-integration/vitest";
import { NS_REGISTER } from "../kit/rooms/namespaces.ts";
import { bounceOf, refusalOf } from "../kit/rooms/outcomes.ts";
import { joinPresence, userX } from "../kit/rooms/stanzas.ts";
import { iq, message, presence } from "../kit/stanzas.ts";
import { test } from "./fixtures.ts";
import type { HostedRoom } from "./hosted-room.ts";

/** No version of Unicode has a character here, and a service may keep such a one out of the names that it stores. */
const UNASSIGNED = "\u0378";
const BAD_ADDRESS = { spec: "RFC 6120 §8.3.3.8", conditions: ["jid-malformed"] };
const BAD_PAYLOAD = { spec: "RFC 6120 §8.3.3.1", conditions: ["bad-request"] };
const EITHER = { ...BAD_ADDRESS, conditions: ["jid-malformed", "bad-request"] };

const mediated = (name: string, to?: string) => (room: HostedRoom) =>
  message({ to: room.address }, userX(xml(name, { to })));

const CASES: [what: string, sender: "occupant" | "newcomer", typeof EITHER, (room: HostedRoom) => Element][] = [
  [
    "a join under a nick with an unassigned character",
    "newcomer",
    BAD_ADDRESS,
    (room) => joinPresence(room.at(`bob${UNASSIGNED}`)),
  ],
  [
    "a new nick with an unassigned character",
    "occupant",
    BAD_ADDRESS,
    (room) => presence({ to: room.at(`al${UNASSIGNED}`) }),
  ],
  [
    "a new room with an unassigned character",
    "newcomer",
    BAD_ADDRESS,
    (room) => joinPresence(`${UNASSIGNED}${room.at("bob")}`),
  ],
  ["an invitation to a malformed address", "occupant", EITHER, mediated("invite", "a@b@")],
  ["a decline to a malformed address", "newcomer", EITHER, mediated("decline", "a@b@")],
  ["an invitation to nobody", "occupant", BAD_PAYLOAD, mediated("invite")],
];

for (const [what, sender, { spec, conditions }, stanzaFor] of CASES) {
  test(`the refusal of ${what} is ${conditions.join(" or ")}`, { spec, level: "MAY" }, async ({
    room,
    alice,
    actor,
  }) => {
    const bounce = await bounceOf(sender === "occupant" ? alice : await actor("bob"), stanzaFor(room), room);

    needs(bounce !== "no error", "The service does not refuse it.");
    expect(bounce).toBeStanzaError(conditions);
  });
}

test("presence of an unknown type to an occupant is a bad request", {
  spec: "RFC 6121 §4.7.1",
  level: "SHOULD",
}, async ({ room, alice }) => {
  expect(await bounceOf(alice, presence({ to: room.me, type: "asleep" }))).toBeStanzaError("bad-request");
});

test("a registration whose form does not say what kind it is gets no other refusal than bad-request", {
  spec: "XEP-0045 §7.10",
  level: "MUST",
  requires: { room: NS_REGISTER },
}, async ({ room, bob }) => {
  await room.enlist(bob, "member");
  const form = submitForm(undefined, { "muc#register_roomnick": "robert" });

  const refusal = await refusalOf(
    bob.request(iq({ type: "set", to: room.address }, xml("query", { xmlns: NS_REGISTER }, form))),
  );

  needs(refusal, "The room takes the form.");
  expect(refusal).toBeStanzaError("bad-request");
});

test("a destroyed room that says where it has gone names the alternate venue", {
  spec: "RFC 6120 §8.3.3.5",
  level: "MUST",
  requires: { roomConfig: "muc#roomconfig_persistentroom" },
}, async ({ room, vacant, bob }) => {
  await room.arrange({ persistent: true });
  await setUp("the room is destroyed", () => room.destroy({ alternate: vacant }));
  await bob.afterEndOf(room);

  const bounce = await bounceOf(bob, joinPresence(room.at(bob)));

  const uri = bounce === "no error" ? undefined : bounce.getChild("error")?.getChildText("gone");
  needs(uri, "The service does not redirect those who enter a destroyed room.");
  expect(uri.split("?")[0], "the new address").toBe(`xmpp:${vacant}`);
});

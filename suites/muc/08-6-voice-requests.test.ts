import { expect } from "vitest";
import { DataForm, type Element, type Room, submitForm, xml } from "../../src/extensions/index.ts";
import type { Actor } from "../../src/vitest/index.ts";
import { test } from "./fixtures.ts";
import { NS_VOICE_REQUEST } from "./namespaces.ts";
import { bounceOf } from "./outcomes.ts";
import { messageWith } from "./stanzas.ts";

const APPROVAL_FORM = messageWith(xml("x", { xmlns: "jabber:x:data", type: "form" }));

/** A moderator's answer to the request of `asker` for voice. */
function answer(room: Room, asker: Actor, allow: boolean): Element {
  const values = {
    "muc#role": "participant",
    "muc#jid": asker.jid,
    "muc#roomnick": asker.name,
    "muc#request_allow": allow,
  };
  return xml("message", { to: room.address }, submitForm(NS_VOICE_REQUEST, values));
}

test("a visitor's request for voice reaches the moderators as a form that names the visitor", {
  spec: "XEP-0045 §8.6",
  level: "SHOULD",
}, async ({ room, alice, bob }) => {
  await (await room.admit(bob, "visitor")).requestVoice();

  const message = await alice.next(APPROVAL_FORM, { after: bob, via: room });

  expect(message).toMatchXml(xml("message", { from: room.address }));
  const form = DataForm.find(message, NS_VOICE_REQUEST);
  expect(form?.value("muc#roomnick")).toBe("bob");
  expect(form?.value("muc#jid")).toBe(String(bob.jid));
  expect(form?.field("muc#request_allow")?.type).toBe("boolean");
});

test("a request for voice is not shown to other occupants, and grants nothing by itself", {
  spec: "XEP-0045 §7.13",
  level: "MUST",
}, async ({ room, bob, carol }) => {
  await room.admit(carol);

  await (await room.admit(bob, "visitor")).requestVoice();

  await room.nobodyGets(APPROVAL_FORM, { to: [bob, carol], after: bob });
  expect(await room.roleOf(bob)).toBe("visitor");
});

test("a moderator's approval grants voice", { spec: "XEP-0045 §8.6", level: "MUST" }, async ({ room, alice, bob }) => {
  await (await room.admit(bob, "visitor")).requestVoice();
  await alice.next(APPROVAL_FORM, { after: bob, via: room });

  await alice.send(answer(room, bob, true));

  await room.announces(bob, { role: "participant" }, { after: alice });
});

test("a moderator's refusal grants no voice", { spec: "XEP-0045 §8.6", level: "MUST" }, async ({
  room,
  alice,
  bob,
}) => {
  await (await room.admit(bob, "visitor")).requestVoice();
  await alice.next(APPROVAL_FORM, { after: bob, via: room });

  await alice.send(answer(room, bob, false));

  expect(await room.roleOf(bob)).toBe("visitor");
});

test("neither the visitor nor a participant can approve a request for voice", {
  spec: "XEP-0045 §8.6",
  level: "MUST",
}, async ({ room, bob, carol }) => {
  await room.admit(carol, "member");
  await (await room.admit(bob, "visitor")).requestVoice();

  for (const sender of [bob, carol]) await bounceOf(sender, answer(room, bob, true));

  expect(await room.roleOf(bob)).toBe("visitor");
});

test("an approval of voice does not demote a moderator", { spec: "XEP-0045 §8.6", level: "MUST" }, async ({
  room,
  alice,
  bob,
}) => {
  await room.configure({ moderated: true });
  await room.admit(bob, "moderator");

  await alice.send(answer(room, bob, true));

  expect(await room.roleOf(bob)).toBe("moderator");
});

// Each test first has the other node read what is about to change, since a node may keep what it has read.
import { expect } from "vitest";
import { needs, setUp } from "xmpp-integration/vitest";
import { OTHER_PASSWORD } from "../kit/accounts/passwords.ts";
import { block, NS_BLOCKING } from "../kit/blocking.ts";
import { test as pepTest, rule } from "../kit/pep/fixtures.ts";
import { follow, isHeard } from "../kit/pep/interest.ts";
import { answerTo } from "../kit/replies.ts";
import { bodiesOf, messageWith } from "../kit/rooms/stanzas.ts";
import { settle } from "../kit/settle.ts";
import { body } from "../kit/stanzas.ts";
import { chatWithId } from "../kit/stream-management.ts";
import { befriend, expectShown } from "../kit/subscriptions.ts";
import { test, tryLogin } from "./fixtures.ts";

const blocking = (section: string) =>
  ({ spec: `XEP-0191 §${section}`, level: "MUST", cluster: true, requires: { server: NS_BLOCKING } }) as const;

test("a block that is made on one node holds on another", blocking("3.3"), async ({ alice, bob, second }) => {
  const phone = await alice.login({ node: second });
  await bob.send(chatWithId(phone.jid, "before"));
  await setUp("bob reaches alice's other session", () => phone.next(messageWith(body("before"))));

  await alice.blocking.block(bob.jid.bare);
  await settle(alice, phone);

  await bob.send(chatWithId(phone.jid, "after"));
  await settle(bob, phone);
  await phone.none(messageWith(body("after")));
});

test("a block that is lifted on one node is gone on another", blocking("3.4"), async ({ alice, bob, second }) => {
  await block(alice, bob.jid.bare);
  const phone = await alice.login({ node: second });
  await bob.send(chatWithId(phone.jid, "before"));
  await settle(bob, phone);

  await alice.blocking.unblock(bob.jid.bare);
  await settle(alice, phone);

  await bob.send(chatWithId(phone.jid, "after"));
  await settle(bob, phone);
  expect(bodiesOf(await phone.all(messageWith())), "what the other session got").toEqual(["after"]);
});

test("a password that is changed on one node is the only one on another", { cluster: true }, async ({
  alice,
  bob,
  second,
}) => {
  await setUp("alice has logged in on the other node", () => alice.login({ node: second }));

  await setUp("alice has changed her password", () => alice.registration.changePassword(OTHER_PASSWORD), {
    optional: true,
  });
  await settle(alice, bob);

  expect(await tryLogin(second, alice), "what the old password gets").toBe("a refusal");
  expect(await tryLogin(second, alice, OTHER_PASSWORD), "what the new password gets").toBe("a login");
});

test("an account that is removed on one node is gone on another, with its session", { cluster: true }, async ({
  alice,
  bob,
  second,
}) => {
  const phone = await alice.login({ node: second });

  needs(!(await answerTo(alice.registration.remove())), "The server lets no user remove an account.");
  await Promise.all([alice.closed, phone.closed]);
  await settle(bob);

  expect(await tryLogin(second, alice), "what the password gets").toBe("a refusal");
});

test("a subscription that is ended on one node is gone on another", {
  spec: "RFC 6121 §3.2.2",
  level: "MUST",
  cluster: true,
}, async ({ alice, bob, second }) => {
  await befriend(alice, bob);
  const phone = await alice.login({ node: second });

  await alice.roster.deny(bob.jid);
  await settle(alice, bob, phone);

  await expectShown(phone, bob.jid.bare, "to");
  await expectShown(bob, alice.jid.bare, "from");
});

test("a vCard that is replaced on one node is the new one on another", {
  cluster: true,
  requires: { server: "vcard-temp" },
}, async ({ alice, bob }) => {
  for (const fullName of ["Alice Liddell", "Alice Hargreaves"]) {
    await alice.vcard.set({ fullName });
    await settle(alice, bob);

    expect((await bob.vcard.get(alice.jid.bare))?.fullName, "the name that bob reads").toBe(fullName);
  }
});

pepTest(
  "a contact on another node is notified of what it follows",
  { ...rule("XEP-0163 §4.3.2"), cluster: true },
  async ({ alice, bob, topic }) => {
    await follow(bob, topic);
    await befriend(bob, alice);

    // By now bob's own node has acted on what he follows.
    expect(await isHeard(bob, alice, 30), "whether bob is notified of any of 30 items").toBe(true);
  },
);

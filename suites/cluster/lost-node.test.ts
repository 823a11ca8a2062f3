// bob's node is killed. The tests share one cluster, and meet at each fault.
import { expect } from "vitest";
import { setUp } from "xmpp-integration/vitest";
import { OTHER_PASSWORD } from "../kit/accounts/passwords.ts";
import { enter } from "../kit/archives/states.ts";
import { groupchat, messageWith } from "../kit/rooms/stanzas.ts";
import { forget, settle } from "../kit/settle.ts";
import { body, unavailable } from "../kit/stanzas.ts";
import { chatWithId } from "../kit/stream-management.ts";
import { befriend } from "../kit/subscriptions.ts";
import { expectHeard, test as onCluster, tryLogin } from "./fixtures.ts";

const lost = { cluster: true, ownServer: "a lost node", timeout: 180_000 } as const;

const test = onCluster.extend({
  kill:
    ({ together, second }) =>
    () =>
      together(() => second.kill()),
  revive:
    ({ together, second }) =>
    () =>
      together(() => second.restart()),
});

test("a user whose node has died logs in on another, and is reached", lost, async ({ alice, bob, kill }) => {
  await kill();

  const again = await bob.login();
  await alice.send(chatWithId(bob.jid.bare, "Hello"));

  await again.next(messageWith(body("Hello")), { after: alice });
});

test("a message to a user whose node has died is kept for the next login", {
  ...lost,
  requires: { server: "msgoffline" },
}, async ({ alice, bob, kill }) => {
  await kill();

  await alice.send(chatWithId(bob.jid, "Hello"));
  await settle(alice);

  await (await bob.login()).next(messageWith(body("Hello")), { after: alice });
});

test("contacts are told that a user whose node has died is unavailable", {
  ...lost,
  spec: "RFC 6121 §4.5.2",
  level: "MUST",
}, async ({ alice, bob, kill }) => {
  await befriend(alice, bob);

  await kill();

  await settle(alice);
  expect((await alice.all(unavailable(bob.jid))).length, "how often alice is told").toBeGreaterThan(0);
});

test("a room lets go of an occupant whose node has died", lost, async ({ room, alice, bob, kill }) => {
  await enter(bob, room);
  await forget(bob, alice);

  await kill();

  // A service may find out only when it cannot deliver.
  await room.send("Anyone?");
  await alice.all(undefined, { via: room });
  expect([...room.occupants.keys()], "who is in the room").toEqual(["alice"]);
});

test(
  "an occupant of a room whose node has died is not left talking to nobody",
  lost,
  async ({ bobsRoom, alice, kill }) => {
    const { address, me } = await enter(alice, bobsRoom);
    await forget(alice);

    await kill();

    await alice.send(groupchat(address, body("Anyone?")));
    const news = await alice.all(({ attrs }) => [String(address), String(me)].includes(attrs.from ?? ""), {
      via: address,
    });
    expect(news.length > 0 ? "some" : "none", "the echo, the error or the notice that alice gets").toBe("some");
  },
);

test(
  "a persistent room whose node has died is entered on another, with its ban",
  lost,
  async ({ bobsRoom, alice, bob, kill }) => {
    await setUp("alice is banned", () => bobsRoom.ban(alice.jid.bare));
    await settle(bob, alice);

    await kill();

    await expect(alice.muc.join(bobsRoom.address, { nick: "alice" })).rejects.toBeStanzaError("forbidden");
    const again = await (await bob.login()).muc.join(bobsRoom.address, { nick: "bob" });
    expect(again.created, "whether entering created the room anew").toBe(false);
  },
);

test(
  "a node that is back knows the password that was changed without it",
  lost,
  async ({ alice, second, kill, revive }) => {
    await kill();
    await setUp("alice has changed her password", () => alice.registration.changePassword(OTHER_PASSWORD), {
      optional: true,
    });

    await revive();

    expect(await tryLogin(second, alice), "what the old password gets").toBe("a refusal");
    expect(await tryLogin(second, alice, OTHER_PASSWORD), "what the new password gets").toBe("a login");
  },
);

test("a node that is back reaches the sessions that stayed", lost, async ({ alice, bob, second, kill, revive }) => {
  await kill();
  await revive();

  const again = await bob.login({ node: second });
  await again.send(chatWithId(alice.jid, "Hello"));

  await alice.next(messageWith(body("Hello")), { after: again });
});

test(
  "a room that moved when its node died is still one room when that is back",
  lost,
  async ({ bobsRoom, alice, bob, second, kill, revive }) => {
    await kill();
    const room = await enter(alice, bobsRoom);

    await revive();

    const again = await bob.login({ node: second });
    await enter(again, room);
    await expectHeard(room, alice, again);
  },
);

// bob's node is cut off from the others. The tests share one cluster, and meet at each fault.
import { expect } from "vitest";
import { setUp } from "xmpp-integration/vitest";
import { OTHER_PASSWORD } from "../kit/accounts/passwords.ts";
import { enter } from "../kit/archives/states.ts";
import { messageWith } from "../kit/rooms/stanzas.ts";
import { comeBack, settle } from "../kit/settle.ts";
import { body, message } from "../kit/stanzas.ts";
import { chatWithId } from "../kit/stream-management.ts";
import { expectHeard, test as onCluster, tryLogin } from "./fixtures.ts";

const parted = { cluster: true, ownServer: "a partition", timeout: 180_000 } as const;

const test = onCluster.extend({
  part({ together, server, second }) {
    const rest = server.nodes.filter((node) => node !== second);
    return () => together(() => server.partition([second], rest));
  },
  heal:
    ({ together, server }) =>
    () =>
      together(() => server.heal()),
});

test("in a partition, users on one side still reach each other", parted, async ({ alice, actor, first, part }) => {
  const neighbour = await actor("carol", { node: first });

  await part();

  await alice.send(chatWithId(neighbour.jid, "Hello"));
  await neighbour.next(messageWith(body("Hello")), { after: alice });
});

test(
  "a message across a partition is bounced, or delivered once it has healed",
  parted,
  async ({ alice, bob, part, heal }) => {
    await part();
    await alice.send(chatWithId(bob.jid.bare, "Hello"));
    await settle(alice);

    await heal();

    await comeBack(bob);
    const bounces = await alice.all(message({ type: "error", id: "Hello" }));
    const copies = await bob.all(messageWith(body("Hello")));
    expect(bounces.length + copies.length > 0 ? "bounced or delivered" : "neither", "the message").toBe(
      "bounced or delivered",
    );
  },
);

test("after a partition, those who stayed online reach each other", parted, async ({ alice, bob, part, heal }) => {
  await part();
  await heal();

  await alice.send(chatWithId(bob.jid, "Hello"));

  await settle(alice, bob);
  await bob.next(messageWith(body("Hello")), { after: bob });
});

test(
  "after a partition, new sessions on the two sides reach each other",
  parted,
  async ({ alice, bob, first, second, part, heal }) => {
    await part();
    await heal();

    const [sender, recipient] = [await alice.login({ node: first }), await bob.login({ node: second })];
    await sender.send(chatWithId(recipient.jid, "Hello"));

    await settle(sender, recipient);
    await recipient.next(messageWith(body("Hello")), { after: recipient });
  },
);

test(
  "after a partition, a password that was changed on one side is the only one on the other",
  parted,
  async ({ alice, second, part, heal }) => {
    await setUp("alice has logged in on the other node", () => alice.login({ node: second }));
    await part();
    await setUp("alice has changed her password", () => alice.registration.changePassword(OTHER_PASSWORD), {
      optional: true,
    });

    await heal();

    expect(await tryLogin(second, alice), "what the old password gets").toBe("a refusal");
    expect(await tryLogin(second, alice, OTHER_PASSWORD), "what the new password gets").toBe("a login");
  },
);

test(
  "after a partition, a room is one room for those who enter it again",
  parted,
  async ({ bobsRoom, alice, bob, part, heal }) => {
    const room = await enter(alice, bobsRoom);
    await part();
    await heal();

    await setUp("both have entered again", () => Promise.all([room.rejoin(), bobsRoom.rejoin()]));

    await expectHeard(room, alice, bob);
  },
);

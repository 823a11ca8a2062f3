import { expect } from "vitest";
import { type Element, readDelay } from "xmpp-integration/client";
import type { Actor } from "xmpp-integration/vitest";
import { needs } from "xmpp-integration/vitest";
import { rule, test } from "../kit/pep/fixtures.ts";
import { follow, showInterest, untilHeard } from "../kit/pep/interest.ts";
import { type HostedNode, hostedNode } from "../kit/pubsub/hosted-node.ts";
import { entry } from "../kit/pubsub/requests.ts";
import { comeBack, forget, logOut, settle } from "../kit/settle.ts";
import { presence, status } from "../kit/stanzas.ts";
import { befriend, subscribe } from "../kit/subscriptions.ts";

const lastItem = rule("XEP-0163 §4.3.4");

/** Fails unless the actor has been sent the item with this id. More is the service's choice. */
async function expectLast(node: HostedNode, actor: Actor, id: string, cause?: Actor): Promise<void> {
  const ids = (await node.eventsFor(actor, cause)).flatMap(({ items }) => items.map((item) => item.id));
  expect(ids.includes(id) ? "sent" : "not sent", `the last item for ${actor.name}`).toBe("sent");
}

/** Bob follows the topic, and is unavailable while alice publishes. */
const returning = test.extend({
  away: async ({ contact, alice }) => {
    await contact.send(presence({ type: "unavailable" }));
    await forget(contact, alice);
    return {
      async comeBack(): Promise<void> {
        await forget(contact);
        await contact.send(presence());
        await settle(contact, ...(alice.isClosed ? [] : [alice]));
      },
    };
  },
});

returning("a contact who comes online is sent the last item", lastItem, async ({ away, node, bob }) => {
  await node.fill("old", "new");

  await away.comeBack();

  await expectLast(node, bob, "new");
});

returning(
  "a contact is sent the last item while the owner is offline",
  lastItem,
  async ({ away, node, alice, bob }) => {
    await node.fill("one");
    await logOut(alice);

    await away.comeBack();

    await expectLast(node, bob, "one", bob);
  },
);

returning("the last item comes with a delay stamp", rule("XEP-0060 §6.1.7", "SHOULD"), async ({ away, node, bob }) => {
  await node.fill("one");

  await away.comeBack();

  const [event] = await node.eventsFor(bob);
  needs(event, "The service did not send the last item, which another test judges.");
  expect(readDelay(event.stanza) ? "stamped" : "not stamped", "the last item").toBe("stamped");
});

returning(
  "a retracted item is not sent as the last one",
  rule("XEP-0060 §7.2.2", "MUST", "delete-items"),
  async ({ away, node, bob }) => {
    await node.fill("regretted");
    await node.retract("regretted");

    await away.comeBack();

    await node.expectTold(bob, []);
  },
);

returning(
  "a contact is not sent the last item of a private node",
  rule("XEP-0060 §9.1.2"),
  async ({ away, created, bob }) => {
    await created.arrange({ accessModel: "whitelist", sendLastItem: "on_sub_and_presence" });
    await created.fill("secret");

    await away.comeBack();

    await created.expectTold(bob, []);
  },
);

returning(
  "a contact is not sent the last item of a node that he does not follow",
  rule("XEP-0163 §4.2"),
  async ({ away, alice, bob, topic }) => {
    const other = hostedNode(alice.pep.node(`${topic}:other`), alice);
    await other.fill("one");

    await away.comeBack();

    await other.expectTold(bob, []);
  },
);

returning(
  "a node that is set never to send its last item does not",
  rule("XEP-0060 §4.3", "SHOULD", "publish-options"),
  async ({ away, node, bob }) => {
    await node.publish(entry(), { config: { persistItems: true, sendLastItem: "never" } });

    await away.comeBack();

    await node.expectTold(bob, []);
  },
);

test(
  "a change of status does not bring the last item again",
  rule("XEP-0163 §4.3.3"),
  async ({ node, alice, contact }) => {
    await node.fill("one");
    await node.eventsFor(contact);

    await contact.send(presence({}, status("Busy")));

    await settle(contact, alice);
    await node.expectTold(contact, []);
  },
);

test("the owner's new session is sent the last item", lastItem, async ({ node, phone }) => {
  await logOut(phone);
  await node.fill("one");
  const next = await phone.login({ presence: false });
  showInterest(next, node.name);

  await next.send(presence());

  await settle(next);
  await expectLast(node, next, "one");
});

test("the owner's device is sent the last item when it becomes available again", lastItem, async ({ node, phone }) => {
  await node.fill("one");
  await node.eventsFor(phone);

  await comeBack(phone);

  await expectLast(node, phone, "one");
});

test("a new contact is sent the last item", lastItem, async ({ node, alice, bob }) => {
  await node.fill("one");
  await follow(bob, node.name);
  await subscribe(alice, bob);
  await bob.roster.subscribe(alice.jid);
  await settle(bob, alice);

  await alice.roster.approve(bob.jid);

  await settle(alice, bob);
  await expectLast(node, bob, "one");
});

test("a new subscriber is sent the last item", lastItem, async ({ node, alice, bob }) => {
  await subscribe(bob, alice);
  await node.fill("one");

  await node.as(bob).subscribe({ jid: bob.jid });

  await settle(bob, alice);
  await expectLast(node, bob, "one");
});

test(
  "a contact is sent the last item once the server has learnt his capabilities",
  rule("XEP-0163 §4.3.3"),
  async ({ node, alice, bob }) => {
    await befriend(bob, alice);
    await node.fill("one");
    const laptop = await bob.login({ presence: false });
    const seen = laptop.collect((stanza) => laptop.pubsub.read(stanza)?.node === node.name);
    // His answers wait until the presence has been dealt with, as they would on any network.
    const held: Element[] = [];
    const release = laptop.intercept((stanza) =>
      stanza.attrs.type === "result" && held.push(stanza) ? null : undefined,
    );

    showInterest(laptop, node.name);
    await laptop.send(presence());
    await settle(laptop, alice);
    release();
    for (const answer of held) await laptop.send(answer);

    await untilHeard(laptop, alice);
    expect(seen.queued.length > 0 ? "sent" : "not sent", "the last item").toBe("sent");
  },
);

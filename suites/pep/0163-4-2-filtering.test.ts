import { expect } from "vitest";
import { xml } from "xmpp-integration/client";
import { rule, test } from "../kit/pep/fixtures.ts";
import { becomeContact, follow, timeToHear, tryToFollow, untilHeard } from "../kit/pep/interest.ts";
import { entry, notification } from "../kit/pubsub/requests.ts";
import { settle } from "../kit/settle.ts";
import { presence } from "../kit/stanzas.ts";
import { befriend } from "../kit/subscriptions.ts";

const filtering = rule("XEP-0163 §4.2");

test("a contact who follows a node is told", filtering, async ({ node, alice, bob }) => {
  // The fixture `contact` would fail in set-up on this very fault.
  await tryToFollow(bob, node.name);
  await befriend(bob, alice);
  await timeToHear(bob, alice);

  await node.publish(entry("news"), { id: "one" });

  const [event] = await node.eventsFor(bob);
  expect(event ? "told" : "not told", "the contact").toBe("told");
  expect(event?.stanza).toMatchXml(
    notification(xml("items", { node: node.name }, xml("item", { id: "one" }, entry("news")))),
  );
});

test("a contact who follows another node is not told", filtering, async ({ node, alice, bob }) => {
  await becomeContact(bob, alice, `${node.name}:other`);

  await node.publish(entry(), { id: "one" });

  await node.expectTold(bob, []);
});

test("a contact who announces no capabilities is not told", filtering, async ({ node, alice, bob }) => {
  await befriend(bob, alice);

  await node.publish(entry(), { id: "one" });

  await node.expectTold(bob, []);
});

test(
  "a contact who supports a namespace without asking for its events is not told",
  filtering,
  async ({ node, alice, bob }) => {
    bob.disco.addFeature(node.name);
    await becomeContact(bob, alice);

    await node.publish(entry(), { id: "one" });

    await node.expectTold(bob, []);
  },
);

test("the owner's device that does not follow a node is not told", filtering, async ({ node, alice, phone }) => {
  await follow(alice);

  await node.as(phone).publish(entry(), { id: "one" });

  await node.expectTold(alice, [], phone);
});

test("a contact who stops following is told no more", filtering, async ({ node, alice, contact }) => {
  await follow(contact);
  await untilHeard(contact, alice);

  await node.publish(entry(), { id: "one" });

  await node.expectTold(contact, []);
});

test("a contact who starts to follow in mid-session is told", filtering, async ({ node, alice, bob }) => {
  await becomeContact(bob, alice);
  await follow(bob, node.name);
  await untilHeard(bob, alice);

  await node.publish(entry(), { id: "one" });

  expect((await node.eventsFor(bob)).length > 0, "whether bob was told").toBe(true);
});

test("one device's interest does not subscribe a contact's other device", filtering, async ({ node, alice, bob }) => {
  await befriend(bob, alice);
  const laptop = await bob.login();
  await follow(bob, node.name);
  await untilHeard(bob, alice);

  await node.publish(entry(), { id: "one" });

  await node.expectTold(laptop, []);
});

test("a contact who has become unavailable is not told", rule("XEP-0163 §4.3.2"), async ({ node, alice, contact }) => {
  await contact.send(presence({ type: "unavailable" }));
  await settle(contact, alice);

  await node.publish(entry(), { id: "one" });

  await node.expectTold(contact, []);
});

test(
  "a contact is told of what a device publishes that has sent no presence",
  rule("XEP-0163 §3"),
  async ({ node, alice, contact }) => {
    const quiet = await alice.login({ presence: false });

    await node.as(quiet).publish(entry(), { id: "one" });

    await settle(quiet, alice);
    await node.expectTold(contact, ["item one"], quiet);
  },
);

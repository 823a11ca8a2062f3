import { expect } from "vitest";
import { xml } from "xmpp-integration/client";
import { setUp } from "xmpp-integration/vitest";
import { hostedNode } from "../kit/pubsub/hosted-node.ts";
import { answerIn, ask } from "../kit/pubsub/requests.ts";
import { having, test } from "./fixtures.ts";

const subscriptions = { spec: "XEP-0060 §5.6", level: "MUST", requires: having("retrieve-subscriptions") } as const;
const affiliations = { spec: "XEP-0060 §5.7", level: "MUST", requires: having("retrieve-affiliations") } as const;

test("a user's subscriptions are listed with node, address and state", subscriptions, async ({ node, bob }) => {
  await node.enrol(bob);

  const listed = await bob.pubsub.subscriptions(node.address);

  expect(
    listed.map((one) => `${one.node} ${one.jid.local} ${one.state}`),
    "bob's subscriptions",
  ).toEqual([`${node.name} ${bob.jid.local} subscribed`]);
});

test("the list has the subscriptions of a user's other resources", subscriptions, async ({ node, bob }) => {
  const phone = await bob.login({ resource: "phone" });
  await setUp("his phone is subscribed", () => node.as(phone).subscribe({ jid: phone.jid }));

  const listed = await bob.pubsub.subscriptions(node.address);

  expect(
    listed.map(({ jid }) => jid.resource),
    "the subscribed resources",
  ).toEqual(["phone"]);
});

test(
  "a user with no subscriptions gets an empty list, without those of others",
  subscriptions,
  async ({ node, bob, carol }) => {
    await node.enrol(carol);

    const list = answerIn(await ask(bob, node.address, "get", xml("subscriptions")), "subscriptions");

    expect(list?.getChildElements().length, "the number of entries").toBe(0);
  },
);

test("a user's subscriptions can be narrowed to one node", { ...subscriptions, level: "MAY" }, async ({
  node,
  alice,
  bob,
  unique,
}) => {
  const other = hostedNode(await alice.pubsub.create(node.address, { name: unique("other") }), alice);
  await other.arrange({ accessModel: "open" });
  await node.enrol(bob);
  await other.enrol(bob);

  const list = answerIn(
    await ask(bob, node.address, "get", xml("subscriptions", { node: node.name })),
    "subscriptions",
  );

  expect(list?.getChildElements().length, "the number of entries").toBe(1);
});

test("a subscription that has ended is not listed as current", subscriptions, async ({ node, bob }) => {
  await node.as(bob).unsubscribe(await node.enrol(bob));

  const states = (await bob.pubsub.subscriptions(node.address)).map(({ state }) => state);

  expect(
    states.filter((state) => state !== "none"),
    "the states",
  ).toEqual([]);
});

test("a user's affiliations are listed with their nodes", affiliations, async ({ node, bob, unique }) => {
  const own = await bob.pubsub.create(node.address, { name: unique("own") });
  await node.grant(bob, "publisher");

  const listed = await bob.pubsub.affiliations(node.address);

  expect(listed.map((one) => `${one.node} ${one.affiliation}`).sort(), "bob's affiliations").toEqual([
    `${node.name} publisher`,
    `${own.name} owner`,
  ]);
});

test("a user with no affiliations gets an empty list", affiliations, async ({ node, bob }) => {
  const list = answerIn(await ask(bob, node.address, "get", xml("affiliations")), "affiliations");

  expect(list?.getChildElements().length, "the number of entries").toBe(0);
});

test("a user's affiliations can be narrowed to one node", { ...affiliations, level: "MAY" }, async ({
  node,
  alice,
  unique,
}) => {
  await alice.pubsub.create(node.address, { name: unique("other") });

  const list = answerIn(
    await ask(alice, node.address, "get", xml("affiliations", { node: node.name })),
    "affiliations",
  );

  expect(list?.getChildElements().length, "the number of entries").toBe(1);
});

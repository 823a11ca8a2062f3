import { expect } from "vitest";
import { type PubsubNode, StanzaError, xml } from "xmpp-integration/client";
import { needs } from "xmpp-integration/vitest";
import { citing } from "../kit/citing.ts";
import { detailOf, expectAnswer } from "../kit/pubsub/refusals.ts";
import { answerIn, ask, entry, NS_PUBSUB } from "../kit/pubsub/requests.ts";
import { answerTo } from "../kit/replies.ts";
import { subscribe } from "../kit/subscriptions.ts";
import { refused } from "./cases.ts";
import { having, test } from "./fixtures.ts";

const section = citing("XEP-0060 §6.5.", { requires: having("retrieve-items", "persistent-items") });
const idsOf = (items: readonly { id: string | undefined }[]): (string | undefined)[] =>
  items.map(({ id }) => id).sort();

test("anyone can fetch the items of an open node", section("1", "SHOULD"), async ({ node, bob }) => {
  await node.fill("one");

  expect(idsOf(await node.as(bob).items()), "the items").toEqual(["one"]);
});

test(
  "the owner's contact can fetch the items of a presence node",
  section("1", "SHOULD"),
  async ({ node, alice, bob }) => {
    await node.arrange({ accessModel: "presence" });
    await node.fill("one");
    await subscribe(bob, alice);

    expect(idsOf(await node.as(bob).items()), "the items").toEqual(["one"]);
  },
);

for (const accessModel of ["presence", "roster", "authorize", "whitelist"] as const) {
  test(`the owner can fetch items under the model ${accessModel}`, section("1"), async ({ node }) => {
    await node.arrange({ accessModel });
    await node.fill("one");

    await node.expectItems(["one"]);
  });
}

test("a publisher can fetch items without a subscription", { ...section("1"), spec: "XEP-0060 §12.12" }, async ({
  node,
  bob,
}) => {
  await node.arrange({ accessModel: "whitelist" });
  await node.fill("one");
  await node.grant(bob, "publisher");

  expect(idsOf(await node.as(bob).items()), "the items").toEqual(["one"]);
});

test("all items are returned with their payloads", section("3", "SHOULD"), async ({ node, bob }) => {
  await node.fill("a", "b", "c");

  const result = await ask(bob, node.address, "get", xml("items", { node: node.name }));

  const items = ["a", "b", "c"].map((id) => xml("item", { id }, entry(id)));
  expect(answerIn(result, "items")).toMatchXml(xml("items", { xmlns: NS_PUBSUB, node: node.name }, items));
});

test("the payload that a notification withheld can be fetched by id", section("6", "MAY"), async ({ node, bob }) => {
  await node.arrange({ deliverPayloads: false });
  await node.fill("one");

  const [item] = await node.as(bob).items({ ids: ["one"] });

  expect(item?.payload?.text(), "the payload").toBe("one");
});

test("several items can be fetched by id at once", section("6"), async ({ node, bob }) => {
  await node.fill("a", "b", "c");

  expect(idsOf(await node.as(bob).items({ ids: ["a", "c"] })), "the items").toEqual(["a", "c"]);
});

/** The ids that a limit leaves of a node's items. A service need not take a limit (§6.5.7). */
async function newest(node: PubsubNode, max: number, all: number): Promise<(string | undefined)[]> {
  const items = await node.items({ max });
  needs(items.length !== all, "The service ignores a limit on the number of items.");
  return idsOf(items);
}

test("a limit gives the newest items", section("7", "SHOULD"), async ({ node, bob }) => {
  await node.fill("c", "a", "d", "b");

  expect(await newest(node.as(bob), 2, 4), "the items").toEqual(["b", "d"]);
});

test("an item that is published again counts as the newest", section("7", "SHOULD"), async ({ node, bob }) => {
  await node.fill("a", "b", "a");

  expect(await newest(node.as(bob), 1, 2), "the items").toEqual(["a"]);
});

test("a limit above the number of items gives them all", section("7", "SHOULD"), async ({ node, bob }) => {
  await node.fill("a", "b");

  expect(idsOf(await node.as(bob).items({ max: 5 })), "the items").toEqual(["a", "b"]);
});

test("one item can be fetched by id", section("8", "MAY"), async ({ node, bob }) => {
  await node.fill("a", "b", "c");

  expect(idsOf(await node.as(bob).items({ ids: ["b"] })), "the items").toEqual(["b"]);
});

test("a whitelist does not give a stranger an item whose id he knows", section("1"), async ({ node, bob }) => {
  await node.arrange({ accessModel: "whitelist" });
  await node.fill("secret");

  await expectAnswer(node.as(bob).items({ ids: ["secret"] }), "refused");
});

for (const [number, accessModel, error] of [
  ["9.3", "authorize", { condition: "not-authorized", advised: "not-subscribed" }],
  ["9.6", "presence", { condition: "not-authorized", advised: "presence-subscription-required" }],
  ["9.7", "roster", { condition: "not-authorized", advised: "not-in-roster-group" }],
  ["9.8", "whitelist", { condition: "not-allowed", detail: "closed-node" }],
] as const) {
  refused(
    `a stranger's request for items under the model ${accessModel}`,
    { ...section(number), ...error, given: ({ node }) => node.arrange({ accessModel }) },
    ({ node, bob }) => node.as(bob).items(),
  );
}

test("a transient node gives its last item, or says that it keeps none", section("9.4"), async ({ node, bob }) => {
  await node.arrange({ persistItems: false });
  await node.fill("one");

  const answer = await answerTo(node.as(bob).items());

  const seen =
    answer instanceof StanzaError ? `${answer.condition} with ${detailOf(answer)}` : `the items [${idsOf(answer)}]`;
  expect(seen, "the answer").toBeOneOf([
    "the items [one]",
    "feature-not-implemented with unsupported persistent-items",
  ]);
});

refused(
  "an outcast's request for items",
  { ...section("9.10"), condition: "forbidden", given: ({ node, bob }) => node.grant(bob, "outcast") },
  ({ node, bob }) => node.as(bob).items(),
);

refused(
  "a request for the items of a node that does not exist",
  { ...section("9.11", "SHOULD"), condition: "item-not-found" },
  ({ missing }) => missing.items(),
);

test("an empty node gives an empty list", section("9.12", "SHOULD"), async ({ node, bob }) => {
  const list = answerIn(await ask(bob, node.address, "get", xml("items", { node: node.name })), "items");

  expect(list?.getChildElements().length, "the number of items").toBe(0);
});

test("an id that no item has gives an empty list", section("9.12", "SHOULD"), async ({ node, bob }) => {
  await node.fill("one");

  expect(idsOf(await node.as(bob).items({ ids: ["other"] })), "the items").toEqual([]);
});

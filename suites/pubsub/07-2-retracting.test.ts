import { type Element, type PubsubNode, xml } from "xmpp-integration/client";
import type { Actor } from "xmpp-integration/vitest";
import { citing } from "../kit/citing.ts";
import { ask } from "../kit/pubsub/requests.ts";
import { answerTo } from "../kit/replies.ts";
import { refused } from "./cases.ts";
import { having, test } from "./fixtures.ts";

const section = citing("XEP-0060 §7.2.", { requires: having("delete-items") });
const retract = (node: PubsubNode, actor: Actor, attrs: object, item?: Element): Promise<Element> =>
  ask(actor, node.address, "set", xml("retract", { node: node.name, ...attrs }, item));

test("a retracted item is gone, and the others stay", section("2"), async ({ node }) => {
  await node.fill("a", "b", "c");

  await node.retract("b");

  await node.expectItems(["a", "c"]);
});

for (const notify of ["true", "1"]) {
  test(`subscribers are told of a retraction with notify ${notify}`, section("2.1"), async ({ node, alice, bob }) => {
    await node.fill("one");
    await node.enrol(bob);

    await retract(node, alice, { notify }, xml("item", { id: "one" }));

    await node.expectTold(bob, ["retract one"]);
  });
}

test("a request to notify counts where the node would not by itself", section("2.1"), async ({ node, bob }) => {
  await node.arrange({ "pubsub#notify_retract": false });
  await node.fill("one");
  await node.enrol(bob);

  await node.retract("one", { notify: true });

  await node.expectTold(bob, ["retract one"]);
});

test("a node that is set to tell of retractions does so unasked", {
  ...section("2.1"),
  spec: "XEP-0060 §16.4.4",
  level: "SHOULD",
}, async ({ node, alice, bob }) => {
  await node.arrange({ "pubsub#notify_retract": true });
  await node.fill("one");
  await node.enrol(bob);

  await retract(node, alice, {}, xml("item", { id: "one" }));

  await node.expectTold(bob, ["retract one"]);
});

test("a retracted item is not sent as the last one", section("2"), async ({ node, bob }) => {
  await node.arrange({ sendLastItem: "on_sub" });
  await node.fill("regretted");
  await node.retract("regretted");

  await node.as(bob).subscribe();

  await node.expectTold(bob, [], bob);
});

refused(
  "a stranger's retraction",
  { ...section("3.1"), condition: "forbidden", given: ({ node }) => node.fill("one") },
  ({ node, bob }) => node.as(bob).retract("one"),
);

// A service may let any publisher retract any item. Only the table of affiliations says that a stranger is none.
test("where anyone may publish, a stranger cannot retract the owner's item", {
  ...section("3.1", "SHOULD"),
  spec: "XEP-0060 §4.1",
}, async ({ node, bob }) => {
  await node.arrange({ publishModel: "open" });
  await node.fill("hers");

  await answerTo(node.as(bob).retract("hers"));

  await node.expectItems(["hers"]);
});

refused(
  "a retraction at a node that does not exist",
  { ...section("3.2"), condition: "item-not-found" },
  ({ missing }) => missing.retract("one"),
);

refused(
  "the retraction of an item that does not exist",
  { ...section("3.2"), condition: "item-not-found", given: ({ node }) => node.fill("one") },
  ({ node }) => node.retract("other"),
);

refused(
  "a retraction that names no node",
  { ...section("3.3"), condition: "bad-request", advised: "nodeid-required" },
  ({ node, alice }) => retract(node, alice, { node: undefined }, xml("item", { id: "one" })),
);

refused(
  "a retraction with no item",
  { ...section("3.4"), condition: "bad-request", advised: "item-required" },
  ({ node, alice }) => retract(node, alice, {}),
);

refused(
  "a retraction whose item has no id",
  { ...section("3.4"), condition: "bad-request", advised: "item-required" },
  ({ node, alice }) => retract(node, alice, {}, xml("item")),
);

refused(
  "a retraction at a transient node without payloads",
  {
    ...section("3.5"),
    condition: "feature-not-implemented",
    detail: "unsupported persistent-items",
    given: ({ node }) => node.arrange({ persistItems: false, deliverPayloads: false }),
  },
  ({ node }) => node.retract("one"),
);

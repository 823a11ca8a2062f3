import { expect } from "vitest";
import { type Element, xml } from "xmpp-integration/client";
import { type Actor, setUp } from "xmpp-integration/vitest";
import type { HostedNode } from "../kit/pubsub/hosted-node.ts";
import { detailOf } from "../kit/pubsub/refusals.ts";
import { ask, NS_OWNER, NS_PUBSUB } from "../kit/pubsub/requests.ts";
import { expectOneReplyEach } from "../kit/replies.ts";
import { refusalOf } from "../kit/rooms/outcomes.ts";
import { test } from "./fixtures.ts";

type Request = (node: HostedNode, alice: Actor, bob: Actor) => Promise<unknown>;

/** Optional requests: the section that words their refusal, and the features that it may name. */
const OPTIONAL: [what: string, section: string, features: string[], Request][] = [
  [
    "a request for one's affiliations",
    "5.7",
    ["retrieve-affiliations"],
    (node, alice) => alice.pubsub.affiliations(node.address),
  ],
  [
    "a request for subscription options",
    "6.3.4.6",
    ["subscription-options"],
    async (node, _alice, bob) => {
      const { jid, subid } = await node.as(bob).subscribe();
      return ask(bob, node.address, "get", xml("options", { node: node.name, jid, subid }));
    },
  ],
  [
    "a request for default subscription options",
    "6.4.3.2",
    ["retrieve-default-sub", "subscription-options"],
    (node, alice) => ask(alice, node.address, "get", xml("default", { node: node.name })),
  ],
  ["a request for the list of subscribers", "8.8.1.3.1", ["manage-subscriptions"], (node) => node.listSubscriptions()],
  [
    "a grant of publish-only",
    "8.9.2.3.2",
    ["publish-only-affiliation"],
    async (node, _alice, bob) => {
      await setUp("the service manages affiliations", () => node.listAffiliations(), { optional: true });
      return node.setAffiliation(bob.jid.bare, "publish-only");
    },
  ],
];

for (const [what, section, names, request] of OPTIONAL) {
  test(`${what} is granted, or refused as unsupported`, { spec: `XEP-0060 §${section}`, level: "MUST" }, async ({
    node,
    alice,
    bob,
  }) => {
    const error = await refusalOf(request(node, alice, bob));

    const seen = error ? [error.condition, detailOf(error)].filter(Boolean).join(" with ") : "granted";
    expect(seen, "the answer").toBeOneOf([
      "granted",
      ...names.map((name) => `feature-not-implemented with unsupported ${name}`),
    ]);
  });
}

test("every odd request gets one reply", { spec: "RFC 6120 §8.2.3", level: "MUST" }, async ({ node, alice }) => {
  const user = (...children: Element[]) => xml("pubsub", { xmlns: NS_PUBSUB }, children);
  const owner = (name: string, ...children: Element[]) =>
    xml("pubsub", { xmlns: NS_OWNER }, xml(name, { node: node.name }, children));

  await expectOneReplyEach(alice, node.address, {
    empty: ["get", user()],
    unknown: ["set", user(xml("unknown"))],
    "publish-as-get": ["get", user(xml("publish", { node: node.name }))],
    "items-as-set": ["set", user(xml("items", { node: node.name }))],
    "limit-no-number": ["get", user(xml("items", { node: node.name, max_items: "many" }))],
    "limit-negative": ["get", user(xml("items", { node: node.name, max_items: "-1" }))],
    "item-without-id": ["get", user(xml("items", { node: node.name }, xml("item")))],
    "malformed-subscriber": ["set", user(xml("subscribe", { node: node.name, jid: "@" }))],
    "configure-no-form": ["set", owner("configure")],
    "no-affiliations": ["set", owner("affiliations")],
    "malformed-affiliate": ["set", owner("affiliations", xml("affiliation", { jid: "@", affiliation: "member" }))],
    "no-subscriptions": ["set", owner("subscriptions")],
  });
});

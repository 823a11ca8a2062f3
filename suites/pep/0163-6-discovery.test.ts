import { expect } from "vitest";
import { type PubsubNode, xml } from "xmpp-integration/client";
import { type Actor, setUp } from "xmpp-integration/vitest";
import { rule, test } from "../kit/pep/fixtures.ts";
import { expectNotListed } from "../kit/pubsub/listing.ts";
import { entry, NS_PUBSUB } from "../kit/pubsub/requests.ts";
import { answerTo } from "../kit/replies.ts";
import { befriend } from "../kit/subscriptions.ts";

const nodesSeenBy = async (actor: Actor, node: PubsubNode): Promise<string> => {
  const listed = await answerTo(actor.disco.items(node.address));
  return Array.isArray(listed) && listed.some((item) => item.node === node.name) ? "listed" : "not listed";
};

test("an account that takes items says that it is a service", { spec: "XEP-0163 §6.1", level: "MUST" }, async ({
  node,
  alice,
}) => {
  await setUp("the account takes items", () => node.publish(entry()), { optional: true });

  const { stanza } = await alice.disco.info(alice.jid.bare);

  expect(stanza.getChild("query")).toMatchXml(xml("query", {}, xml("identity", { category: "pubsub", type: "pep" })));
});

for (const [feature, spec, level] of [
  ["auto-create", "XEP-0163 §6.1", "MUST"],
  ["auto-subscribe", "XEP-0163 §6.1", "MUST"],
  ["filtered-notifications", "XEP-0163 §6.1", "MUST"],
  ["last-published", "XEP-0163 §6.1", "MUST"],
  ["publish-options", "XEP-0163 §3", "SHOULD"],
] as const) {
  test(`an account advertises ${feature}`, rule(spec, level), async ({ alice }) => {
    expect(await alice.disco.supports(alice.jid.bare, `${NS_PUBSUB}#${feature}`), "whether it is advertised").toBe(
      true,
    );
  });
}

test("the owner finds her private node", rule("XEP-0163 §5"), async ({ created, alice }) => {
  await created.arrange({ accessModel: "whitelist" });

  expect(await nodesSeenBy(alice, created), "the node").toBe("listed");
});

for (const [who, accessModel, wanted] of [
  ["a contact", "presence", "listed"],
  ["a contact", "roster", "not listed"],
  ["a contact", "whitelist", "not listed"],
  ["a stranger", "presence", "not listed"],
  ["a stranger", "whitelist", "not listed"],
] as const) {
  // §6.2 only limits the list. That there is one is among the duties of §5.
  const options = rule(wanted === "listed" ? "XEP-0163 §5" : "XEP-0163 §6.2");
  test(`to ${who}, a ${accessModel} node is ${wanted}`, options, async ({ created, alice, bob }) => {
    if (who === "a contact") await befriend(bob, alice);
    await created.arrange({ accessModel });
    await created.fill("one");

    expect(await nodesSeenBy(bob, created), "the node").toBe(wanted);
  });
}

test("a private node's list of items shows a contact no payload", {
  ...rule("XEP-0060 §14.3"),
  id: "a-private-node-does-not-list-its-items-to-a-contact",
}, async ({ created, alice, bob }) => {
  await befriend(bob, alice);
  await created.arrange({ accessModel: "whitelist" });

  await expectNotListed(created, bob);
});

test(
  "the domain says that its accounts are services that heed preconditions",
  rule("XEP-0223 §5", "MUST", "publish-options"),
  async ({ alice, server }) => {
    const { stanza } = await alice.disco.info(server.domain);

    const wanted = [
      xml("identity", { category: "pubsub", type: "pep" }),
      xml("feature", { var: `${NS_PUBSUB}#publish-options` }),
    ];
    expect(stanza.getChild("query")).toMatchXml(xml("query", {}, wanted));
  },
);

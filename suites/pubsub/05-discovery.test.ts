import { expect } from "vitest";
import { xml } from "xmpp-integration/client";
import { type Actor, needs, setUp } from "xmpp-integration/vitest";
import type { HostedNode } from "../kit/pubsub/hosted-node.ts";
import { expectNotListed } from "../kit/pubsub/listing.ts";
import { entry, NS_PUBSUB } from "../kit/pubsub/requests.ts";
import { refused } from "./cases.ts";
import { having, test } from "./fixtures.ts";

test("the service says that it is one", { spec: "XEP-0060 §5.1", level: "MUST" }, async ({ alice, service }) => {
  const { stanza } = await alice.disco.info(service);

  expect(stanza.getChild("query")).toMatchXml(
    xml("query", {}, xml("identity", { category: "pubsub", type: "service" })),
  );
});

test("the service advertises the protocol's namespace", { spec: "XEP-0060 §5.1", level: "SHOULD" }, async ({
  alice,
  service,
}) => {
  expect(await alice.disco.supports(service, NS_PUBSUB), "whether it is advertised").toBe(true);
});

/** Features that a service shows by granting a request, and must then advertise. */
const SHOWN_BY: [feature: string, section: string, request: (node: HostedNode, alice: Actor) => Promise<unknown>][] = [
  ["publish", "7.1.1", (node) => node.publish(entry())],
  ["subscribe", "5.1", (node) => node.subscribe()],
  ["retrieve-items", "5.1", (node) => node.items()],
  ["purge-nodes", "5.1", (node) => node.purge()],
  ["delete-nodes", "5.1", (node) => node.delete()],
  ["config-node", "5.1", (node) => node.getConfig()],
  ["modify-affiliations", "5.1", (node) => node.listAffiliations()],
  ["manage-subscriptions", "5.1", (node) => node.listSubscriptions()],
  ["retrieve-subscriptions", "5.1", (node, alice) => alice.pubsub.subscriptions(node.address)],
  ["retrieve-affiliations", "5.1", (node, alice) => alice.pubsub.affiliations(node.address)],
  ["instant-nodes", "5.1", (node, alice) => alice.pubsub.create(node.address)],
  ["auto-create", "7.1.4", (node, alice) => alice.pubsub.node(node.address, `${node.name}-new`).publish(entry())],
];

for (const [feature, section, request] of SHOWN_BY) {
  test(`a service that grants ${feature} advertises it`, { spec: `XEP-0060 §${section}`, level: "MUST" }, async ({
    fresh,
    alice,
    service,
  }) => {
    await setUp(`the service grants ${feature}`, () => request(fresh, alice), { optional: true });

    expect(await alice.disco.supports(service, `${NS_PUBSUB}#${feature}`), "whether it is advertised").toBe(true);
  });
}

/** What XEP-0030 gives as an example of a list that need not be sent whole. */
const LARGE_LIST = 20;

test("the service lists an open node", { spec: "XEP-0060 §5.2", level: "SHOULD" }, async ({ node, bob }) => {
  const all = await bob.disco.items(node.address);

  const listed = all.filter((item) => item.node === node.name);
  needs(listed.length > 0 || all.length <= LARGE_LIST, "The service has so many nodes that it may list only some.");
  expect(
    listed.filter(({ jid }) => jid.equals(node.address)).length,
    "the number of entries for the node at the service",
  ).toBe(1);
});

test("the service no longer lists a deleted node", { spec: "XEP-0060 §5.2", level: "SHOULD" }, async ({
  node,
  bob,
}) => {
  const entries = async () => (await bob.disco.items(node.address)).filter((item) => item.node === node.name).length;
  needs(await setUp("the service lists nodes", entries, { optional: true }), "The service does not list the node.");

  await node.delete();

  expect(await entries(), "the number of entries for the node").toBe(0);
});

test("a node says that it is a leaf", { spec: "XEP-0060 §5.3", level: "MUST" }, async ({ node, bob }) => {
  const { stanza } = await bob.disco.info(node.address, { node: node.name });

  const identity = xml("identity", { category: "pubsub", type: "leaf" });
  expect(stanza.getChild("query")).toMatchXml(xml("query", { node: node.name }, identity));
});

refused(
  "a question about a node that does not exist",
  { spec: "XEP-0030 §7", level: "SHOULD", condition: "item-not-found" },
  ({ missing, bob }) => bob.disco.info(missing.address, { node: missing.name }),
);

test("a node's metadata show its settings", {
  spec: "XEP-0060 §5.4",
  level: "SHOULD",
  requires: having("meta-data"),
}, async ({ node, bob }) => {
  await node.arrange({ title: "Weather" });

  const { forms } = await bob.disco.info(node.address, { node: node.name });

  const metadata = forms.find(({ formType }) => formType === `${NS_PUBSUB}#meta-data`);
  expect(metadata?.value("pubsub#title"), "the title in the metadata").toBe("Weather");
});

test("a node lists its items by id, and not as nodes", { spec: "XEP-0060 §5.5", level: "MUST" }, async ({
  node,
  bob,
}) => {
  await node.fill("one", "two");

  const listed = await setUp("the node lists its items", () => bob.disco.items(node.address, { node: node.name }), {
    optional: true,
  });

  needs(listed.length > 0, "The node does not list its items.");
  expect(listed.map(({ name }) => name).sort(), "the names").toEqual(["one", "two"]);
  expect(
    listed.flatMap((item) => item.node ?? []),
    "the node attributes",
  ).toEqual([]);
});

test("a whitelist's list of items shows a stranger no payload", {
  id: "a-whitelist-does-not-list-its-items-to-a-stranger",
  spec: "XEP-0060 §14.3",
  level: "MUST",
}, async ({ node, bob }) => {
  await node.arrange({ accessModel: "whitelist" });

  await expectNotListed(node, bob);
});

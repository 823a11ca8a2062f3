import { expect } from "vitest";
import { xml } from "xmpp-integration/client";
import { expectAnswer } from "../kit/pubsub/refusals.ts";
import { ask, formOf } from "../kit/pubsub/requests.ts";
import { answerTo } from "../kit/replies.ts";
import { refused } from "./cases.ts";
import { having, test } from "./fixtures.ts";

const section = (number: string, ...more: string[]) =>
  ({ spec: `XEP-0060 §8.1.${number}`, level: "MUST", requires: having("create-nodes", ...more) }) as const;

// The text takes this for granted, and has no keyword for it.
test("the creator of a node is its only owner", { ...section("2", "modify-affiliations"), level: "MAY" }, async ({
  fresh,
  alice,
}) => {
  const listed = await fresh.listAffiliations();

  expect(
    listed.map(({ jid, affiliation }) => `${jid.local} ${affiliation}`),
    "the affiliations",
  ).toEqual([`${alice.jid.local} owner`]);
});

refused("creating one's node again", { ...section("1"), condition: "conflict" }, ({ node, alice }) =>
  alice.pubsub.create(node.address, { name: node.name }),
);

test("creating another's node again does not take it over", section("1"), async ({ node, bob }) => {
  await node.fill("hers");

  await answerTo(bob.pubsub.create(node.address, { name: node.name }));

  await expectAnswer(node.as(bob).getConfig(), "refused");
  await node.expectItems(["hers"]);
});

// These two ask for `fresh`, which is unsupported where users may not create nodes.
test(
  "an instant node is named in the result, and exists under that name",
  section("1", "instant-nodes"),
  async ({ fresh: _, alice, service }) => {
    const node = await alice.pubsub.create(service);

    await expectAnswer(alice.disco.info(service, { node: node.name }), "granted");
  },
);

test("instant nodes have names of their own", { ...section("1", "instant-nodes"), level: "SHOULD" }, async ({
  fresh: _,
  alice,
  service,
}) => {
  const nodes = await Promise.all([1, 2, 3].map(() => alice.pubsub.create(service)));

  expect(new Set(nodes.map(({ name }) => name)).size, "the number of different names").toBe(3);
});

refused(
  "a node with an access model that does not exist",
  { ...section("2", "create-and-configure"), condition: "not-acceptable", detail: "unsupported-access-model" },
  ({ missing, alice }) =>
    alice.pubsub.create(missing.address, { name: missing.name, config: { "pubsub#access_model": "x-unknown" } }),
);

test("a node has the settings that it was created with", {
  ...section("3", "create-and-configure"),
  level: "SHOULD",
}, async ({ fresh, alice, service, unique }) => {
  const config = { accessModel: "whitelist", publishModel: "subscribers" } as const;
  await fresh.needsOffered(config);

  const node = await alice.pubsub.create(service, { name: unique("node"), config });

  const form = await node.getConfig();
  expect([form.value("pubsub#access_model"), form.value("pubsub#publish_model")], "the models").toEqual([
    "whitelist",
    "subscribers",
  ]);
});

refused(
  "a creation whose settings name a node",
  { ...section("3", "create-and-configure"), condition: "bad-request" },
  ({ missing, alice }) =>
    ask(
      alice,
      missing.address,
      "set",
      xml("create", { node: missing.name }),
      xml("configure", { node: missing.name }, formOf("node_config", {})),
    ),
);

refused(
  "a creation whose settings come first",
  { ...section("3", "create-and-configure"), condition: "bad-request" },
  ({ missing, alice }) =>
    ask(
      alice,
      missing.address,
      "set",
      xml("configure", {}, formOf("node_config", {})),
      xml("create", { node: missing.name }),
    ),
);

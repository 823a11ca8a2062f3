import { expect } from "vitest";
import { type NodeAffiliation, type PubsubNode, xml } from "xmpp-integration/client";
import { type Actor, setUp } from "xmpp-integration/vitest";
import { expectAnswer } from "../kit/pubsub/refusals.ts";
import { askAsOwner, entry, formOf } from "../kit/pubsub/requests.ts";
import { answerTo } from "../kit/replies.ts";
import { having, test } from "./fixtures.ts";

const spec = "XEP-0060 §4.1";

const ACTIONS = {
  subscribe: (node: PubsubNode) => node.subscribe(),
  "fetch items": async (node: PubsubNode) => {
    // A whitelist may serve its subscribers only (§6.5.1).
    await answerTo(node.subscribe());
    return node.items();
  },
  publish: (node: PubsubNode) => node.publish(entry(), { id: "new" }),
  "retract the owner's item": (node: PubsubNode) => node.retract("old"),
  "purge the node": (node: PubsubNode) => node.purge(),
  "configure the node": (node: PubsubNode, actor: Actor) =>
    askAsOwner(
      actor,
      node.address,
      "set",
      xml("configure", { node: node.name }, formOf("node_config", { "pubsub#max_items": 5 })),
    ),
  "delete the node": (node: PubsubNode) => node.delete(),
};

const FEATURES: Record<string, string[]> = {
  "retract the owner's item": ["delete-items"],
  "purge the node": ["purge-nodes"],
};

/** The spec's table, with a column for each action. `-` is left to the service, or to the access model. */
const TABLE: [NodeAffiliation, someone: string, cells: string][] = [
  ["owner", "a second owner", "yes yes yes yes yes yes yes"],
  ["publisher", "a publisher", "yes yes yes - - no no"],
  ["publish-only", "a publish-only entity", "no no yes - no no no"],
  ["member", "a member", "yes yes no no no no no"],
  ["none", "an unaffiliated user", "yes - no no no no no"],
  ["outcast", "an outcast", "no no no no no no no"],
];

const featureOf = (...affiliations: string[]): string[] =>
  affiliations.filter((name) => !["owner", "none"].includes(name)).map((name) => `${name}-affiliation`);

for (const [affiliation, someone, cells] of TABLE) {
  for (const [column, [action, act]] of Object.entries(ACTIONS).entries()) {
    const cell = cells.split(" ")[column];
    if (cell === "-") continue;
    const requires = having("modify-affiliations", ...featureOf(affiliation), ...(FEATURES[action] ?? []));
    // Each action's section demands the refusals. Of the grants, only an owner's fetch has a keyword (§6.5.1).
    // What sets publish-only apart from a publisher stands only in the table, and its note says SHOULD.
    const isTableOnly = affiliation === "publish-only" && !["configure the node", "delete the node"].includes(action);
    const isBinding = (cell === "no" && !isTableOnly) || (affiliation === "owner" && action === "fetch items");
    const level = isBinding ? "MUST" : "SHOULD";
    test(`${someone} ${cell === "yes" ? "may" : "may not"} ${action}`, { spec, level, requires }, async ({
      node,
      bob,
    }) => {
      // On an open node, a yes would not show that it is the affiliation that lets someone in.
      if (!["none", "outcast"].includes(affiliation)) await node.arrange({ accessModel: "whitelist" });
      await node.fill("old");
      if (affiliation !== "none") await node.grant(bob, affiliation);

      await expectAnswer(act(node.as(bob), bob), cell === "yes" ? "granted" : "refused");
      if (cell === "no") await node.expectItems(["old"]);
    });
  }
}

for (const affiliation of ["publisher", "publish-only"] as const) {
  test(`someone who is ${affiliation} may retract their own item`, {
    spec,
    level: "SHOULD",
    requires: having("delete-items", ...featureOf(affiliation)),
  }, async ({ node, bob }) => {
    await node.grant(bob, affiliation);
    await setUp("bob has published", () => node.as(bob).publish(entry(), { id: "his" }));

    await expectAnswer(node.as(bob).retract("his"), "granted");
    await node.expectItems([]);
  });
}

test("a publish-only entity may not retract another's item", {
  spec,
  level: "SHOULD",
  requires: having("delete-items", "publish-only-affiliation"),
}, async ({ node, bob }) => {
  await node.fill("hers");
  await node.grant(bob, "publish-only");

  await expectAnswer(node.as(bob).retract("hers"), "refused");
});

test("an affiliation holds for every resource of an account", {
  spec,
  level: "MUST",
  requires: having("publisher-affiliation"),
}, async ({ node, bob }) => {
  await node.grant(bob, "publisher");

  await expectAnswer(node.as(await bob.login()).publish(entry()), "granted");
});

test("a ban given to a full address holds for the whole account", {
  spec,
  level: "MUST",
  requires: having("outcast-affiliation"),
}, async ({ node, bob }) => {
  await setUp("the service takes a full address", () => node.setAffiliation(bob.jid, "outcast"), { optional: true });

  await expectAnswer(node.as(await bob.login()).subscribe(), "refused");
});

test("a node belongs to every resource of its creator", { spec, level: "MUST" }, async ({ node, alice }) => {
  await expectAnswer(node.as(await alice.login()).delete(), "granted");
});

const CHANGES: Partial<Record<NodeAffiliation, NodeAffiliation[]>> = {
  outcast: ["none", "member", "publisher", "owner"],
  none: ["outcast", "member", "publisher", "owner"],
  member: ["outcast", "none", "publisher", "owner"],
  publisher: ["outcast", "none", "owner"],
};

for (const [from, targets] of Object.entries(CHANGES) as [NodeAffiliation, NodeAffiliation[]][]) {
  for (const to of targets) {
    test(`an owner can change ${from} to ${to}`, {
      spec,
      level: "MUST",
      requires: having("modify-affiliations", ...featureOf(from, to)),
    }, async ({ node, bob }) => {
      if (from !== "none") await node.grant(bob, from);

      await node.setAffiliation(bob.jid.bare, to);

      const listed = (await node.listAffiliations()).find(({ jid }) => jid.equals(bob.jid.bare));
      expect(listed?.affiliation ?? "none", "bob's affiliation").toBe(to);
    });
  }
}

test("one of two owners can resign", { spec, level: "MUST", requires: having("modify-affiliations") }, async ({
  node,
  alice,
  bob,
}) => {
  await node.grant(bob, "owner");

  await node.setAffiliation(alice.jid.bare, "none");

  await expectAnswer(node.delete(), "refused");
});

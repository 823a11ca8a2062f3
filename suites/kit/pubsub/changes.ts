import { expect } from "vitest";
import { needs, type SubtestOptions, setUp } from "xmpp-integration/vitest";
import { hostedNode, offered } from "./hosted-node.ts";
import { expectAnswer } from "./refusals.ts";
import { entry } from "./requests.ts";
import type { Cast } from "./settings.ts";

/** A rule about a node's first item, or about a node that has been changed. It holds for both kinds of service. */
interface Story {
  readonly title: string;
  readonly spec: string;
  readonly level: SubtestOptions["level"];
  readonly features: readonly string[];
  /** The node is alice's, and has the service's defaults. */
  run(cast: Cast): Promise<void>;
}

/** Stories of a node's first item, and of a node that has been changed. */
export const CHANGES: readonly Story[] = [
  {
    title: "a first item's preconditions count where a deleted node of that name had other settings",
    spec: "XEP-0060 §7.1.5",
    level: "MUST",
    features: ["auto-create", "publish-options", "delete-nodes"],
    async run({ node, bob }) {
      await node.needsOffered({ accessModel: "whitelist" });
      await node.arrange({ accessModel: "open" });
      await setUp("the node is deleted", () => node.delete());

      await expectAnswer(node.publish(entry(), { config: { accessModel: "whitelist" } }), "granted");

      await node.expectHiddenFrom(bob);
    },
  },
  {
    title: "the item that creates a node can be fetched, replaced and retracted like any other",
    spec: "XEP-0060 §7.1.4",
    level: "MUST",
    features: ["auto-create", "config-node", "delete-items", "persistent-items"],
    async run({ node: other, alice }) {
      const persists = (await other.getConfig()).boolean("pubsub#persist_items");
      needs(persists !== false, "A new node keeps no items.");
      const node = hostedNode(alice.pubsub.node(other.address, `${other.name}-new`), alice);
      const texts = async () => (await node.items()).map(({ payload }) => payload?.text());

      for (const text of ["first", "second"]) {
        await node.publish(entry(text), { id: "one" });
        expect(await texts(), "the payloads").toEqual([text]);
      }
      await node.retract("one");
      await node.expectItems([]);
    },
  },
  {
    title: "a node whose limit is lowered keeps only the newest items from the next one on",
    spec: "XEP-0060 §7.1.2.5",
    level: "SHOULD",
    features: ["config-node", "multi-items"],
    async run({ node }) {
      await node.arrange({ persistItems: true, maxItems: 5 });
      await node.fill("a", "b", "c", "d");
      await node.arrange({ maxItems: 2 });

      await node.fill("e");

      await node.expectItems(["d", "e"]);
    },
  },
  {
    title: "the form of a node that keeps as many items as it may can still be fetched",
    spec: "XEP-0060 §8.2.2",
    level: "MUST",
    features: ["config-node", "config-node-max"],
    async run({ node }) {
      await node.arrange({ maxItems: "max" });

      await expectAnswer(node.getConfig(), "granted");
    },
  },
  {
    title: "an owner's item replaces a publisher's with the same id",
    spec: "XEP-0060 §12.9",
    level: "MUST",
    features: ["publisher-affiliation"],
    async run({ node, bob }) {
      await node.arrange(offered(await node.getConfig(), { "pubsub#persist_items": true }));
      await node.grant(bob, "publisher");
      await setUp("bob has published", () => node.as(bob).publish(entry("his"), { id: "one" }), { optional: true });

      await expectAnswer(node.publish(entry("hers"), { id: "one" }), "granted");

      const texts = (await node.items()).map(({ payload }) => payload?.text());
      expect(texts, "the payloads").toEqual(["hers"]);
    },
  },
];

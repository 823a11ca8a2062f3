import { integration, setUp } from "xmpp-integration/vitest";
import { hostedNode, offered } from "../kit/pubsub/hosted-node.ts";
import { features } from "../kit/pubsub/requests.ts";
import { creators } from "../kit/pubsub/turns.ts";

/** What the spec leaves to a service's defaults, and most tests rely on. */
const PLAIN = {
  "pubsub#access_model": "open",
  "pubsub#publish_model": "publishers",
  "pubsub#persist_items": true,
  "pubsub#max_items": 10,
  "pubsub#deliver_notifications": true,
  "pubsub#deliver_payloads": true,
  "pubsub#subscribe": true,
  "pubsub#presence_based_delivery": false,
  "pubsub#purge_offline": false,
  "pubsub#notify_config": false,
  "pubsub#notify_delete": true,
  "pubsub#notify_retract": true,
  "pubsub#send_last_published_item": "never",
  "pubsub#send_item_subscribe": false,
};

/** The value of `requires` for a test that needs these features of the service. */
export function having(...names: string[]): { pubsub: string[] } {
  return { pubsub: features(...names) };
}

/** The subtest runner of this suite. */
export const test = integration()
  .on("modern")
  .extend(creators)
  .extend({
    /** The address of the publish-subscribe service. */
    service: ({ server }) => server.services.pubsub,
  })
  .extend({
    /** A node that alice has just created, with the service's defaults. */
    fresh: async ({ alice, service, unique }) => {
      const create = () => alice.pubsub.create(service, { name: unique("node") });
      return hostedNode(await setUp("alice owns a node", create, { optional: true }), alice);
    },
    /** A node that does not exist, as alice has it. */
    missing: ({ alice, service, unique }) => hostedNode(alice.pubsub.node(service, unique("missing")), alice),
  })
  .extend({
    /** Alice's node. Anyone may read it, only she publishes, it keeps ten items and tells of each change to them. */
    node: async ({ fresh }) => {
      const form = await setUp("the node can be configured", () => fresh.getConfig(), { optional: true });
      await fresh.arrange(offered(form, PLAIN));
      return fresh;
    },
  });

/** What a test of this suite can ask for. */
export type PubsubFixtures = Parameters<Parameters<typeof test>[2]>[0];

import type { NodeConfig, PubsubNode } from "xmpp-integration/client";
import { type Actor, needs, setUp } from "xmpp-integration/vitest";
import { NS_PUBSUB } from "./requests.ts";

const FIELDS: Readonly<Record<string, string>> = {
  title: "pubsub#title",
  accessModel: "pubsub#access_model",
  rosterGroups: "pubsub#roster_groups_allowed",
  publishModel: "pubsub#publish_model",
  maxItems: "pubsub#max_items",
  persistItems: "pubsub#persist_items",
  deliverPayloads: "pubsub#deliver_payloads",
  sendLastItem: "pubsub#send_last_published_item",
};

/**
 * Ends the test as unsupported unless the service offers these settings. A service may
 * take a value that it does not offer and do nothing about it, and an access model like that would read as a leak.
 */
export async function needsOffered(node: PubsubNode, owner: Actor, config: NodeConfig): Promise<void> {
  const form = await setUp("the node can be configured", () => node.getConfig(), { optional: true });
  for (const [key, value] of Object.entries(config)) {
    if (value === undefined) continue;
    const name = FIELDS[key] ?? key;
    const field = form.field(name);
    needs(field, `A node's form has no field ${name}.`);
    const isModel = name === FIELDS.accessModel;
    const isChoice = isModel || (field.type === "list-single" && field.options.length > 0);
    if (!isChoice || [...field.values, ...field.options.map((one) => one.value)].includes(String(value))) continue;
    const isAdvertised = isModel && (await owner.disco.supports(node.address, `${NS_PUBSUB}#access-${value}`));
    needs(isAdvertised, `The service does not offer ${value} for ${name}.`);
  }
}

import { expect } from "vitest";
import { StanzaError, xml } from "xmpp-integration/client";
import { type Actor, needs, setUp } from "xmpp-integration/vitest";
import { answerTo } from "../replies.ts";
import type { HostedNode } from "./hosted-node.ts";
import { entry } from "./requests.ts";

/**
 * Publishes an item, and fails if service discovery shows an outsider its payload. An access model binds payloads and
 * retrieval (XEP-0060 §14.3). No sentence says that it covers ids, so a service that lists them is left unjudged.
 */
export async function expectNotListed(node: HostedNode, outsider: Actor): Promise<void> {
  await setUp("the node has an item", () => node.publish(entry("confidential"), { id: "one" }));
  const query = xml("query", { xmlns: "http://jabber.org/protocol/disco#items", node: node.name });

  const answer = await answerTo(outsider.request(xml("iq", { type: "get", to: node.address }, query)));

  const listed = answer instanceof StanzaError ? [] : (answer.getChild("query")?.getChildren("item") ?? []);
  expect(listed.join().includes("confidential"), `whether ${outsider.name} saw the payload`).toBe(false);
  needs(
    listed.length === 0,
    "The service lists the ids of a closed node's items to anyone, which the spec leaves open.",
  );
}

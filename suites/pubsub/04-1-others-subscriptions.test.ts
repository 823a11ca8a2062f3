import { expect } from "vitest";
import { xml } from "xmpp-integration/client";
import { expectAnswer } from "../kit/pubsub/refusals.ts";
import { askAsOwner, entry } from "../kit/pubsub/requests.ts";
import { answerTo } from "../kit/replies.ts";
import { having, test } from "./fixtures.ts";

const AFFILIATES = { publisher: "a publisher", member: "a member", outcast: "an outcast" } as const;

for (const [affiliation, someone] of Object.entries(AFFILIATES) as [keyof typeof AFFILIATES, string][]) {
  const rule = (section: string, ...features: string[]) => ({
    spec: `XEP-0060 §${section}`,
    level: "MUST" as const,
    requires: having(`${affiliation}-affiliation`, ...features),
  });

  test(`${someone} cannot sign another up`, rule("6.1.3.1"), async ({ node, bob, carol }) => {
    await node.grant(bob, affiliation);

    await expectAnswer(node.as(bob).subscribe({ jid: carol.jid.bare }), "refused");
  });

  test(`${someone} cannot end another's subscription`, rule("6.2.3.3"), async ({ node, bob, carol }) => {
    await node.grant(bob, affiliation);

    await answerTo(node.as(bob).unsubscribe(await node.enrol(carol)));

    await node.publish(entry(), { id: "one" });
    await node.expectTold(carol, ["item one"]);
  });

  test(`${someone} cannot list the subscribers`, rule("8.8.1.3.2"), async ({ node, bob }) => {
    await node.grant(bob, affiliation);

    await expectAnswer(askAsOwner(bob, node.address, "get", xml("subscriptions", { node: node.name })), "refused");
  });
}

for (const affiliation of ["owner", "publisher"] as const) {
  const requires = having("modify-affiliations", "publisher-affiliation", "retrieve-subscriptions");

  test(`a subscriber who is ${affiliation} finds his subscription in his list`, {
    spec: "XEP-0060 §5.6",
    level: "MUST",
    requires,
  }, async ({ node, bob }) => {
    await node.grant(bob, affiliation);
    await node.enrol(bob);

    const listed = await bob.pubsub.subscriptions(node.address);

    // The service may have subscribed him too (§12.12).
    expect([...new Set(listed.map(({ jid }) => String(jid)))], "the addresses").toEqual([String(bob.jid.bare)]);
  });

  test(`a subscriber who is ${affiliation} can unsubscribe`, {
    spec: "XEP-0060 §6.2.2",
    level: "MUST",
    requires,
  }, async ({ node, bob }) => {
    await node.grant(bob, affiliation);

    await expectAnswer(node.as(bob).unsubscribe(await node.enrol(bob)), "granted");
  });
}

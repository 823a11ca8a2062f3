import { expect } from "vitest";
import { StanzaError, xml } from "xmpp-integration/client";
import { answerIn, ask, entry } from "../kit/pubsub/requests.ts";
import { answerTo } from "../kit/replies.ts";
import { having, test } from "./fixtures.ts";

const MUST = { spec: "XEP-0060 §7.1.2.5", level: "MUST", requires: having("retrieve-items") } as const;

test("a full node keeps no extra item for those who know its id", MUST, async ({ node, alice }) => {
  await node.arrange({ maxItems: 2 });
  await node.fill("one", "two");

  await answerTo(node.publish(entry(), { id: "three" }));

  let kept = 0;
  for (const id of ["one", "two", "three"]) {
    const answer = await answerTo(
      ask(alice, node.address, "get", xml("items", { node: node.name }, xml("item", { id }))),
    );
    if (!(answer instanceof StanzaError) && answerIn(answer, "items")?.getChild("item")) kept++;
  }
  expect(kept, "the number of items that can be fetched").toBe(2);
});

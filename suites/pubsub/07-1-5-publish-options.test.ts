import { expect } from "vitest";
import type { NodeConfig } from "xmpp-integration/client";
import { expectAnswer } from "../kit/pubsub/refusals.ts";
import { entry } from "../kit/pubsub/requests.ts";
import { answerTo } from "../kit/replies.ts";
import { refused } from "./cases.ts";
import { having, test } from "./fixtures.ts";

const options = { spec: "XEP-0060 §7.1.5", level: "MUST", requires: having("publish-options") } as const;

test("an item whose preconditions are met is published", options, async ({ node }) => {
  const config = { accessModel: "open", maxItems: 10 } as const;
  await node.needsOffered(config);

  await node.publish(entry(), { id: "one", config });

  await node.expectItems(["one"]);
});

for (const spelling of ["1", "true"]) {
  test(`a precondition may spell true as ${spelling}`, options, async ({ node }) => {
    await node.needsOffered({ persistItems: true });

    await expectAnswer(node.publish(entry(), { config: { "pubsub#persist_items": spelling } }), "granted");
  });
}

for (const [name, config] of Object.entries<NodeConfig>({
  "access model": { accessModel: "whitelist" },
  "number of items": { maxItems: 3 },
  persistence: { persistItems: false },
  "second field": { accessModel: "open", publishModel: "open" },
})) {
  refused(
    `a precondition with another ${name}`,
    {
      ...options,
      condition: "conflict",
      detail: "precondition-not-met",
      given: ({ node }) => node.needsOffered(config),
    },
    ({ node }) => node.publish(entry(), { config }),
  );
}

test("an unmet precondition publishes nothing and changes no setting", options, async ({ node, bob }) => {
  await node.needsOffered({ accessModel: "whitelist" });
  await node.enrol(bob);

  await answerTo(node.publish(entry(), { id: "secret", config: { accessModel: "whitelist" } }));

  await node.expectTold(bob, []);
  await node.expectItems([]);
  expect((await node.getConfig()).value("pubsub#access_model"), "the access model").toBe("open");
});

test("a precondition that the service does not know is refused", options, async ({ node }) => {
  await expectAnswer(node.publish(entry(), { config: { "x-unknown": "1" } }), "refused");
});

test("preconditions become the settings of a node that publishing creates", {
  ...options,
  requires: having("publish-options", "auto-create"),
}, async ({ fresh, missing, bob }) => {
  await fresh.needsOffered({ accessModel: "whitelist" });

  await missing.publish(entry(), { config: { accessModel: "whitelist" } });

  expect((await missing.getConfig()).value("pubsub#access_model"), "the access model").toBe("whitelist");
  await missing.expectHiddenFrom(bob);
});

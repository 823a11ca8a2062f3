import { expect } from "vitest";
import { buildForm, DataForm, type Element, type PubsubNode, xml } from "xmpp-integration/client";
import type { Actor } from "xmpp-integration/vitest";
import { citing } from "../kit/citing.ts";
import type { HostedNode } from "../kit/pubsub/hosted-node.ts";
import { expectAnswer } from "../kit/pubsub/refusals.ts";
import { answerIn, askAsOwner, formOf, NS_PUBSUB } from "../kit/pubsub/requests.ts";
import { answerTo } from "../kit/replies.ts";
import { refused } from "./cases.ts";
import { having, test } from "./fixtures.ts";

const section = citing("XEP-0060 §8.", { requires: having("config-node") });
const submit = (node: PubsubNode, actor: Actor, form: Element): Promise<Element> =>
  askAsOwner(actor, node.address, "set", xml("configure", { node: node.name }, form));
const modelOf = async (node: PubsubNode): Promise<string | undefined> =>
  (await node.getConfig()).value("pubsub#access_model");

test("the owner gets a form to fill in", section("2.2"), async ({ fresh }) => {
  const { type, formType } = await fresh.getConfig();

  expect([type, formType], "the form's type and kind").toEqual(["form", `${NS_PUBSUB}#node_config`]);
});

test("the form shows the current settings", section("2.2", "SHOULD"), async ({ node }) => {
  await node.arrange({ accessModel: "whitelist", maxItems: 7 });

  const form = await node.getConfig();

  expect([form.value("pubsub#access_model"), form.value("pubsub#max_items")], "the settings").toEqual([
    "whitelist",
    "7",
  ]);
});

refused("a stranger's request for the form", { ...section("2.3.2"), condition: "forbidden" }, ({ node, bob }) =>
  node.as(bob).getConfig(),
);

refused(
  "a publisher's request for the form",
  { ...section("2.3.2"), condition: "forbidden", given: ({ node, bob }) => node.grant(bob, "publisher") },
  ({ node, bob }) => node.as(bob).getConfig(),
);

test("a stranger's form changes nothing", { ...section("2.3.2"), spec: "XEP-0060 §14.2" }, async ({ node, bob }) => {
  await node.arrange({ accessModel: "whitelist" });

  await expectAnswer(submit(node, bob, formOf("node_config", { "pubsub#access_model": "open" })), "refused");

  expect(await modelOf(node), "the access model").toBe("whitelist");
});

refused(
  "a request for the form of no node",
  { ...section("2.3.3", "SHOULD"), condition: "bad-request" },
  ({ service, alice }) => askAsOwner(alice, service, "get", xml("configure")),
);

refused(
  "a request for the form of a node that does not exist",
  { ...section("2.3.5"), condition: "item-not-found" },
  ({ missing }) => missing.getConfig(),
);

refused(
  "a form for a node that does not exist",
  { ...section("2.3.5"), condition: "item-not-found" },
  ({ missing, alice }) => submit(missing, alice, formOf("node_config", { "pubsub#access_model": "open" })),
);

test("a setting that a form leaves out keeps its value", section("2.4", "SHOULD"), async ({ node, alice }) => {
  await node.arrange({ accessModel: "whitelist" });
  await node.needsOffered({ maxItems: 5 });

  await submit(node, alice, formOf("node_config", { "pubsub#max_items": 5 }));

  expect(await modelOf(node), "the access model").toBe("whitelist");
});

test("a form that is sent back as it came is taken", { ...section("2.5.1"), level: "MAY" }, async ({
  fresh,
  alice,
}) => {
  const form = await fresh.getConfig();
  const values = form.fields.flatMap(({ name, values }) => (name && name !== "FORM_TYPE" ? [[name, values]] : []));

  await expectAnswer(submit(fresh, alice, form.submit(Object.fromEntries(values))), "granted");
});

test("a cancelled form leaves the settings as they are", section("2.4"), async ({ node, alice }) => {
  await node.arrange({ accessModel: "whitelist" });

  await answerTo(submit(node, alice, buildForm({ type: "cancel" })));

  expect(await modelOf(node), "the access model").toBe("whitelist");
});

for (const [what, values] of Object.entries({
  "an access model that does not exist": { "pubsub#access_model": "x-unknown" },
  "a number of items that is no number": { "pubsub#max_items": "many" },
})) {
  const given = ({ node }: { node: HostedNode }) => node.needsOffered({ accessModel: "open", maxItems: 10 });
  refused(`a form with ${what}`, { ...section("2.5.2"), condition: "not-acceptable", given }, ({ node, alice }) =>
    submit(node, alice, formOf("node_config", values)),
  );
}

test("a change of settings keeps items and subscribers", section("2.5.1", "MAY"), async ({ node, bob }) => {
  await node.fill("a", "b");
  await node.enrol(bob);

  await node.arrange({ maxItems: 5 });

  await node.fill("c");
  await node.expectItems(["a", "b", "c"]);
  await node.expectTold(bob, ["item c"]);
});

test("a node can be set to keep as many items as the service allows", {
  spec: "XEP-0060 §16.4.4",
  level: "MAY",
  requires: having("config-node-max"),
}, async ({ node }) => {
  await node.arrange({ maxItems: 1 });

  await node.configure({ maxItems: "max" });

  await node.fill("a", "b", "c");
  await node.expectItems(["a", "b", "c"]);
});

for (const [deliverPayloads, what] of [
  [true, "with the form"],
  [false, "without the form"],
] as const) {
  test(
    `a node ${deliverPayloads ? "with" : "without"} payloads tells of new settings ${what}`,
    section("2.5.3"),
    async ({ node, bob }) => {
      await node.arrange({ "pubsub#notify_config": true, deliverPayloads });
      await node.enrol(bob);

      await node.arrange({ maxItems: 5 });

      const notices = (await node.eventsFor(bob)).flatMap(
        ({ stanza }) => stanza.getChild("event")?.getChild("configuration") ?? [],
      );
      expect(
        notices.map((notice) => (DataForm.find(notice) ? "with the form" : "without the form")),
        "the notices",
      ).toEqual([what]);
    },
  );
}

const defaults = { ...section("3.3"), requires: having("config-node", "retrieve-default") };

test("the default settings are those of a new node", defaults, async ({ fresh, alice }) => {
  const shown = DataForm.find(answerIn(await askAsOwner(alice, fresh.address, "get", xml("default")), "default"));

  const actual = await fresh.getConfig();
  const names = [
    "FORM_TYPE",
    "pubsub#access_model",
    "pubsub#publish_model",
    "pubsub#persist_items",
    "pubsub#max_items",
  ];
  expect(
    names.filter((name) => shown?.value(name) !== actual.value(name)),
    "the settings that differ",
  ).toEqual([]);
});

test("one node's settings do not become the defaults", {
  ...defaults,
  spec: "XEP-0060 §8.1.2",
  level: "SHOULD",
}, async ({ fresh, alice, unique }) => {
  const before = await modelOf(fresh);
  await fresh.arrange({ accessModel: before === "whitelist" ? "open" : "whitelist" });

  const next = await alice.pubsub.create(fresh.address, { name: unique("next") });

  expect(await modelOf(next), "the next node's access model").toEqual(before);
});

import { expect } from "vitest";
import type { NodeConfig } from "xmpp-integration/client";
import { setUp } from "xmpp-integration/vitest";
import { rule, test } from "../kit/pep/fixtures.ts";
import { expectAnswer } from "../kit/pubsub/refusals.ts";
import { entry } from "../kit/pubsub/requests.ts";
import { answerTo } from "../kit/replies.ts";
import { logOut } from "../kit/settle.ts";
import { befriend } from "../kit/subscriptions.ts";

const storing = (section: string) => rule(`XEP-0223 §${section}`, "MUST", "publish-options");
const config: NodeConfig = { persistItems: true, accessModel: "whitelist" };

test("private data are there for the account's next session", storing("3"), async ({ node, alice }) => {
  await node.publish(entry("secret"), { config });
  await logOut(alice);

  const items = await node.as(await alice.login()).items();

  expect(
    items.map(({ payload }) => payload?.text()),
    "the payloads",
  ).toEqual(["secret"]);
});

test(
  "the first private item reaches the owner's devices and no contact",
  storing("3"),
  async ({ node, phone, contact }) => {
    await node.publish(entry(), { id: "secret", config });

    await node.expectTold(contact, []);
    await node.expectTold(phone, ["item secret"]);
  },
);

test("a contact can neither fetch private data nor subscribe to them", storing("2"), async ({ node, alice, bob }) => {
  await befriend(bob, alice);

  await node.publish(entry(), { config });

  await node.expectHiddenFrom(bob);
  await expectAnswer(node.as(bob).subscribe(), "refused");
});

test(
  "private data are not published to a node that contacts can read",
  rule("XEP-0060 §7.1.5", "MUST", "publish-options"),
  async ({ node, contact }) => {
    await node.fill("public");
    await node.eventsFor(contact);

    await expectAnswer(node.publish(entry(), { id: "secret", config }), "refused");

    await node.expectTold(contact, []);
    await node.expectItems(["public"]);
  },
);

test("a node stays private when an item comes without preconditions", storing("2"), async ({ node, contact }) => {
  await node.publish(entry(), { id: "first", config });

  await node.publish(entry(), { id: "second" });

  await node.expectTold(contact, []);
  await node.expectHiddenFrom(contact);
});

test(
  "a contact cannot subscribe ahead to a node that is then made for private data",
  storing("2"),
  async ({ node, alice, bob }) => {
    await befriend(bob, alice);
    await answerTo(node.as(bob).subscribe({ jid: bob.jid }));

    await answerTo(node.publish(entry(), { id: "secret", config }));

    await node.expectTold(bob, []);
  },
);

test(
  "a contact's explicit subscription ends when the node is made private",
  storing("2"),
  async ({ created, alice, bob }) => {
    await befriend(bob, alice);
    await setUp("bob is subscribed", () => created.as(bob).subscribe({ jid: bob.jid }));
    await created.arrange(config);

    await created.publish(entry(), { id: "secret", config });

    await created.expectTold(bob, []);
  },
);

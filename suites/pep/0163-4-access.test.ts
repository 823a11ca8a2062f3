import { expect } from "vitest";
import type { PubsubNode } from "xmpp-integration/client";
import { type Actor, setUp } from "xmpp-integration/vitest";
import { rule, test } from "../kit/pep/fixtures.ts";
import { follow, tryToFollow, untilHeard } from "../kit/pep/interest.ts";
import { expectAnswer } from "../kit/pubsub/refusals.ts";
import { entry } from "../kit/pubsub/requests.ts";
import { answerTo } from "../kit/replies.ts";
import { comeBack, settle } from "../kit/settle.ts";
import { presence } from "../kit/stanzas.ts";
import { befriend, subscribe } from "../kit/subscriptions.ts";

const MODELS = ["open", "presence", "roster", "whitelist"] as const;

/** How bob comes to be each thing to alice, and what he gets under each model. `-` is left open. */
const TABLE: [who: string, relate: (bob: Actor, alice: Actor) => Promise<unknown>, told: string, fetches: string][] = [
  [
    "a contact in the named group",
    async (bob, alice) => {
      await befriend(bob, alice);
      await alice.roster.set(bob.jid.bare, { groups: ["Work", "Friends"] });
      await untilHeard(bob, alice);
    },
    "yes yes yes no",
    "yes yes yes no",
  ],
  [
    "a contact in another group",
    async (bob, alice) => {
      await befriend(bob, alice);
      await alice.roster.set(bob.jid.bare, { groups: ["Work"] });
      await untilHeard(bob, alice);
    },
    "- - no -",
    "- - no -",
  ],
  ["someone who only watches the owner", (bob, alice) => subscribe(bob, alice), "- - - -", "- yes - -"],
  ["someone whom the owner only watches", (bob, alice) => subscribe(alice, bob), "- no - -", "- no - -"],
  ["someone who has asked to be a contact", (bob, alice) => bob.roster.subscribe(alice.jid), "- - - -", "- no - -"],
  [
    "a stranger who sends his presence",
    (bob, alice) => bob.send(presence({ to: alice.jid.bare })),
    "- no no no",
    "yes no no no",
  ],
];

for (const [who, relate, told, fetches] of TABLE) {
  for (const [column, accessModel] of MODELS.entries()) {
    const related = test.extend({
      node: async ({ node, alice, bob }) => {
        await setUp("alice has created a node", () => alice.pubsub.create(node.address, { name: node.name }));
        await follow(bob, node.name);
        await relate(bob, alice);
        await settle(bob, alice);
        await node.arrange({ accessModel, rosterGroups: accessModel === "roster" ? ["Friends"] : undefined });
        return node;
      },
    });
    const [isTold, mayFetch] = [told, fetches].map((cells) => cells.split(" ")[column]);

    if (isTold !== "-") {
      related(
        `under the model ${accessModel}, ${who} is ${isTold === "yes" ? "told" : "not told"}`,
        rule("XEP-0060 §9.1.2"),
        async ({ node, bob }) => {
          await node.publish(entry(), { id: "one" });

          await node.expectTold(bob, isTold === "yes" ? ["item one"] : []);
        },
      );
    }

    if (mayFetch !== "-") {
      related(
        `under the model ${accessModel}, ${who} ${mayFetch === "yes" ? "can" : "cannot"} fetch`,
        mayFetch === "no"
          ? rule("XEP-0060 §14.3")
          : accessModel === "presence"
            ? rule("XEP-0163 §4.1")
            : rule("XEP-0060 §6.5.1", "SHOULD"),
        async ({ node, bob }) => {
          await node.fill("one");

          if (mayFetch === "yes")
            expect(
              (await node.as(bob).items()).map(({ id }) => id),
              "the items",
            ).toEqual(["one"]);
          else await node.expectHiddenFrom(bob);
        },
      );
    }
  }
}

for (const accessModel of MODELS) {
  test(
    `under the model ${accessModel}, the owner's other device is told`,
    rule("XEP-0060 §9.1.1"),
    async ({ created, phone }) => {
      await created.arrange({ accessModel });

      await created.publish(entry(), { id: "one" });

      await created.expectTold(phone, ["item one"]);
    },
  );
}

test("the publishing device is told too", rule("XEP-0163 §4"), async ({ node, alice }) => {
  await tryToFollow(alice, node.name);

  await node.publish(entry(), { id: "one" });

  await node.expectTold(alice, ["item one"]);
});

test("a contact may subscribe explicitly", rule("XEP-0163 §4.1"), async ({ created, alice, bob }) => {
  await subscribe(bob, alice);

  expect((await created.as(bob).subscribe()).state, "the subscription").toBe("subscribed");
});

test("a stranger may not subscribe by default", rule("XEP-0060 §6.1.3.2"), async ({ created, bob }) => {
  await expectAnswer(created.as(bob).subscribe(), "refused");
});

for (const [what, section, request] of [
  ["subscription", "6.1.3.2", (node: PubsubNode) => node.subscribe()],
  ["request for items", "6.5.9.6", (node: PubsubNode) => node.items()],
] as const) {
  test(`a stranger's ${what} gets not-authorized`, rule(`XEP-0060 §${section}`), async ({ node, bob }) => {
    await node.fill("one");

    await expectAnswer(request(node.as(bob)), "not-authorized");
  });
}

test(
  "a member of the whitelist can fetch",
  rule("XEP-0060 §4.5", "SHOULD", "modify-affiliations"),
  async ({ created, bob }) => {
    await created.arrange({ accessModel: "whitelist" });
    await created.grant(bob, "member");
    await created.fill("one");
    await answerTo(created.as(bob).subscribe());

    expect(
      (await created.as(bob).items()).map(({ id }) => id),
      "the items",
    ).toEqual(["one"]);
  },
);

test(
  "a contact who is an outcast is not told",
  rule("XEP-0060 §9.1.2", "MUST", "outcast-affiliation"),
  async ({ created, contact }) => {
    await created.grant(contact, "outcast");

    await created.publish(entry(), { id: "secret" });

    await created.expectTold(contact, []);
  },
);

test(
  "a stranger who sends his presence is told of an open node",
  rule("XEP-0060 §9.1.3", "SHOULD"),
  async ({ created, alice, bob }) => {
    await created.arrange({ accessModel: "open" });
    await follow(bob, created.name);
    await bob.send(presence({ to: alice.jid.bare }));
    await settle(bob, alice);

    await created.publish(entry(), { id: "one" });

    await created.expectTold(bob, ["item one"]);
  },
);

test(
  "a contact's presence draws no error about a node that is closed to him",
  rule("XEP-0060 §9.1.2"),
  async ({ created, alice, contact }) => {
    await created.arrange({ accessModel: "whitelist" });
    await created.fill("secret");

    await comeBack(contact);

    await contact.none((stanza) => stanza.attrs.type === "error", { after: alice });
  },
);

const CHANGES = {
  "retract one": (node: PubsubNode) => node.retract("one"),
  purge: (node: PubsubNode) => node.purge(),
  delete: (node: PubsubNode) => node.delete(),
};

// What a contact is subscribed to without asking is items (XEP-0060 §9.1.2), which need not cover the end of a node.
for (const [word, what, section, feature, level] of [
  ["retract one", "a retraction", "7.2.2.1", "delete-items", "MUST"],
  ["purge", "a purge", "8.5.2", "purge-nodes", "MUST"],
  ["delete", "a deletion", "8.4.2", "delete-nodes", "MAY"],
] as const) {
  const notifying = { "pubsub#notify_retract": true, "pubsub#notify_delete": true };

  test(`a contact is told of ${what}`, rule(`XEP-0060 §${section}`, level, feature), async ({ created, contact }) => {
    await created.arrange(notifying);
    await created.fill("one");
    await created.eventsFor(contact);

    await CHANGES[word](created);

    await created.expectTold(contact, [word]);
  });

  test(
    `a contact is not told of ${what} at a private node`,
    rule("XEP-0060 §9.1.2", "MUST", feature),
    async ({ created, contact }) => {
      await created.arrange({ ...notifying, accessModel: "whitelist" });
      await created.fill("one");

      await CHANGES[word](created);

      await created.expectTold(contact, []);
    },
  );
}

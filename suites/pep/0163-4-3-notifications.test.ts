import { expect } from "vitest";
import { type Element, filters, type PubsubNode, StanzaError, xml } from "xmpp-integration/client";
import type { Actor } from "xmpp-integration/vitest";
import { needs } from "xmpp-integration/vitest";
import { block } from "../kit/blocking.ts";
import { rule, test } from "../kit/pep/fixtures.ts";
import { follow, untilHeard } from "../kit/pep/interest.ts";
import { entry, features, notification } from "../kit/pubsub/requests.ts";
import { settle } from "../kit/settle.ts";
import { presence } from "../kit/stanzas.ts";
import { befriend } from "../kit/subscriptions.ts";

const NS_ADDRESS = "http://jabber.org/protocol/address";
const replyTo = (stanza: Element | undefined): string =>
  stanza
    ?.getChild("addresses", NS_ADDRESS)
    ?.getChildren("address")
    .find(({ attrs }) => attrs.type === "replyto")?.attrs.jid ?? "nobody";

test(
  "a notification comes from the owner's bare address",
  rule("XEP-0163 §4.3.1"),
  async ({ node, alice, contact }) => {
    await node.publish(entry());

    expect([...new Set((await node.eventsFor(contact)).map(({ stanza }) => stanza.attrs.from))], "the senders").toEqual(
      [`${alice.jid.bare}`],
    );
  },
);

test(
  "a notification goes to the contact's full address",
  rule("XEP-0163 §4.3.1", "SHOULD"),
  async ({ node, contact }) => {
    await node.publish(entry());

    expect(
      [...new Set((await node.eventsFor(contact)).map(({ stanza }) => stanza.attrs.to))],
      "the addressees",
    ).toEqual([`${contact.jid}`]);
  },
);

test(
  "a contact is told which device published",
  rule("XEP-0163 §4.3.1", "SHOULD"),
  async ({ node, alice, contact }) => {
    await node.publish(entry());

    expect(replyTo((await node.eventsFor(contact))[0]?.stanza), "the address to reply to").toBe(`${alice.jid}`);
  },
);

test(
  "a subscriber who is no contact is not told which device published",
  rule("XEP-0163 §4.3.1"),
  async ({ created, bob }) => {
    await created.arrange({ accessModel: "open" });
    await created.as(bob).subscribe({ jid: bob.jid });

    await created.publish(entry());

    const [event] = (await created.eventsFor(bob)).filter(({ kind }) => kind === "items");
    needs(event, "The service did not notify him, which another test judges.");
    expect(replyTo(event.stanza), "the address to reply to").toBe("nobody");
  },
);

test(
  "a bounced notification does not reach the publishing device",
  rule("XEP-0163 §4.3.1"),
  async ({ node, alice, contact }) => {
    await node.fill("one");
    const [event] = await node.eventsFor(contact);
    needs(event, "The service did not notify him, which another test judges.");
    const error = new StanzaError("service-unavailable").toElement();

    await contact.send(xml("message", { type: "error", to: alice.jid.bare, id: event.stanza.attrs.id }, error));

    await alice.none(filters.message("error"), { after: contact });
  },
);

test(
  "a stranger who subscribed a full address is told once, and only there",
  rule("XEP-0163 §4.3.2"),
  async ({ created, bob }) => {
    await created.arrange({ accessModel: "open" });
    const laptop = await bob.login();
    await created.as(bob).subscribe({ jid: bob.jid });

    await created.publish(entry(), { id: "one" });

    await created.expectTold(bob, ["item one"]);
    await created.expectTold(laptop, []);
  },
);

test(
  "a stranger who subscribed his bare address is told at most once, at that address",
  rule("XEP-0163 §4.3.2"),
  async ({ created, bob }) => {
    await created.arrange({ accessModel: "open" });
    await created.enrol(bob);

    await created.publish(entry());

    const addressees = (await created.eventsFor(bob)).map(({ stanza }) => stanza.attrs.to);
    expect(addressees.join() || "nobody", "the addressees").toBeOneOf([`${bob.jid.bare}`, "nobody"]);
  },
);

test(
  "each of a contact's interested devices is told once",
  rule("XEP-0163 §4.3.2"),
  async ({ node, alice, contact }) => {
    const laptop = await contact.login({ presence: false });
    await follow(laptop, node.name);
    await untilHeard(laptop, alice);

    await node.publish(entry(), { id: "one" });

    for (const device of [contact, laptop]) await node.expectTold(device, ["item one"]);
  },
);

test(
  "a contact who follows and has also subscribed is told once",
  rule("XEP-0163 §4.3.2"),
  async ({ created, contact }) => {
    await created.enrol(contact);

    await created.publish(entry(), { id: "one" });

    await created.expectTold(contact, ["item one"]);
  },
);

test(
  "a contact whose capabilities were new to the server is told once",
  rule("XEP-0163 §4.3.2"),
  async ({ node, alice, bob }) => {
    await befriend(bob, alice);
    await follow(bob, node.name);
    await untilHeard(bob, alice);

    await node.publish(entry(), { id: "one" });

    await node.expectTold(bob, ["item one"]);
  },
);

test(
  "a contact is told once though the owner has two devices",
  rule("XEP-0163 §4.3.2"),
  async ({ node, phone, contact }) => {
    await node.publish(entry(), { id: "one" });

    await settle(phone);
    await node.expectTold(contact, ["item one"]);
  },
);

const blocking = {
  ...rule("XEP-0163 §4.3.3"),
  requires: { account: features("publish"), server: "urn:xmpp:blocking" },
};
// No marker passes between the two, so each sends its own.
async function expectNothing(node: PubsubNode, blocked: Actor, owner: Actor): Promise<void> {
  await settle(owner, blocked);
  await blocked.none(notification(xml("items", { node: node.name })));
}

test("a blocked contact is not told", blocking, async ({ node, alice, contact }) => {
  await block(alice, contact.jid.bare);

  await node.publish(entry());

  await expectNothing(node, contact, alice);
});

test("a blocked subscriber is not told", blocking, async ({ created, alice, bob }) => {
  await created.arrange({ accessModel: "open" });
  await created.as(bob).subscribe({ jid: bob.jid });
  await block(alice, bob.jid.bare);

  await created.publish(entry());

  await expectNothing(created, bob, alice);
});

test("a blocked contact is not sent the last item", blocking, async ({ node, alice, contact }) => {
  await contact.send(presence({ type: "unavailable" }));
  await settle(contact, alice);
  await block(alice, contact.jid.bare);
  await node.fill("secret");

  await contact.send(presence());

  await expectNothing(node, contact, alice);
});

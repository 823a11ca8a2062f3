import { JID, xml } from "xmpp-integration/client";
import { rule, test } from "../kit/pep/fixtures.ts";
import { discoveryOf, everyRequest, faultyRequests } from "../kit/pubsub/every-request.ts";
import { entry, formOf, NS_PUBSUB } from "../kit/pubsub/requests.ts";
import { expectOneReplyEach } from "../kit/replies.ts";

const MUST = rule("RFC 6120 §8.2.3");

test("every request of an account's owner gets one reply", MUST, async ({ created, alice, inTurn }) => {
  const requests = { ...discoveryOf(created.name), ...everyRequest(created.name, alice.jid.bare) };

  await inTurn(() => expectOneReplyEach(alice, alice.jid.bare, requests));
});

test("every faulty request to an account gets one reply", MUST, async ({ created, alice, inTurn }) => {
  await inTurn(() => expectOneReplyEach(alice, alice.jid.bare, faultyRequests(created.name, alice.jid.bare)));
});

// Bookmarks and displayed markers are published this way, so silence here fails their tests in set-up.
test("an item that asks for a node with max items gets one reply", MUST, async ({ topic, alice, inTurn }) => {
  const item = xml("publish", { node: topic }, xml("item", {}, entry()));
  const options = xml("publish-options", {}, formOf("publish-options", { "pubsub#max_items": "max" }));
  const request = xml("pubsub", { xmlns: NS_PUBSUB }, item, options);

  await inTurn(() => expectOneReplyEach(alice, alice.jid.bare, { publish: ["set", request] }));
});

test("every request about a node that an account lacks gets one reply", MUST, async ({ topic, alice, inTurn }) => {
  const { publish: _createsIt, ...requests } = everyRequest(topic, alice.jid.bare);

  await inTurn(() => expectOneReplyEach(alice, alice.jid.bare, { ...discoveryOf(topic), ...requests }));
});

test("every request of a stranger to an account gets one reply", MUST, async ({ created, alice, bob, inTurn }) => {
  const requests = { ...discoveryOf(created.name), ...everyRequest(created.name, bob.jid.bare) };

  await inTurn(() => expectOneReplyEach(bob, alice.jid.bare, requests));
});

test("every request to an account that does not exist gets one reply", MUST, async ({ topic, bob, unique, inTurn }) => {
  const nobody = JID.parse(`${unique("nobody")}@${bob.jid.domain}`);

  await inTurn(() => expectOneReplyEach(bob, nobody, everyRequest(topic, bob.jid.bare)));
});

import { expect } from "vitest";
import { UnsupportedError } from "xmpp-integration";
import { JID, StanzaError, xml } from "xmpp-integration/client";
import { setUp } from "xmpp-integration/vitest";
import { answerTo } from "../kit/replies.ts";
import { body, iq, message, NS } from "../kit/stanzas.ts";
import { test } from "../kit/stream-fixtures.ts";
import { authenticate, expectReaction, nextOrEnd, reactionTo, secure } from "../kit/streams.ts";

const bindRequest = (resource: string) =>
  iq({ type: "set", id: "bind" }, xml("bind", { xmlns: NS.bind }, xml("resource", {}, resource)));

test("an account can have several resources at once", { spec: "RFC 6120 §7.1", level: "SHOULD" }, async ({ alice }) => {
  const phone = await alice.login();

  await alice.send(message({ to: phone.jid }, body("Hello")));

  await phone.next(message({ from: alice.jid }, body("Hello")), { after: alice });
});

test("a stanza sent before binding is not delivered", { spec: "RFC 6120 §7.1", level: "MUST" }, async ({
  authenticated,
  bob,
}) => {
  await reactionTo(authenticated, message({ to: bob.jid, id: "early" }, body("Hello")));

  await bob.none(message({ id: "early" }));
});

test("a stanza sent before binding ends the stream", { spec: "RFC 6120 §7.1", level: "MUST" }, async ({
  authenticated,
  nobody,
}) => {
  await expectReaction(authenticated, message({ to: nobody }, body("Hello")), "stream error not-authorized");
});

test("binding is offered after authentication, and not before", { spec: "RFC 6120 §7.4", level: "MUST" }, async ({
  secured,
  user,
}) => {
  const offered = () => secured.features.getChildElements().map(({ ns }) => ns);
  expect(offered(), "the features before SASL").not.toContain(NS.bind);

  await authenticate(secured, user);

  expect(offered(), "the features after SASL").toContain(NS.bind);
});

test("nothing can be bound before authentication", { spec: "RFC 6120 §4.3.6", level: "MUST" }, async ({ secured }) => {
  await secured.send(bindRequest("early"));

  const answer = await nextOrEnd(secured);
  const refused = !answer || answer.is("error", NS.stream) || answer.attrs.type === "error";
  expect(refused ? "a refusal" : String(answer), "the answer to a bind before SASL").toBe("a refusal");
});

test("the server makes up a different resource for each stream that asks", {
  spec: "RFC 6120 §7.6",
  level: "MUST",
}, async ({ authenticated, raw, user }) => {
  const second = await authenticate(await secure(await raw()), user);

  const [one, other] = [await authenticated.bind(), await second.bind()];

  expect([String(one.bare), String(other.bare)], "the accounts that were bound").toEqual([user.jid, user.jid]);
  expect(one.resource, "the second stream's resource").not.toBe(other.resource);
});

test("the resource that a client asks for is bound as written", { spec: "RFC 6120 §7.7.1", level: "SHOULD" }, async ({
  authenticated,
  user,
}) => {
  expect(String(await authenticated.bind("My Phone/2@home ♚")), "the address that was bound").toBe(
    `${user.jid}/My Phone/2@home ♚`,
  );
});

for (const [words, resource] of [
  ["an empty resource", ""],
  ["a resource of 1024 bytes", "x".repeat(1024)],
  ["a resource with a control character", "tab\tstop"],
] as const) {
  test(`${words} is mended or refused`, {
    id: `${words.replaceAll(" ", "-")}-is-mended-or-refused-as-a-bad-request`,
    spec: "RFC 6120 §4.3.6",
    level: "MUST",
  }, async ({ authenticated }) => {
    const answer = await answerTo(authenticated.request(bindRequest(resource)));

    // §7.7.2 leaves the condition open.
    if (answer instanceof StanzaError) return;
    const bound = JID.tryParse(answer.getChild("bind")?.getChildText("jid") ?? "");
    expect(bound?.isFull ? "well-formed" : "malformed", `the address bound for ${words}`).toBe("well-formed");
  });
}

test("two sessions never share a resource", { spec: "RFC 6120 §7.7.2.2", level: "MUST" }, async ({
  alice,
  secured,
}) => {
  await setUp("a second stream is authenticated", () => authenticate(secured, alice.account));

  const answer = await answerTo(secured.bind(alice.jid.resource));

  if (answer instanceof StanzaError) expect(answer).toBeStanzaError("conflict");
  if (answer instanceof JID && answer.equals(alice.jid)) expect(await alice.closed).toBeStreamError("conflict");
  else await alice.roster.get();
});

test("after a conflict, stanzas go to the session that holds the resource", {
  spec: "RFC 6120 §7.7.2.2",
  level: "MUST",
}, async ({ alice, bob }) => {
  const holder = await alice.login({ resource: alice.jid.resource }).catch((error) => {
    expect(error, "the second login").toBeStanzaError("conflict");
    return alice;
  });

  await bob.send(message({ to: holder.jid }, body("Hello")));

  await holder.next(message({}, body("Hello")), { after: bob });
});

test("a client may try again after a resource is refused", { spec: "RFC 6120 §7.7.3", level: "SHOULD" }, async ({
  authenticated,
  user,
}) => {
  const tooLong = () => answerTo(authenticated.request(bindRequest("x".repeat(1024))));
  if (!((await tooLong()) instanceof StanzaError))
    throw new UnsupportedError("The server refuses no resource for its length.");

  for (const _retry of [1, 2, 3, 4]) await tooLong();

  expect(String((await authenticated.bind("short")).bare), "the account that was bound").toBe(user.jid);
});

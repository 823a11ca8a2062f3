import { expect } from "vitest";
import { JID, StanzaError, xml } from "../../src/extensions/index.ts";
import { test } from "./fixtures.ts";
import { expectOutcome } from "./outcome.ts";
import { body, iq, message, NS } from "./stanzas.ts";
import { authenticate, reactionTo, secure } from "./streams.ts";

const bindRequest = (resource: string) =>
  iq({ type: "set" }, xml("bind", { xmlns: NS.bind }, xml("resource", {}, resource)));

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
  expectOutcome(await reactionTo(authenticated, message({ to: nobody }, body("Hello"))), "stream error not-authorized");
});

test("binding is offered after authentication, and not before", { spec: "RFC 6120 §7.4", level: "MUST" }, async ({
  secured,
  user,
}) => {
  const offered = () => secured.features.getChildElements().map(({ ns }) => ns);
  expect(offered()).not.toContain(NS.bind);

  await authenticate(secured, user);

  expect(offered()).toContain(NS.bind);
});

test("nothing can be bound before authentication", { spec: "RFC 6120 §7.1", level: "MUST" }, async ({ secured }) => {
  await expect(secured.bind("early")).rejects.toBeInstanceOf(Error);

  expect(secured.jid).toBeUndefined();
});

test("the server makes up a different resource for each stream that asks", {
  spec: "RFC 6120 §7.6",
  level: "MUST",
}, async ({ authenticated, raw, user }) => {
  const second = await authenticate(await secure(await raw()), user);

  const [one, other] = [await authenticated.bind(), await second.bind()];

  expect([String(one.bare), String(other.bare)]).toEqual([user.jid, user.jid]);
  expect(one.resource).not.toBe(other.resource);
});

test("the resource that a client asks for is bound as written", { spec: "RFC 6120 §7.7.1", level: "SHOULD" }, async ({
  authenticated,
  user,
}) => {
  expect(String(await authenticated.bind("My Phone/2@home ♚"))).toBe(`${user.jid}/My Phone/2@home ♚`);
});

for (const [words, resource] of [
  ["an empty resource", ""],
  ["a resource of 1024 bytes", "x".repeat(1024)],
  ["a resource with a control character", "tab\tstop"],
] as const) {
  test(`${words} is mended or refused as a bad request`, { spec: "RFC 6120 §7.7.2.1", level: "MUST" }, async ({
    authenticated,
  }) => {
    const answer = await authenticated.request(bindRequest(resource)).catch((error: Error) => error);

    // §8.3.3.8 names jid-malformed for the same mistake.
    if (answer instanceof Error) expect(answer).toBeStanzaError(["bad-request", "jid-malformed"]);
    else expect(JID.parse(answer.getChild("bind")?.getChildText("jid") ?? "").isFull).toBe(true);
  });
}

test("two sessions never share a resource", { spec: "RFC 6120 §7.7.2.2", level: "MUST" }, async ({
  alice,
  secured,
}) => {
  await authenticate(secured, alice.account);

  const answer = await secured.bind(alice.jid.resource).catch((error: StanzaError) => error);

  if (answer instanceof StanzaError) expect(answer).toBeStanzaError("conflict");
  if (answer instanceof JID && answer.equals(alice.jid)) expect(await alice.closed).toBeStreamError("conflict");
  else await alice.roster.get();
});

test("after a conflict, stanzas go to the session that holds the resource", {
  spec: "RFC 6120 §7.7.2.2",
  level: "MUST",
}, async ({ alice, bob }) => {
  const holder = await alice.login({ resource: alice.jid.resource }).catch((error) => {
    expect(error).toBeStanzaError("conflict");
    return alice;
  });

  await bob.send(message({ to: holder.jid }, body("Hello")));

  await holder.next(message({}, body("Hello")), { after: bob });
});

test("a client may try again after a resource is refused", { spec: "RFC 6120 §7.7.3", level: "SHOULD" }, async ({
  authenticated,
  user,
}) => {
  const attempt = (resource: string) =>
    authenticated.bind(resource).catch((error) => (error instanceof StanzaError ? undefined : Promise.reject(error)));

  for (const resource of [...Array(5).fill("x".repeat(1024)), "short"]) if (await attempt(resource)) break;

  expect(String(authenticated.jid?.bare)).toBe(user.jid);
});

import { expect } from "vitest";
import { UnsupportedError } from "xmpp-integration";
import { setUp } from "xmpp-integration/vitest";
import { body, extension, iq, message, ping } from "../kit/stanzas.ts";
import { test } from "../kit/stream-fixtures.ts";
import { authenticate, expectReaction, reactionTo } from "../kit/streams.ts";

const SAME_ADDRESS: [words: string, section: string, respell: (local: string, domain: string) => string][] = [
  ["capitals in the domain", "3.2", (local, domain) => `${local}@${domain.toUpperCase()}`],
  ["a dot after the domain", "3.2", (local, domain) => `${local}@${domain}.`],
  ["capitals in the localpart", "3.3", (local, domain) => `${local.toUpperCase()}@${domain}`],
  ["full-width letters in the localpart", "3.3", (local, domain) => `${local.replace("b", "ｂ")}@${domain}`],
];

for (const [words, section, respell] of SAME_ADDRESS) {
  test(`an address with ${words} reaches the same user`, { spec: `RFC 7622 §${section}`, level: "MUST" }, async ({
    alice,
    bob,
    server,
  }) => {
    const bare = respell(bob.account.username, server.domain);

    for (const to of [bare, `${bare}/${bob.jid.resource}`]) {
      await alice.send(message({ type: "headline", to }, body("Hello")));

      await bob.next(message({ from: alice.jid }, body("Hello")), { after: alice });
    }
  });
}

test("a username in capitals is bound in its canonical form", {
  spec: "RFC 7622 §3.3",
  level: "MUST",
  requires: { sasl: "PLAIN" },
}, async ({ secured, user }) => {
  // What a mechanism takes as a user name is a local matter (RFC 6120 §6.3.7).
  const credentials = { username: user.username.toUpperCase(), password: user.password, mechanisms: ["PLAIN"] };
  await setUp("a username in capitals logs in", () => secured.authenticate(credentials), { optional: true });
  await secured.open();

  expect(String((await secured.bind()).bare), "the account that was bound").toBe(user.jid);
});

test("resources that differ in case are different resources", { spec: "RFC 7622 §3.4", level: "MUST" }, async ({
  actor,
}) => {
  const lower = await actor("alice", { resource: "phone" });
  const upper = await lower.login({ resource: "PHONE" });

  await lower.send(message({ to: upper.jid }, body("Hello")));

  await upper.next(message({}, body("Hello")), { after: lower });
  await lower.none(message({}, body("Hello")));
});

test("a resource is found however its accents are composed", { spec: "RFC 7622 §3.4", level: "MUST" }, async ({
  secured,
  user,
}) => {
  const { bare, resource = "" } = await (await authenticate(secured, user)).bind("caf\u00E9");

  const decomposed = resource.normalize("NFD");
  if (decomposed === resource) throw new UnsupportedError("The server chooses the resource itself.");

  await secured.send(message({ type: "headline", to: `${bare}/${decomposed}`, id: "sent" }));

  const reaction = await reactionTo(secured, " ");
  expect(reaction, "a message to the own resource, with its accent decomposed").toBe("a reply");
});

const MALFORMED: [words: string, address: (domain: string) => string][] = [
  ["an empty localpart", (domain) => `@${domain}`],
  ["a space in the localpart", (domain) => `two words@${domain}`],
  ["a quotation mark in the localpart", (domain) => `"quoted"@${domain}`],
  ["a localpart of 1024 bytes", (domain) => `${"x".repeat(1024)}@${domain}`],
  ["a symbol as its localpart", (domain) => `♚@${domain}`],
  ["an empty domain", () => "someone@"],
  ["an empty resource", (domain) => `someone@${domain}/`],
  ["a resource of 1024 bytes", (domain) => `someone@${domain}/${"x".repeat(1024)}`],
];

for (const [words, address] of MALFORMED) {
  test(`an address with ${words} is refused as malformed`, { spec: "RFC 7622 §4", level: "MUST" }, async ({
    bound,
    server,
  }) => {
    await expectReaction(
      bound,
      iq({ type: "get", id: "asked", to: address(server.domain) }, extension()),
      "stanza error jid-malformed",
    );
  });
}

test("a request for a malformed address is not also served", { spec: "RFC 6120 §8.2.3", level: "MUST" }, async ({
  bound,
  server,
}) => {
  await bound.send(iq({ type: "get", id: "asked", to: `two words@${server.domain}` }, ping()));
  await bound.nextMatching(({ attrs }) => attrs.id === "asked");

  expect(await reactionTo(bound, " "), "what follows the first answer").toBe("no answer");
});

import { expect } from "vitest";
import { test } from "./fixtures.ts";
import { expectOutcome } from "./outcome.ts";
import { body, extension, iq, message } from "./stanzas.ts";
import { authenticate, reactionTo } from "./streams.ts";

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
  await secured.authenticate({ username: user.username.toUpperCase(), password: user.password, mechanisms: ["PLAIN"] });
  await secured.open();

  expect(String((await secured.bind()).bare)).toBe(user.jid);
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

  await secured.send(message({ type: "headline", to: `${bare}/${resource.normalize("NFD")}`, id: "sent" }));

  expectOutcome(await reactionTo(secured, " "), "a reply");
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
    const reaction = await reactionTo(bound, iq({ type: "get", id: "asked", to: address(server.domain) }, extension()));

    expectOutcome(reaction, "stanza error jid-malformed");
  });
}

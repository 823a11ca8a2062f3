import { expect } from "vitest";
import { type Address, type Element, filters, StanzaError, xml } from "xmpp-integration/client";
import { setUp } from "xmpp-integration/vitest";
import { citing } from "../kit/citing.ts";
import { expectAnswer } from "../kit/pubsub/refusals.ts";
import { answerTo } from "../kit/replies.ts";
import { refusalOf } from "../kit/rooms/outcomes.ts";
import { logOut } from "../kit/settle.ts";
import { test } from "./fixtures.ts";
import { askVCard, NS_VCARD, vCard } from "./payloads.ts";

const section = citing("XEP-0054 §", { requires: { server: NS_VCARD } });
const text = (name: string, value?: string): Element => xml(name, {}, value);

/** Fields of the format, in the groups in which clients edit them. */
const FIELDS: Record<string, () => Element[]> = {
  "a full name and a nickname": () => [text("FN", "Zoë <Z> Ångström"), text("NICKNAME", "zoë")],
  "the parts of a name": () => [xml("N", {}, text("FAMILY", "Ångström"), text("GIVEN", "Zoë"), text("MIDDLE", "M"))],
  "a birthday and a web page": () => [text("BDAY", "1990-02-28"), text("URL", "https://example.org/?a=1&b=2")],
  "an employer": () => [xml("ORG", {}, text("ORGNAME", "Example"), text("ORGUNIT", "Tests"))],
  "a title and a role": () => [text("TITLE", "Engineer"), text("ROLE", "Tester")],
  "two telephone numbers": () =>
    ["HOME", "WORK"].map((kind, index) =>
      xml("TEL", {}, text(kind), text("VOICE"), text("NUMBER", `+1-555-010${index}`)),
    ),
  "an email address": () => [xml("EMAIL", {}, text("INTERNET"), text("PREF"), text("USERID", "zoe@example.org"))],
  "a postal address": () => [
    xml(
      "ADR",
      {},
      text("HOME"),
      text("STREET", "1 Main St"),
      text("LOCALITY", "Town"),
      text("PCODE", "123"),
      text("CTRY", "SE"),
    ),
  ],
  "an XMPP address": () => [text("JABBERID", "zoe@example.org")],
  "a description": () => [text("DESC", "Likes tea")],
  "a note": () => [text("NOTE", "Remember")],
  "a time zone and a position": () => [text("TZ", "+01:00"), xml("GEO", {}, text("LAT", "59.3"), text("LON", "18.1"))],
};

for (const [what, fields] of Object.entries(FIELDS)) {
  test(`a vCard keeps ${what}`, section("3.1"), async ({ alice }) => {
    await alice.vcard.set(vCard(fields()));

    expect(await askVCard(alice)).toMatchXml(vCard(fields()));
  });
}

test("a user with no vCard gets an error or an empty one", section("3.1"), async ({ alice }) => {
  const answer = await answerTo(askVCard(alice));

  const seen =
    answer instanceof StanzaError
      ? "an error"
      : !answer
        ? "no vCard element"
        : answer.getChildElements().length > 0
          ? "fields"
          : "an empty vCard";
  expect(seen, "the answer").toBeOneOf(["an error", "an empty vCard"]);
});

test("a vCard is there for the account's next session", section("3.1"), async ({ alice }) => {
  await alice.vcard.set({ fullName: "Alice" });
  await logOut(alice);

  expect((await (await alice.login()).vcard.get())?.fullName, "the name").toBe("Alice");
});

test("a new vCard replaces the old one whole", section("3.2", "MAY"), async ({ alice }) => {
  await alice.vcard.set({ fullName: "Alice", nickname: "al" });

  await alice.vcard.set({ fullName: "Alicia" });

  const card = await alice.vcard.get();
  expect([card?.fullName, card?.nickname ?? "none"], "the name and the nickname").toEqual(["Alicia", "none"]);
});

test("an empty vCard removes what the old one said", section("3.2", "MAY"), async ({ alice }) => {
  await alice.vcard.set({ fullName: "Alice" });

  await alice.vcard.set({});

  expect((await alice.vcard.get())?.fullName || "none", "the name").toBe("none");
});

test("a vCard can be sent to one's own bare address", section("3.2", "MAY"), async ({ alice }) => {
  await alice.vcard.set({ fullName: "Alice" }, { to: alice.jid.bare });

  expect((await alice.vcard.get())?.fullName, "the name").toBe("Alice");
});

test("setting another's vCard is refused and changes neither's", section("3.2"), async ({ alice, bob }) => {
  for (const one of [alice, bob]) await one.vcard.set({ fullName: one.name });

  await expectAnswer(bob.vcard.set({ fullName: "forged" }, { to: alice.jid.bare }), "refused");

  expect([(await alice.vcard.get())?.fullName, (await bob.vcard.get())?.fullName], "the names").toEqual([
    "alice",
    "bob",
  ]);
});

test("setting another's vCard gets forbidden or not-allowed", section("3.2", "SHOULD"), async ({ alice, bob }) => {
  await expectAnswer(bob.vcard.set({ fullName: "forged" }, { to: alice.jid.bare }), ["forbidden", "not-allowed"]);
});

test("a user cannot set the server's vCard", section("3.2"), async ({ alice, server }) => {
  await expectAnswer(alice.vcard.set({ fullName: "forged" }, { to: server.domain }), "refused");
});

test(
  "the server gives a stranger a user's vCard, without asking her client",
  section("3.3"),
  async ({ alice, bob }) => {
    await alice.vcard.set({ fullName: "Alice" });

    expect((await bob.vcard.get(alice.jid.bare))?.fullName, "the name").toBe("Alice");
    await alice.none(filters.child("vCard", NS_VCARD), { after: bob });
  },
);

test("a vCard can be read while its owner is offline", section("3.3"), async ({ alice, bob }) => {
  await alice.vcard.set({ fullName: "Alice" });
  await logOut(alice);

  expect((await bob.vcard.get(alice.jid.bare))?.fullName, "the name").toBe("Alice");
});

test("asking for the vCard of a user who has none gets service-unavailable", section("3.3"), async ({ alice, bob }) => {
  await expectAnswer(askVCard(bob, alice.jid.bare), "service-unavailable");
});

test(
  "asking for the vCard of a user who does not exist gets service-unavailable",
  section("3.3"),
  async ({ bob, server, unique }) => {
    await expectAnswer(askVCard(bob, `${unique("nobody")}@${server.domain}`), "service-unavailable");
  },
);

test(
  "the answer does not show whether an account without a vCard exists",
  section("3.3"),
  async ({ alice, bob, server, unique }) => {
    const answerFor = async (to: Address): Promise<string> =>
      (await refusalOf(askVCard(bob, to)))?.condition ?? "a result";

    expect(await answerFor(`${unique("nobody")}@${server.domain}`), "the answer for nobody").toBe(
      await answerFor(alice.jid.bare),
    );
  },
);

test("a server that keeps vCards advertises that", { spec: "XEP-0054 §4", level: "MUST" }, async ({
  alice,
  server,
}) => {
  await setUp("the server keeps vCards", () => alice.vcard.set({ fullName: "Alice" }), { optional: true });

  expect(await alice.disco.supports(server.domain, NS_VCARD), "whether it is advertised").toBe(true);
});

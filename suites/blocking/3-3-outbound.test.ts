import { expect } from "vitest";
import { type Element, filters, type JID, xml } from "xmpp-integration/client";
import { archivedFor } from "../kit/archives/archive.ts";
import { expectResults } from "../kit/archives/expectations.ts";
import { keepingAll } from "../kit/archives/keeping.ts";
import { chat, NS_MAM } from "../kit/archives/payloads.ts";
import { about, block, NS_BLOCKING, test } from "../kit/blocking.ts";
import { body, iq, message, ping, presence, status } from "../kit/stanzas.ts";
import { subscribe } from "../kit/subscriptions.ts";
import { attempt, settleApart, taken } from "./apart.ts";

const MUST = about("3.3", "MUST");

const STANZAS: Record<string, (to: JID) => Element> = {
  "a message": (to) => message({ to, id: "out", type: "chat" }, body("Hello")),
  "a request": (to) => iq({ to, id: "out", type: "get" }, ping()),
  "directed presence": (to) => presence({ to, id: "out" }),
  "a subscription request": (to) => presence({ to: to.bare, id: "out", type: "subscribe" }),
};

for (const [kind, stanzaTo] of Object.entries(STANZAS)) {
  test(`${kind} to a blocked user is not routed`, MUST, async ({ alice, blocked }) => {
    await attempt(alice, stanzaTo(blocked.jid), blocked);

    await blocked.none(filters.fromBare(alice.jid));
  });

  test(`${kind} to a blocked user is refused as not acceptable`, MUST, async ({ alice, blocked }) => {
    await alice.send(stanzaTo(blocked.jid));

    expect(await alice.next(filters.id("out"), { via: alice.jid.domain })).toBeStanzaError("not-acceptable");
  });
}

test("the refusal says that the recipient is blocked", MUST, async ({ alice, blocked }) => {
  await alice.send(chat(blocked.jid, "Hello"));

  expect(await alice.next(filters.message("error"), { via: alice.jid.domain })).toMatchXml(
    message({}, xml("error", {}, xml("blocked", { xmlns: "urn:xmpp:blocking:errors" }))),
  );
});

test("a change of presence does not reach a blocked subscriber", MUST, async ({ alice, bob }) => {
  await subscribe(bob, alice);
  await block(alice, bob.jid.bare);

  await attempt(alice, presence({}, status("Back")), bob);

  await bob.none(presence({}, status("Back")));
});

test("a blocked subscriber does not see a new session come or go", MUST, async ({ alice, bob }) => {
  await subscribe(bob, alice);
  await block(alice, bob.jid.bare);
  await settleApart(alice, bob).then(() => taken(bob));

  const later = await alice.login();
  await attempt(later, presence({ type: "unavailable" }), bob);

  await bob.none(filters.from(later.jid));
});

test("a blocked subscriber does not see a connection break", MUST, async ({ alice, bob }) => {
  await subscribe(bob, alice);
  await block(alice, bob.jid.bare);
  const later = await alice.login();

  later.destroy();

  await alice.next(presence({ from: later.jid, type: "unavailable" }));
  await settleApart(alice, bob);
  await bob.none(filters.from(later.jid));
});

test("a refused message does not reach the blocked user's archive", {
  ...MUST,
  requires: { server: NS_BLOCKING, account: NS_MAM },
}, async ({ alice, blocked }) => {
  await keepingAll(blocked);
  await attempt(alice, chat(blocked.jid, "Hello"), blocked);

  expectResults(await archivedFor(blocked), []);
});

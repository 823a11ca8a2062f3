import { expect } from "vitest";
import { filters, xml } from "xmpp-integration/client";
import { setUp } from "xmpp-integration/vitest";
import { archivedFor } from "../kit/archives/archive.ts";
import { expectResults } from "../kit/archives/expectations.ts";
import { keepingAll } from "../kit/archives/keeping.ts";
import { chat, NS_CARBONS, NS_MAM } from "../kit/archives/payloads.ts";
import { about, block, NS_BLOCKING, test } from "../kit/blocking.ts";
import { comeBack, forget, logOut } from "../kit/settle.ts";
import { body, error, iq, message, NS, ping, presence, status } from "../kit/stanzas.ts";
import { befriend, requestWhileAway, subscribe } from "../kit/subscriptions.ts";
import { attempt, settleApart, taken } from "./apart.ts";

const MUST = about("3.3", "MUST");
const SHOULD = about("3.3", "SHOULD");

for (const form of ["full", "bare"] as const) {
  test(`no message from a blocked user to a ${form} address is delivered`, MUST, async ({ alice, blocked }) => {
    const to = form === "full" ? alice.jid : alice.jid.bare;
    for (const type of ["chat", "normal", "headline", "groupchat", "error"])
      await attempt(blocked, message({ to, type }, body("Hello"), type === "error" && error()), alice);

    const delivered = await taken(alice, filters.fromBare(blocked.jid));
    expect(
      delivered.map(({ attrs }) => attrs.type),
      "the types that were delivered",
    ).toEqual([]);
  });
}

test("a blocked user's message bounces with service-unavailable", SHOULD, async ({ alice, blocked }) => {
  await attempt(blocked, chat(alice.jid, "Hello"), alice);

  expect(await blocked.next(filters.message("error"), { after: blocked })).toBeStanzaError("service-unavailable");
});

test("a blocked user's message to the bare address bounces too", SHOULD, async ({ alice, blocked }) => {
  await attempt(blocked, chat(alice.jid.bare, "Hello"), alice);

  expect(await blocked.next(filters.message("error"), { after: blocked })).toBeStanzaError("service-unavailable");
});

test("a blocked user's error is not answered with another", { ...MUST, spec: "RFC 6120 §8.3.1" }, async ({
  alice,
  blocked,
}) => {
  await attempt(blocked, message({ to: alice.jid, type: "error" }, error()), alice);

  await blocked.none(filters.message());
});

for (const type of ["available", "unavailable", "subscribe", "probe"]) {
  test(
    `a blocked stranger's presence of type ${type} is neither delivered nor answered`,
    MUST,
    async ({ alice, blocked }) => {
      await attempt(blocked, presence({ to: alice.jid.bare, type: type === "available" ? undefined : type }), alice);

      await alice.none(filters.fromBare(blocked.jid));
      await blocked.none(filters.fromBare(alice.jid));
    },
  );
}

for (const type of ["subscribe", "unsubscribe", "unsubscribed"]) {
  test(
    `a blocked contact's presence of type ${type} is neither delivered nor answered`,
    MUST,
    async ({ alice, bob }) => {
      await befriend(alice, bob);
      await block(alice, bob.jid.bare);
      await settleApart(alice, bob).then(() => Promise.all([taken(alice), taken(bob)]));

      await attempt(bob, presence({ to: alice.jid.bare, type }), alice);

      await alice.none(filters.fromBare(bob.jid));
      // His own server may tell him in her name that she is offline.
      await bob.none(filters.and(filters.fromBare(alice.jid), filters.not(filters.presence("unavailable"))));
    },
  );
}

test("a blocked contact's change of presence is not delivered", MUST, async ({ alice, bob }) => {
  await subscribe(alice, bob);
  await block(alice, bob.jid.bare);

  await attempt(bob, presence({}, status("Back")), alice);

  await alice.none(presence({}, status("Back")));
});

test("a blocked subscriber who logs in learns nothing of the user's presence", MUST, async ({ alice, bob }) => {
  await subscribe(bob, alice);
  await block(alice, bob.jid.bare);
  await settleApart(alice, bob);

  const later = await bob.login();

  await settleApart(later, alice);
  await later.none(filters.and(filters.presence("available"), filters.fromBare(alice.jid)));
});

for (const type of ["get", "set"]) {
  test(
    `a blocked user's request of type ${type} gets an error and is not delivered`,
    MUST,
    async ({ alice, blocked }) => {
      await expect(blocked.request(iq({ to: alice.jid, type }, ping()))).rejects.toBeStanzaError();

      await alice.none(filters.fromBare(blocked.jid));
    },
  );
}

test("a blocked user's request is refused with service-unavailable", SHOULD, async ({ alice, blocked }) => {
  await expect(blocked.ping(alice.jid)).rejects.toBeStanzaError("service-unavailable");
});

test("the server does not answer a blocked contact in the user's name", MUST, async ({ alice, bob }) => {
  const ask = () => bob.request(iq({ to: alice.jid.bare, type: "get" }, xml("query", { xmlns: NS.discoInfo })));
  await befriend(alice, bob);
  await setUp("the server tells a contact about an account", ask, { optional: true });
  await block(alice, bob.jid.bare);

  await expect(ask()).rejects.toBeStanzaError();
});

for (const type of ["result", "error"]) {
  test(`a blocked user's IQ of type ${type} is dropped in silence`, MUST, async ({ alice, blocked }) => {
    await attempt(blocked, iq({ to: alice.jid, type, id: "stray" }, type === "error" && error()), alice);

    await alice.none(filters.id("stray"));
    await blocked.none(filters.id("stray"));
  });
}

test(
  "what a blocked user sends while the user is offline does not come later",
  MUST,
  async ({ alice, blocked, login }) => {
    await logOut(alice);
    await blocked.send(chat(alice.jid.bare, "Hello"));
    await blocked.roster.subscribe(alice.jid);
    await blocked.ping(alice.jid.domain);

    const later = await login(alice.account);

    await later.none(filters.fromBare(blocked.jid));
  },
);

test("a subscription request from before the block does not come again", MUST, async ({ alice, bob }) => {
  await requestWhileAway(bob, alice);
  await block(alice, bob.jid.bare);

  await comeBack(alice);

  await alice.none(filters.fromBare(bob.jid));
});

test("a message that was stored before the block is not delivered after it", MUST, async ({ account, login, bob }) => {
  const user = await account("alice");
  await bob.send(chat(user.jid, "Hello"));
  await forget(bob);
  const alice = await login(user, { presence: false });
  await block(alice, bob.jid.bare);

  await attempt(alice, presence(), bob);

  await alice.none(filters.fromBare(bob.jid));
});

test(
  "a blocked user's message is not copied to another resource",
  about("3.3", "MUST", NS_CARBONS),
  async ({ alice, phone, blocked }) => {
    await phone.carbons.enable();

    await attempt(blocked, chat(alice.jid, "Hello"), alice);

    await phone.none(filters.message());
  },
);

test("what a blocked user sends while the user is offline is not archived", {
  ...MUST,
  requires: { server: NS_BLOCKING, account: NS_MAM },
}, async ({ alice, blocked, login }) => {
  await keepingAll(alice);
  await logOut(alice);
  await blocked.send(chat(alice.jid.bare, "Hello"));
  await blocked.ping(alice.jid.domain);

  expectResults(await archivedFor(await login(alice.account)), []);
});

test("a block keeps nobody else out", MUST, async ({ alice, blocked: _, carol }) => {
  await carol.send(chat(alice.jid, "Hello"));

  await alice.next(message({ from: carol.jid }), { via: alice.jid.domain, after: carol });
});

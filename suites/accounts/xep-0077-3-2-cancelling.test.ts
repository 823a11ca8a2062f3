import { expect } from "vitest";
import { type Actor, setUp } from "xmpp-integration/vitest";
import { test as base } from "../kit/accounts/fixtures.ts";
import { keepingAll } from "../kit/archives/keeping.ts";
import { chat, NS_MAM } from "../kit/archives/payloads.ts";
import { answerTo } from "../kit/replies.ts";
import { settle } from "../kit/settle.ts";
import { available, body, message, presence, unavailable } from "../kit/stanzas.ts";
import { befriend, expectShown } from "../kit/subscriptions.ts";
import { NS_REGISTER, setFields } from "./registration.ts";

const requires = { server: NS_REGISTER };
const SHOULD = { spec: "XEP-0077 §3.2", level: "SHOULD", requires } as const;
const MUST = { ...SHOULD, level: "MUST" } as const;

/** Removes an account, which a server need not allow. */
const remove = (actor: Actor) =>
  setUp(`${actor.name}'s account is removed`, () => actor.registration.remove(), { optional: true });

const test = base.extend({
  /** Removes an account, and logs in as someone else who has then taken its name. */
  successorOf:
    ({ server, login }) =>
    async (actor: Actor) => {
      await remove(actor);
      await actor.closed;
      const take = () => server.createAccount({ username: actor.account.username });
      return login(await setUp("someone else has taken the name", take, { optional: true }));
    },
});

test("a removed account cannot log in", MUST, async ({ alice, tryLogin }) => {
  await remove(alice);

  expect(await tryLogin(alice.account), "the old password").toBe("a refusal");
});

test("every session of a removed account ends with not-authorized", SHOULD, async ({ alice }) => {
  const phone = await alice.login();

  await remove(alice);

  expect(await alice.closed).toBeStreamError("not-authorized");
  expect(await phone.closed).toBeStreamError("not-authorized");
});

test("the contacts of a removed account see it go offline", { ...MUST, spec: "RFC 6121 §4.5.2" }, async ({
  alice,
  bob,
}) => {
  await befriend(alice, bob);

  await remove(alice);

  await alice.closed;
  await bob.next(unavailable(alice.jid), { timeout: 5000 });
});

test("the subscriptions of a removed account are cancelled", SHOULD, async ({ alice, bob, successorOf }) => {
  await befriend(alice, bob);

  await settle(await successorOf(alice), bob);

  await expectShown(bob, alice.jid.bare, "none");
});

test("whoever takes a removed name gets no presence from its contacts", SHOULD, async ({ alice, bob, successorOf }) => {
  await befriend(alice, bob);
  const successor = await successorOf(alice);

  await bob.send(presence());

  await successor.none(available(bob.jid), { after: bob });
});

test("whoever takes a removed name does not get its roster", SHOULD, async ({ alice, bob, successorOf }) => {
  await alice.roster.set(bob.jid.bare, { name: "Secret friend" });

  const successor = await successorOf(alice);

  expect(await successor.roster.get(), "the successor's roster items").toHaveLength(0);
});

test("whoever takes a removed name does not get its stored messages", SHOULD, async ({ alice, bob, successorOf }) => {
  await alice.send(presence({ type: "unavailable" }));
  await alice.all();
  await bob.send(chat(alice.jid.bare, "Secret"));
  await bob.all();

  const successor = await successorOf(alice);

  await successor.none(message({}, body("Secret")));
});

test("whoever takes a removed name does not get its archive", {
  ...SHOULD,
  requires: { ...requires, account: NS_MAM },
}, async ({ alice, bob, successorOf }) => {
  await keepingAll(alice);
  await bob.send(chat(alice.jid, "Secret"));
  await alice.next(message(), { after: bob });

  const successor = await successorOf(alice);

  expect(
    (await successor.mam.query().toArray()).map(({ body }) => body),
    "the successor's archive",
  ).not.toContain("Secret");
});

test("a removal that names another user leaves that account alone", MUST, async ({ alice, user, tryLogin }) => {
  await alice.request(setFields({ remove: "", username: user.username })).catch(() => {});

  expect(await tryLogin(user), "the other user's password").toBe("a login");
});

test("a removal that is not alone in its request gets bad-request", { ...SHOULD, level: "MAY" }, async ({ alice }) => {
  const answer = await alice.request(setFields({ remove: "", email: "a@example.org" })).catch((error) => error);

  expect(answer.condition === "bad-request" ? "bad-request" : "another", "the answer").toBe("bad-request");
});

test("a removal before login is refused", MUST, async ({ secured, user, tryLogin }) => {
  const answer = await answerTo(secured.request(setFields({ remove: "", username: user.username })));

  expect(await tryLogin(user), "the user's password").toBe("a login");
  expect(answer).toBeStanzaError();
});

import { expect } from "vitest";
import { StanzaError } from "xmpp-integration/client";
import { needs, setUp } from "xmpp-integration/vitest";
import { test } from "../kit/accounts/fixtures.ts";
import { OTHER_PASSWORD } from "../kit/accounts/passwords.ts";
import { answerTo } from "../kit/replies.ts";
import { NS_REGISTER, setFields } from "./registration.ts";

const MUST = { spec: "XEP-0077 §3.3", level: "MUST", requires: { server: NS_REGISTER } } as const;

for (const [kind, password] of [
  ["a new password", OTHER_PASSWORD],
  ["a password with markup and accents", '<Grüße> & "ç" 1'],
] as const) {
  test(`${kind} takes the place of the old`, MUST, async ({ alice, tryLogin }) => {
    await setUp("the change is accepted", () => alice.registration.changePassword(password), { optional: true });

    expect(await tryLogin({ ...alice.account, password }), "the new password").toBe("a login");
    expect(await tryLogin(alice.account), "the old password").toBe("a refusal");
  });
}

const password = OTHER_PASSWORD;

test("an empty password leaves the old one in place", MUST, async ({ alice, tryLogin }) => {
  await answerTo(alice.registration.changePassword(""));

  expect(await tryLogin(alice.account), "the old password").toBe("a login");
});

test("a user cannot change another's password", MUST, async ({ alice, user, server, tryLogin }) => {
  await answerTo(alice.request(setFields({ username: user.username, password }, server.domain)));

  expect(await tryLogin(user), "the other user's password").toBe("a login");
});

test("a change with no password is refused", { ...MUST, level: "MAY" }, async ({ alice, server, tryLogin }) => {
  const answer = await answerTo(alice.request(setFields({ username: alice.account.username }, server.domain)));

  expect(await tryLogin(alice.account), "the old password").toBe("a login");
  needs(answer instanceof StanzaError, "The server takes it for a change to the registration's other fields.");
  expect(answer).toBeStanzaError(["bad-request", "not-acceptable", "not-allowed"]);
});

test("a refusal does not repeat the password", { ...MUST, level: "SHOULD" }, async ({ alice, user, server }) => {
  const answer = await answerTo(alice.request(setFields({ username: user.username, password }, server.domain)));

  needs(answer instanceof StanzaError, "The server does not refuse a change that names another user.");
  expect(String(answer.stanza).includes(password) ? "repeated" : "left out", "the password").toBe("left out");
});

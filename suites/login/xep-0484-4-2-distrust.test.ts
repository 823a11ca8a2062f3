import { setTimeout } from "node:timers/promises";
import { expect } from "vitest";
import { needs, setUp } from "xmpp-integration/vitest";
import { administer } from "../kit/accounts/administration.ts";
import { OTHER_PASSWORD } from "../kit/accounts/passwords.ts";
import { scram } from "../kit/login/scram.ts";
import { expectLogin, expectNoLogin } from "../kit/login/wire.ts";
import { test } from "./fixtures.ts";

const MUST = { spec: "XEP-0484 §4.2", level: "MUST" } as const;

/** Nothing tells of a token's age but the clock, which servers read in whole seconds. */
const secondsPass = (seconds: number, signal: AbortSignal) => setTimeout(seconds * 1000 + 50, undefined, { signal });

const expiring = test.on("expiring").extend({
  /** A token whose time is up. */
  async expired({ server, phone, signal }) {
    const { expiry } = server;
    const token = await phone.token();
    needs(Date.parse(token.expiry ?? "") < Date.now() + (expiry + 1) * 1000, "The server's tokens last too long.");
    await secondsPass(expiry + 1, signal);
    return token;
  },
});

expiring("a token does not outlive its time", { ...MUST, spec: "XEP-0484 §3.3" }, async ({ phone, expired }) => {
  expectNoLogin((await phone.byToken(expired)).answer);
});

expiring("a token whose time is up gets credentials-expired", MUST, async ({ phone, expired }) => {
  expect((await phone.byToken(expired)).answer).toBeSaslError("credentials-expired");
});

test("after a token has failed, the password works on the same stream", MUST, async ({ phone, user, token }) => {
  await phone.byToken(token, { invalidate: "true" });
  const { stream, answer } = await phone.byToken(token);
  await setUp("the token has failed", () => expectNoLogin(answer));

  expectLogin((await scram(stream, user, { inline: phone.agent })).answer);
});

test(
  "a token that a change of password has ended gets credentials-expired",
  MUST,
  async ({ phone, user, token, login, signal }) => {
    await secondsPass(1, signal);
    await (await login(user)).registration.changePassword(OTHER_PASSWORD);

    const { answer } = await phone.byToken(token);

    needs(!answer.is("success"), "The server trusts a token beyond a change of password, which the spec leaves open.");
    expect(answer).toBeSaslError("credentials-expired");
  },
);

test("a removed account's token fails", MUST, async ({ phone, user, token, login }) => {
  await (await login(user)).registration.remove();

  expectNoLogin((await phone.byToken(token)).answer);
});

test(
  "a removed account's token does not open a new account of the same name",
  MUST,
  async ({ phone, user, token, login, server }) => {
    await (await login(user)).registration.remove();
    await setUp("someone else has taken the name", () => server.createAccount({ username: user.username }), {
      optional: true,
    });

    expectNoLogin((await phone.byToken(token)).answer);
  },
);

test("a disabled account's token fails", { spec: "XEP-0133 §4.3", level: "MUST" }, async ({
  phone,
  user,
  token,
  admin,
  signal,
}) => {
  await secondsPass(1, signal);
  await administer(admin, "disable-user", { accountjids: user.jid });

  expectNoLogin((await phone.byToken(token)).answer);
});

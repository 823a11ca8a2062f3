import { expect } from "vitest";
import type { Account } from "xmpp-integration";
import { type Actor, needs, setUp } from "xmpp-integration/vitest";
import { administer, fieldsFor, nodeOf, outcomeOf } from "../kit/accounts/administration.ts";
import { test } from "../kit/accounts/fixtures.ts";
import { OTHER_PASSWORD } from "../kit/accounts/passwords.ts";
import { citing } from "../kit/citing.ts";
import { answerTo } from "../kit/replies.ts";
import { logOut } from "../kit/settle.ts";
import { body, message } from "../kit/stanzas.ts";

const at = citing("XEP-0133 §");

/** Fails unless the server ends the actor's session, which it does in its own time. */
async function expectEnded(actor: Actor): Promise<void> {
  const ending = await actor.next(() => false).catch((error) => error.cause?.name);
  expect(ending === "TimeoutError" ? "alive" : "ended", `${actor.name}'s session`).toBe("ended");
}

test("a user who was added can log in", at("4.1", "MUST"), async ({ admin, newcomer, tryLogin }) => {
  await administer(admin, "add-user", fieldsFor(newcomer));

  expect(await tryLogin(newcomer), "the new password").toBe("a login");
});

test("adding a user who exists leaves their password alone", at("4.1", "MUST"), async ({ admin, user, tryLogin }) => {
  const stage = await admin.commands.start(await nodeOf(admin, "add-user"));

  await answerTo(stage.submit(fieldsFor({ ...user, password: OTHER_PASSWORD })));

  expect(await tryLogin(user), "the old password").toBe("a login");
});

test("adding a user who exists gets conflict", at("5", "MUST"), async ({ admin, user }) => {
  const stage = await admin.commands.start(await nodeOf(admin, "add-user"));

  expect(outcomeOf(await answerTo(stage.submit(fieldsFor(user)))), "the command").toBe("conflict");
});

for (const [name, section, level, verb] of [
  ["delete-user", "4.2", "SHOULD", "deleting"],
  ["disable-user", "4.3", "MUST", "disabling"],
  ["end-user-session", "4.5", "MUST", "ending the sessions of"],
] as const) {
  test(
    `${verb} a user ends each of their sessions, and nobody else's`,
    at(section, level),
    async ({ admin, alice, bob }) => {
      const phone = await alice.login();

      await administer(admin, name, { accountjids: alice.account.jid });

      await Promise.all([expectEnded(alice), expectEnded(phone), bob.all()]);
    },
  );
}

for (const [name, section, state, level] of [
  ["delete-user", "4.2", "deleted", "SHOULD"],
  ["disable-user", "4.3", "disabled", "MUST"],
] as const) {
  test(`users who were ${state} together cannot log in`, at(section, level), async ({ admin, account, tryLogin }) => {
    const users = [await account("one"), await account("two")];

    await administer(admin, name, { accountjids: users.map(({ jid }) => jid) });

    for (const user of users) expect(await tryLogin(user), "the password").toBe("a refusal");
  });
}

test("deleting a user destroys their roster", at("4.2", "SHOULD"), async ({ admin, alice, bob, login }) => {
  await alice.roster.set(bob.jid.bare);
  await logOut(alice);

  await administer(admin, "delete-user", { accountjids: alice.account.jid });

  await setUp("the name is in use again", () => administer(admin, "add-user", fieldsFor(alice.account)));
  const roster = await (await login(alice.account)).roster.get();
  expect(roster.length === 0 ? "empty" : "the old one", "the new account's roster").toBe("empty");
});

test(
  "a disabled user cannot get their name back by registering it",
  at("4.3", "MUST"),
  async ({ admin, user, server, tryLogin }) => {
    await administer(admin, "disable-user", { accountjids: user.jid });

    await server.createAccount(user).catch(() => {});

    expect(await tryLogin(user), "the password").toBe("a refusal");
  },
);

test(
  "a user who is enabled again logs in as before, and has their roster",
  at("4.4", "MUST"),
  async ({ admin, alice, bob, login }) => {
    await alice.roster.set(bob.jid.bare, { name: "Bob" });
    await logOut(alice);
    await setUp("alice is disabled", () => administer(admin, "disable-user", { accountjids: alice.account.jid }));

    await administer(admin, "reenable-user", { accountjids: alice.account.jid });

    expect(
      (await (await login(alice.account)).roster.get()).map(({ name }) => name),
      "the names in the roster",
    ).toEqual(["Bob"]);
  },
);

test("a user whose session was ended can log in again", at("4.5", "MUST"), async ({ admin, alice, tryLogin }) => {
  await administer(admin, "end-user-session", { accountjids: alice.account.jid });

  expect(await tryLogin(alice.account), "the password").toBe("a login");
});

test("ending the session of a full address leaves the user's others", at("4.5", "MUST"), async ({ admin, alice }) => {
  const phone = await alice.login();

  await administer(admin, "end-user-session", { accountjids: phone.jid });

  await expectEnded(phone);
  await alice.all();
});

test(
  "a password that the administrator sets takes the place of the old",
  at("4.7", "MAY"),
  async ({ admin, user, tryLogin }) => {
    const password = OTHER_PASSWORD;

    await administer(admin, "change-user-password", { accountjid: user.jid, password });

    expect(await tryLogin({ ...user, password }), "the new password").toBe("a login");
    expect(await tryLogin(user), "the old password").toBe("a refusal");
  },
);

test("the administrator can read a user's roster", at("4.8", "SHOULD"), async ({ admin, alice, bob }) => {
  await alice.roster.set(bob.jid.bare);

  const { stanza } = await administer(admin, "get-user-roster", { accountjids: alice.account.jid });

  // Only an example shows where in the result it goes.
  expect(String(stanza), "the roster that the administrator got").toContain(bob.account.jid);
});

test("the administrator can read when a user last logged in", at("4.9", "SHOULD"), async ({ admin, alice }) => {
  await logOut(alice);

  const { form } = await administer(admin, "get-user-lastlogin", { accountjids: alice.account.jid });

  expect(form?.value("lastlogin"), "the last login").toBeTruthy();
});

test("a user's statistics count their contacts", at("4.10", "SHOULD"), async ({ admin, alice, bob }) => {
  await alice.roster.set(bob.jid.bare);

  const { form } = await administer(admin, "user-stats", { accountjid: alice.account.jid });

  needs(form?.field("rostersize"), "The server's statistics leave out the roster.");
  expect(form?.value("rostersize"), "the roster's size").toBe("1");
});

for (const [name, section, field] of [
  ["get-registered-users-num", "4.13", "registeredusersnum"],
  ["get-online-users-num", "4.15", "onlineusersnum"],
] as const) {
  // Other tests' users come and go, so the count has only a floor.
  test(
    `${name} counts at least the two users who are there`,
    at(section, "SHOULD"),
    async ({ admin, alice: _, bob: __ }) => {
      expect(Number((await administer(admin, name)).form?.value(field)), "the count of users").toBeGreaterThanOrEqual(
        2,
      );
    },
  );
}

test(
  "the list of online users has those who are, and not those who are not",
  at("4.20", "SHOULD"),
  async ({ admin, alice, user }) => {
    const listed = (await administer(admin, "get-online-users-list")).form?.values("onlineuserjids") ?? [];
    const has = ({ jid }: Account) => listed.some((entry) => entry.split("/")[0] === jid);

    needs(has(alice.account) || listed.length < 25, "The server may have cut its list short.");
    expect([has(alice.account), has(user)], "whether the online and the offline user are listed").toEqual([
      true,
      false,
    ]);
  },
);

// On a shared server it would reach other tests' users.
test("an announcement reaches those who are online, and is not kept for the others", {
  ...at("4.23", "MUST"),
  ownServer: true,
}, async ({ admin, alice, user, login }) => {
  const stage = await admin.commands.start(await nodeOf(admin, "announce"));
  const text = stage.form?.fields.find(({ type }) => type === "text-multi")?.name ?? "announcement";

  await stage.submit({ [text]: "Closing soon" });

  await alice.next(message({}, body("Closing soon")));
  await (await login(user)).none(message({}, body("Closing soon")));
});

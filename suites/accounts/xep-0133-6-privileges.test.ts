import { expect } from "vitest";
import { connect, submitForm } from "xmpp-integration/client";
import { needs } from "xmpp-integration/vitest";
import { commandStep, fieldsFor, NS_ADMIN, nodeOf, outcomeOf } from "../kit/accounts/administration.ts";
import { test } from "../kit/accounts/fixtures.ts";
import { OTHER_PASSWORD } from "../kit/accounts/passwords.ts";
import { answerTo } from "../kit/replies.ts";

const MUST = { spec: "XEP-0133 §6", level: "MUST" } as const;

test("an ordinary user who starts any administrative command gets forbidden", { ...MUST, spec: "XEP-0133 §5" }, async ({
  admin,
  alice,
}) => {
  // Those two are left alone, in case a server runs them without a form.
  const nodes = (await admin.commands.list()).flatMap(({ node = "" }) =>
    node.startsWith(`${NS_ADMIN}#`) && !/restart|shutdown/.test(node) ? node : [],
  );
  needs(nodes.length > 0, "The server offers no administrative command.");

  const outcomes = await Promise.all(nodes.map(async (node) => outcomeOf(await answerTo(alice.commands.start(node)))));

  expect(
    nodes.filter((_, index) => outcomes[index] !== "forbidden"),
    "the commands that were not forbidden",
  ).toEqual([]);
});

for (const [name, fields] of [
  ["delete-user", (jid: string) => ({ accountjids: jid })],
  ["disable-user", (jid: string) => ({ accountjids: jid })],
  ["change-user-password", (jid: string) => ({ accountjid: jid, password: OTHER_PASSWORD })],
] as const) {
  test(`an ordinary user's form for ${name} has no effect`, MUST, async ({ admin, alice, user, tryLogin }) => {
    const node = await nodeOf(admin, name);

    await answerTo(commandStep(alice, { node, action: "complete" }, submitForm(NS_ADMIN, fields(user.jid))));

    expect(await tryLogin(user), "the other user's password").toBe("a login");
  });
}

test("an ordinary user's form for add-user has no effect", MUST, async ({ admin, alice, newcomer, tryLogin }) => {
  const node = await nodeOf(admin, "add-user");

  await answerTo(commandStep(alice, { node, action: "complete" }, submitForm(NS_ADMIN, fieldsFor(newcomer))));

  expect(await tryLogin(newcomer), "the password in the form").toBe("a refusal");
});

test("an anonymous user cannot administer the main domain", MUST, async ({ admin, server }) => {
  const node = await nodeOf(admin, "add-user");
  await using guest = await connect({ service: server.service(), ca: server.ca, jid: server.services.anonymous });

  expect(await answerTo(guest.commands.start(node, { to: server.domain }))).toBeStanzaError();
});

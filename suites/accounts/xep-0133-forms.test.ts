import { expect } from "vitest";
import { StanzaError, submitForm } from "xmpp-integration/client";
import { needs } from "xmpp-integration/vitest";
import { administer, commandStep, NS_ADMIN, nodeOf } from "../kit/accounts/administration.ts";
import { test } from "../kit/accounts/fixtures.ts";
import { expectSoundForm } from "../kit/pubsub/sound-form.ts";
import { answerTo } from "../kit/replies.ts";

const SOUND = { spec: "XEP-0004 §3.2", level: "MUST" } as const;
const REPORTS = ["get-user-roster", "user-stats"];
const ABOUT_USERS = ["delete-user", "disable-user", "reenable-user", "end-user-session", "change-user-password"];

for (const name of ["add-user", ...ABOUT_USERS, ...REPORTS, "get-online-users-list"]) {
  test(`the form of ${name} is sound`, SOUND, async ({ admin }) => {
    const { form, status } = await admin.commands.start(await nodeOf(admin, name));
    needs(status === "executing", "The command asks for nothing.");

    expectSoundForm(form?.element);
  });
}

for (const name of REPORTS) {
  test(`the result of ${name} is sound`, SOUND, async ({ admin, alice }) => {
    await alice.login();

    const { form } = await administer(admin, name, { accountjids: alice.account.jid });

    expectSoundForm(form?.element);
  });
}

test("a completed command gives its data as a result, not as a form to fill in", {
  spec: "XEP-0004 §3.1",
  level: "MAY",
}, async ({ admin, alice }) => {
  const { form } = await administer(admin, "user-stats", { accountjid: alice.account.jid });

  expect(form?.element.attrs.type, "the type of the form").toBe("result");
});

for (const name of [...ABOUT_USERS, ...REPORTS]) {
  test(`${name} is answered though its form names nobody who exists`, {
    spec: "RFC 6120 §8.2.3",
    level: "MUST",
  }, async ({ admin, newcomer }) => {
    const node = await nodeOf(admin, name);

    for (const jid of [undefined, newcomer.jid, `${newcomer.username}@unknown.invalid`]) {
      const { sessionId: sessionid, form } = await admin.commands.start(node);
      const field = form?.field("accountjids") ? "accountjids" : "accountjid";
      const values = submitForm(NS_ADMIN, { [field]: jid, password: newcomer.password });

      const answer = await answerTo(commandStep(admin, { node, sessionid }, values));

      if (answer instanceof StanzaError) expect(answer).toBeStanzaError();
      else expect(answer?.attrs.status ?? "none", "the status").toBeOneOf(["executing", "completed", "canceled"]);
    }
  });
}

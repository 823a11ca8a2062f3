import { expect } from "vitest";
import { DataForm, xml } from "xmpp-integration/client";
import { needs, setUp } from "xmpp-integration/vitest";
import { test as base } from "../kit/accounts/fixtures.ts";
import { OTHER_PASSWORD } from "../kit/accounts/passwords.ts";
import { answerTo } from "../kit/replies.ts";
import { body, message } from "../kit/stanzas.ts";
import { reactionTo } from "../kit/streams.ts";
import { askForFields, NS_REGISTER, setFields } from "./registration.ts";

const MUST = { spec: "XEP-0077 §3.1", level: "MUST" } as const;
const FORMS = { spec: "XEP-0077 §4", level: "SHOULD" } as const;
const DEFINED =
  "registered instructions username nick password name first last email address city state zip phone url date misc text key";

const test = base
  .extend({
    /** What the server asks of `secured` in order to register. */
    query: ({ secured }) => askForFields(secured),
  })
  .extend({
    /** Registers on `secured`, with these fields, and something in each other one that was asked for. */
    register:
      ({ secured, query }) =>
      (fields: Record<string, string>) => {
        const others = ["email", "name"].filter((name) => query.getChild(name)).map((name) => [name, "a@example.org"]);
        return secured.request(setFields({ ...Object.fromEntries(others), ...fields }));
      },
    /** The data form among what is asked. */
    form({ query }) {
      const form = DataForm.find(query);
      needs(form, "The server offers no form to register with.");
      return form;
    },
  });

test("a newcomer is asked for a name and a password, and is not taken for registered", MUST, ({ query }) => {
  expect(query).toMatchXml(xml("query", {}, xml("username"), xml("password")));
  expect(query.getChild("registered"), "<registered/> in the answer").toBeUndefined();
});

test("an account that was registered can log in on the same stream", MUST, async ({ register, secured, newcomer }) => {
  const { username, password } = newcomer;

  await register({ username, password });

  await secured.authenticate({ username, password });
});

test("registering is no login", { ...MUST, spec: "RFC 6120 §4.3.5" }, async ({
  register,
  secured,
  newcomer,
  alice,
}) => {
  await setUp("an account is registered", () => register({ username: newcomer.username, password: newcomer.password }));

  await reactionTo(secured, message({ to: alice.jid }, body("Early")));

  await alice.none(message({}, body("Early")));
});

for (const [how, spell] of [
  ["as it is", String],
  ["in capitals", (name: string) => name.toUpperCase()],
] as const) {
  test(
    `a name that is taken, written ${how}, gets conflict and keeps its password`,
    MUST,
    async ({ register, user, tryLogin }) => {
      const answer = await answerTo(register({ username: spell(user.username), password: OTHER_PASSWORD }));

      expect(await tryLogin(user), "the owner's password").toBe("a login");
      expect(answer).toBeStanzaError("conflict");
    },
  );
}

for (const missing of ["username", "password"] as const) {
  test(`a registration with no ${missing} gets not-acceptable`, MUST, async ({ register, newcomer }) => {
    const given = missing === "username" ? "password" : "username";

    expect(await answerTo(register({ [given]: newcomer[given] }))).toBeStanzaError("not-acceptable");
  });
}

test("a registration with an empty password is refused", MUST, async ({ register, newcomer }) => {
  expect(await answerTo(register({ username: newcomer.username, password: "" }))).toBeStanzaError();
});

test("a name that no address can have is refused", { ...MUST, spec: "RFC 7622 §3.3" }, async ({
  register,
  newcomer,
}) => {
  expect(await answerTo(register({ username: "x".repeat(1024), password: newcomer.password }))).toBeStanzaError();
});

test("a user who asks is told that they are registered", { ...MUST, requires: { server: NS_REGISTER } }, async ({
  alice,
}) => {
  const { stanza } = await alice.registration.get();

  expect(stanza.getChild("query")?.getChild("registered")?.text(), "<registered/> in the answer").toBe("");
});

test("a user who asks is given their name on file, and instructions", {
  ...MUST,
  level: "SHOULD",
  requires: { server: NS_REGISTER },
}, async ({ alice }) => {
  const { fields, instructions } = await alice.registration.get();

  expect(fields.username, "the name on file").toBe(alice.account.username);
  expect(instructions === undefined ? "missing" : "there", "the instructions").toBe("there");
});

test("no plain field is asked for that the spec does not define", { ...FORMS, level: "MUST" }, ({ query }) => {
  const names = query
    .getChildElements()
    .filter(({ ns }) => ns === NS_REGISTER)
    .map(({ localName }) => localName);

  expect(DEFINED.split(" "), "the defined fields").toEqual(expect.arrayContaining(names));
});

test("a registration form has its hidden type", FORMS, ({ form }) => {
  expect(`${form.field("FORM_TYPE")?.type} ${form.formType}`, "the FORM_TYPE").toBe(`hidden ${NS_REGISTER}`);
});

test(
  "a registration form can be used in place of the plain fields",
  FORMS,
  async ({ form, secured, newcomer, tryLogin }) => {
    const { username, password } = newcomer;

    await secured.request(setFields({}, undefined, form.submit({ username, password })));

    expect(await tryLogin(newcomer), "the new password").toBe("a login");
  },
);

test("an error has its old code beside its condition", { spec: "XEP-0077 §9", level: "MUST" }, async ({
  register,
  user,
}) => {
  const refusal = await register({ username: user.username, password: OTHER_PASSWORD }).catch((error) => error);

  await setUp("the name is refused", () => expect(refusal).toBeStanzaError("conflict"));
  expect(refusal.stanza.getChild("error").attrs.code ?? "none", "the code").toBe("409");
});

test("a server that takes registrations says so in discovery", { spec: "XEP-0077 §10", level: "SHOULD" }, async ({
  query: _,
  alice,
  server,
}) => {
  expect(await alice.disco.supports(server.domain, NS_REGISTER), "whether the server advertises the feature").toBe(
    true,
  );
});

test("nobody registers before TLS", { spec: "XEP-0077 §11", level: "SHOULD" }, async ({
  query: _,
  stream,
  newcomer,
  tryLogin,
}) => {
  await stream.open();
  const request = setFields({ username: newcomer.username, password: newcomer.password });

  await reactionTo(stream, Object.assign(request, { attrs: { type: "set", id: "register" } }));

  expect(await tryLogin(newcomer), "the new password").toBe("a refusal");
});

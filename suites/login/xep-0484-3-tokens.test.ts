import { expect } from "vitest";
import { xml } from "xmpp-integration/client";
import { needs, setUp } from "xmpp-integration/vitest";
import { requestToken, TOKEN_BINDINGS, type Token, tokenLogin, tokenProof } from "../kit/login/device.ts";
import {
  bind2,
  expectLogin,
  expectNoLogin,
  identityIn,
  inlineOffer,
  mechanismsOf,
  NS_BIND2,
  NS_FAST,
  sasl2,
  step,
} from "../kit/login/wire.ts";
import { test } from "./fixtures.ts";

const OFFER = { spec: "XEP-0484 §3.1", level: "SHOULD" } as const;
const ISSUE = { spec: "XEP-0484 §3.3", level: "MUST" } as const;
const USE = { spec: "XEP-0484 §3.4", level: "MUST" } as const;

test("FAST is offered with a mechanism that binds to the channel", OFFER, ({ named }) => {
  expect(mechanismsOf(inlineOffer(named, "fast", NS_FAST)), "the mechanisms of FAST").toContainEqual(
    expect.stringMatching(/-(EXPR|UNIQ|ENDP)$/),
  );
});

test("FAST is offered with a mechanism that does not bind", OFFER, ({ named }) => {
  expect(mechanismsOf(inlineOffer(named, "fast", NS_FAST)), "the mechanisms of FAST").toContainEqual(
    expect.stringMatching(/-NONE$/),
  );
});

test("FAST is not offered with tls-unique over TLS 1.3, which lacks it", { ...OFFER, level: "MUST" }, ({ named }) => {
  const mechanisms = mechanismsOf(inlineOffer(named, "fast", NS_FAST));
  needs(named.channelBinding("tls-exporter"), "The connection does not use TLS 1.3.");

  expect(
    mechanisms.filter((name) => name.endsWith("-UNIQ")),
    "the mechanisms that bind by tls-unique",
  ).toEqual([]);
});

test("a client that asks gets a token, and the time at which it ends", ISSUE, async ({ phone }) => {
  const { answer } = await phone.byPassword(requestToken());

  const { token, expiry = "" } = answer.getChild("token", NS_FAST)?.attrs ?? {};
  expect(token ? "there" : "missing", "the token").toBe("there");
  expect(expiry, "the token's end").toMatch(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/);
  expect(Date.parse(expiry), "the token's end").toBeGreaterThan(Date.now());
});

test("each token is a new one", ISSUE, async ({ phone, token }) => {
  expect((await phone.token()).secret === token.secret ? "the same" : "new", "the second token").toBe("new");
});

test("a wrong password gets no token", ISSUE, async ({ device, user }) => {
  const { answer } = await device({ ...user, password: "wrong" }).byPassword(requestToken());

  expect(answer).toBeSaslError();
  expect(String(answer), "the answer to a wrong password").not.toContain(NS_FAST);
});

for (const mechanism of Object.keys(TOKEN_BINDINGS) as Token["mechanism"][]) {
  test(
    `a token for ${mechanism} logs in with one round trip, and the server proves that it has it`,
    USE,
    async ({ phone, user }) => {
      const token = await phone.token(mechanism);

      const { stream, answer } = await phone.byToken(token);

      expectLogin(answer);
      expect(identityIn(answer), "the identity after a login by token").toBe(user.jid);
      expect(answer.getChildText("additional-data"), "the server's proof").toBe(
        tokenProof("Responder", token, stream).toString("base64"),
      );
    },
  );
}

test("a resource is bound in the same round trip", { ...USE, transports: "all" }, async ({ phone, token, named }) => {
  inlineOffer(named, "bind", NS_BIND2);

  const { answer } = await phone.byToken(token, {}, bind2("Gadget"));

  expect(answer).toMatchXml(sasl2("success", xml("bound", { xmlns: NS_BIND2 })));
});

test("a token works more than once", USE, async ({ phone, token }) => {
  await setUp("the token has been used", async () => expectLogin((await phone.byToken(token, { count: "1" })).answer));

  expectLogin((await phone.byToken(token, { count: "2" })).answer);
});

test("a wrong token fails", USE, async ({ phone, token }) => {
  expectNoLogin((await phone.byToken({ ...token, secret: "wrong" })).answer);
});

test("an empty token fails for a client that was never given one", USE, async ({ phone }) => {
  expectNoLogin((await phone.byToken({ mechanism: "HT-SHA-256-NONE", secret: "" })).answer);
});

test("a token that binds to the channel cannot be used without binding", USE, async ({ phone }) => {
  const token = await phone.token("HT-SHA-256-EXPR");

  expectNoLogin((await phone.byToken({ ...token, mechanism: "HT-SHA-256-NONE" })).answer);
});

test("a proof that was made for another connection fails", USE, async ({ phone, user, named }) => {
  const token = await phone.token("HT-SHA-256-EXPR");
  const login = tokenLogin(user.username, token, named, phone.agent, xml("fast", { xmlns: NS_FAST }));

  expectNoLogin(await step(await phone.open(), login));
});

test("a token does not log in to another account", USE, async ({ phone, token, device, account }) => {
  const other = device(await account("other"), phone.id);
  await other.token();

  expectNoLogin((await other.byToken(token)).answer);
});

test("a token does not give the address of another user whom the header names", {
  ...USE,
  spec: "XEP-0388 §3",
}, async ({ phone, user, token, device, alice }) => {
  const stream = await device(alice.account).open();

  const answer = await step(
    stream,
    tokenLogin(user.username, token, stream, phone.agent, xml("fast", { xmlns: NS_FAST })),
  );

  expect(identityIn(answer) === alice.account.jid ? "the other user's" : "not theirs", "the address").toBe(
    "not theirs",
  );
});

test("a token works only for the client that it was issued to", { spec: "XEP-0484 §4.1", level: "SHOULD" }, async ({
  token,
  device,
  user,
}) => {
  expectNoLogin((await device(user).byToken(token)).answer);
});

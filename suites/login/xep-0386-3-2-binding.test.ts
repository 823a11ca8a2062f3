import { expect } from "vitest";
import { JID, type RawStream, StanzaError, xml } from "xmpp-integration/client";
import { setUp } from "xmpp-integration/vitest";
import { keepingAll } from "../kit/archives/keeping.ts";
import { chat, NS_CARBONS, NS_MAM } from "../kit/archives/payloads.ts";
import { bind2, identityIn, NS_BIND2, sasl2 } from "../kit/login/wire.ts";
import { presence } from "../kit/stanzas.ts";
import { deliver, expectMessages, messagesOn, serverPing } from "../kit/stream-management.ts";
import { test } from "./fixtures.ts";

const BIND = { spec: "XEP-0386 §3.2", level: "MUST" } as const;
const RESULT = { spec: "XEP-0386 §3.2.1", level: "MUST" } as const;
const ARCHIVE = { requires: { account: NS_MAM } };

/** Whether a session still answers. */
function stateOf(stream: RawStream): Promise<string> {
  return stream.request(serverPing(stream)).then(
    () => "alive",
    (error) =>
      error instanceof StanzaError ? "alive" : error.name === "TimeoutError" ? Promise.reject(error) : "ended",
  );
}

test("success says that a resource is bound, and names it", { ...RESULT, transports: "all" }, async ({
  phone,
  user,
}) => {
  const { answer } = await phone.byPassword(bind2());

  expect(answer).toMatchXml(sasl2("success", xml("bound", { xmlns: NS_BIND2 })));
  expect(identityIn(answer).replace(/\/.+/, "/RESOURCE"), "the identity in <success/>").toBe(`${user.jid}/RESOURCE`);
});

test("the session gets what is sent to the address that was named", BIND, async ({ phone, alice }) => {
  const { stream } = await phone.bound("Gadget");

  await deliver(alice, stream.jid, "hello");

  await expectMessages(stream, alice, ["hello"]);
});

test("the resource holds the tag as it was given", { ...RESULT, level: "SHOULD" }, async ({ phone }) => {
  const { stream } = await phone.bound("Gädget 2");

  expect(stream.jid?.resource, "the resource").toContain("Gädget 2");
});

test("the resource is the tag, a slash and the server's part", { ...RESULT, level: "SHOULD" }, async ({ phone }) => {
  const { stream } = await phone.bound("Gadget");

  expect(stream.jid?.resource?.slice(0, 7) ?? "", "the start of the resource").toBe("Gadget/");
});

test("the resource does not give away the client's id", RESULT, async ({ phone }) => {
  const { stream } = await phone.bound("Gadget");

  expect(stream.jid?.resource?.replaceAll("-", ""), "the resource").not.toContain(phone.id.replaceAll("-", ""));
});

test("a tag that is too long for a resource does not make an invalid address", RESULT, async ({ phone }) => {
  const { answer } = await phone.byPassword(bind2("x".repeat(1023)));

  expect(
    Buffer.byteLength(identityIn(answer).replace(/^[^/]*\/?/, "")),
    "the bytes in the resource",
  ).toBeLessThanOrEqual(1023);
});

for (const [how, tag] of [
  ["the same tag", "Gadget"],
  ["no tag", undefined],
] as const) {
  test(`binding again with ${how} ends the client's earlier session`, { ...BIND, level: "SHOULD" }, async ({
    phone,
  }) => {
    const earlier = await phone.bound(tag);

    const later = await phone.bound(tag);

    await stateOf(later.stream);
    expect(await stateOf(earlier.stream), "the earlier session").toBe("ended");
  });
}

test("another client with the same tag gets a session of its own", BIND, async ({ phone, device, user }) => {
  const first = await phone.bound("Gadget");

  const second = await device(user).bound("Gadget");

  expect(String(second.stream.jid), "the second client's address").not.toBe(String(first.stream.jid));
  expect(await stateOf(first.stream), "the first session").toBe("alive");
});

test("a stranger who gives the same id does not end a session", BIND, async ({ phone, device, account }) => {
  const { stream } = await phone.bound("Gadget");

  await device(await account("stranger"), phone.id).bound("Gadget");

  expect(await stateOf(stream), "the user's session").toBe("alive");
});

test("offline messages are not sent to the new session", { ...BIND, ...ARCHIVE }, async ({ phone, user, alice }) => {
  await deliver(alice, JID.parse(user.jid), "stored");
  const { stream } = await phone.bound();

  await stream.send(presence());

  await stateOf(stream);
  await expectMessages(stream, alice, []);
});

test("offline messages are cleared, so no later session gets them", { ...BIND, ...ARCHIVE }, async ({
  phone,
  user,
  alice,
  login,
}) => {
  await alice.send(chat(user.jid, "Stored"));
  await alice.all();
  await stateOf((await phone.bound()).stream);

  const desktop = await login(user);

  await desktop.none(xml("message", {}, xml("body", {}, "Stored")));
});

test("the result names the newest message in the archive", { ...RESULT, ...ARCHIVE, level: "SHOULD" }, async ({
  alice,
  bob,
  device,
}) => {
  await keepingAll(bob);
  for (const text of ["Older", "Newer"]) await alice.send(chat(bob.jid, text));
  await bob.all(undefined, { after: alice });
  const newest = (await bob.mam.query().toArray()).at(-1);
  await setUp(
    "the messages are in the archive",
    () => expect(newest?.body, "the message that the result names").toBe("Newer"),
    { optional: true },
  );

  const { answer } = await device(bob.account).bound();

  const end = answer.getChild("bound", NS_BIND2)?.getChild("metadata", NS_MAM)?.getChild("end");
  expect(end ? (end.attrs.id === newest?.id ? "the newest" : "another") : "missing", "the <end/> of the archive").toBe(
    "the newest",
  );
});

for (const [title, asked, copies] of [
  ["carbons that are asked for are on from the start", [xml("enable", { xmlns: NS_CARBONS })], 1],
  ["carbons that are not asked for stay off", [], 0],
] as const) {
  test(title, { ...RESULT, requires: { server: NS_CARBONS } }, async ({ alice, bob, device }) => {
    const { stream } = await device(alice.account).bound(undefined, ...asked.map((one) => one.clone()));
    await stream.send(presence());
    await stateOf(stream);

    await alice.send(chat(bob.jid, "Hello"));

    await alice.all();
    expect(await messagesOn(stream, bob), "the messages on the stream").toHaveLength(copies);
  });
}

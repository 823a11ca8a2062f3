import { expect } from "vitest";
import { JID, xml } from "../../src/extensions/index.ts";
import { tell } from "./archive.ts";
import { roomTest, test, userTest } from "./fixtures.ts";
import { body, hint, idsBy, NS_SID, saying, stanzaId } from "./payloads.ts";

const MUST = { spec: "XEP-0359 §3", level: "MUST" } as const;
const SHOULD = { ...MUST, level: "SHOULD" } as const;

const forgeries = (ids: (string | undefined)[]) => ids.filter((id) => id === "forged");

test("ids forged in the archive's name give way to the real one", MUST, async ({ empty }) => {
  const forged = () => stanzaId(empty.address, "forged");
  const ids = idsBy(empty.address, await empty.add(body("Hello"), forged(), forged()));

  expect(forgeries(ids)).toEqual([]);
  expect(ids).toEqual([(await empty.page()).items[0]?.id]);
});

test("a forged id is removed however its address is capitalised", MUST, async ({ empty }) => {
  const delivered = await empty.add(hint("no-store"), stanzaId(`${empty.address}`.toUpperCase(), "forged"));

  expect(forgeries(idsBy(empty.address, delivered))).toEqual([]);
});

test("a forged id is removed from a message that is not archived", MUST, async ({ empty }) => {
  const delivered = await empty.add(hint("no-store"), stanzaId(empty.address, "forged"));

  expect(forgeries(idsBy(empty.address, delivered))).toEqual([]);
});

test("a forged id does not come back out of the archive", MUST, async ({ empty }) => {
  await empty.add(body("Hello"), stanzaId(empty.address, "forged"));

  const { items } = await empty.page();
  expect(items.map(({ message }) => forgeries(idsBy(empty.address, message)))).toEqual([[]]);
});

userTest("an id forged in the name of the sender's own archive is removed", MUST, async ({ alice, bob }) => {
  const delivered = await tell(alice, bob, "Hello", stanzaId(alice.jid.bare, "forged"));

  expect(forgeries(idsBy(alice.jid.bare, delivered))).toEqual([]);
});

test("an id from another domain is passed on", SHOULD, async ({ empty }) => {
  const theirs = () => stanzaId(`${empty.address.local}@elsewhere.example`, "theirs");

  expect(await empty.add(body("Hello"), theirs())).toMatchXml(xml("message", {}, theirs()));
});

test("an id from another entity on the same domain is passed on", SHOULD, async ({ empty }) => {
  const neighbour = JID.parse(`neighbour@${empty.address.domain}`);
  const delivered = await empty.add(body("Hello"), stanzaId(neighbour, "theirs"));

  expect(idsBy(neighbour, delivered)).toEqual(["theirs"]);
});

test("an id has its two attributes and no content", MUST, async ({ empty }) => {
  const ids = (await empty.add(body("Hello"))).getChildren("stanza-id", NS_SID);

  expect(ids.map(({ attrs, children }) => [attrs.by, attrs.id, children])).toEqual([
    [`${empty.address}`, expect.stringMatching(/./), []],
  ]);
});

test("the sender's origin id is kept", { spec: "XEP-0359 §2.2", level: "MUST" }, async ({ empty }) => {
  const origin = () => xml("origin-id", { xmlns: NS_SID, id: "mine" });
  const { address, reader } = empty;
  const type = address.equals(reader.jid.bare) ? "chat" : "groupchat";
  await reader.send(xml("message", { to: address, type }, body("Hello"), origin()));

  expect(await reader.next(saying("Hello"))).toMatchXml(xml("message", {}, origin()));
});

roomTest(
  "a room's history repeats the ids of its archive",
  { ...MUST, spec: "XEP-0359 §2.1" },
  async ({ archive, bob }) => {
    const { history } = await bob.muc.join(archive.address, { nick: "bob" });
    const ids = history.map((message) => idsBy(archive.address, message).map(archive.textOf));

    expect(ids).toEqual(history.map((message) => [message.getChildText("body")]));
  },
);

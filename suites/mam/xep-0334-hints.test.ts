import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import { archivedFor, tell } from "./archive.ts";
import { roomTest, test, userTest } from "./fixtures.ts";
import { body, chat, custom, hint, NS_CARBONS, saying } from "./payloads.ts";

const NO_STORE = { spec: "XEP-0334 §4.2", level: "SHOULD" } as const;
const STORE = { spec: "XEP-0334 §4.4", level: "SHOULD" } as const;

for (const [name, spec] of [
  ["no-permanent-store", "XEP-0334 §4.1"],
  ["no-store", "XEP-0334 §4.2"],
] as const) {
  test(`${name} keeps a message out of the archive`, { spec, level: "SHOULD" }, async ({ empty }) => {
    await empty.add(body("hinted"), hint(name));
    await empty.add(body("plain"));

    expect(await empty.texts()).toEqual(["plain"]);
  });

  userTest(`${name} holds for the sender's archive too`, { spec, level: "SHOULD" }, async ({ alice, bob }) => {
    await tell(alice, bob, "hinted", hint(name));
    await tell(alice, bob, "plain");

    expect(await archivedFor(alice)).toEqual(["plain"]);
  });
}

userTest(
  "no-store keeps a message from waiting offline",
  { ...NO_STORE, requires: { server: "msgoffline" } },
  async ({ alice, account, login }) => {
    const away = await account("bob");
    await alice.send(chat(away.jid, "hinted", hint("no-store")));
    await alice.send(chat(away.jid, "plain"));
    await alice.ping();
    const bob = await login(away);

    await bob.next(saying("plain"));
    await bob.none(saying("hinted"));
  },
);

roomTest("no-store keeps a message out of a room's history", NO_STORE, async ({ room, bob }) => {
  await room.send([body("hinted"), hint("no-store")]);
  await bob.muc.join(room.address, { nick: "bob" });

  await bob.none(saying("hinted"), { via: room });
});

userTest(
  "no-copy keeps a message from the other resources",
  { spec: "XEP-0334 §4.3", level: "SHOULD", requires: { server: NS_CARBONS } },
  async ({ alice, bob }) => {
    const phone = await bob.login();
    await phone.carbons.enable();
    await tell(alice, bob, "hinted", hint("no-copy"));
    await tell(alice, bob, "plain");

    const carbon = await phone.next(xml("message", {}, xml("received", { xmlns: NS_CARBONS })));
    expect(phone.carbons.read(carbon)?.message.getChildText("body")).toBe("plain");
  },
);

test("store has a message with no body archived", STORE, async ({ empty }) => {
  await empty.add(custom(), hint("store"));

  expect((await empty.page()).items[0]?.message).toMatchXml(xml("message", {}, custom()));
});

userTest("store has a headline archived", STORE, async ({ alice, bob }) => {
  await alice.send(xml("message", { to: bob.jid, type: "headline" }, body("News"), hint("store")));
  await bob.next(saying("News"));

  expect(await archivedFor(bob)).toEqual(["News"]);
});

userTest("hints in an error change nothing", { spec: "XEP-0334 §5", level: "SHOULD" }, async ({ alice, bob }) => {
  const condition = () => xml("gone", { xmlns: "urn:ietf:params:xml:ns:xmpp-stanzas" });
  for (const name of [undefined, "store", "no-store"] as const) {
    const children = [body(name ?? "plain"), name && hint(name), xml("error", { type: "cancel" }, condition())];
    await alice.send(xml("message", { to: bob.jid, type: "error" }, children));
  }
  await bob.all(xml("message"), { after: alice });

  expect([[], ["plain", "store", "no-store"]]).toContainEqual(await archivedFor(bob));
});

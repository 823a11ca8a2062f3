import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import { test } from "./fixtures.ts";
import { expectOutcome } from "./outcome.ts";
import { iq, NS } from "./stanzas.ts";
import { subscribe } from "./subscriptions.ts";

test("the server has an identity and lists the info feature", { spec: "XEP-0030 §3.1", level: "MUST" }, async ({
  alice,
  server,
}) => {
  const { identities, features } = await alice.disco.info(server.domain);

  expect(identities).not.toHaveLength(0);
  expect(features).toContain(NS.discoInfo);
});

test("the server's identities and features are complete", { spec: "XEP-0030 §3.1", level: "MUST" }, async ({
  alice,
  server,
}) => {
  const query = (await alice.disco.info(server.domain)).stanza.getChild("query", NS.discoInfo);

  const identities = query?.getChildren("identity", NS.discoInfo) ?? [];
  const features = query?.getChildren("feature", NS.discoInfo) ?? [];
  expect(identities.filter(({ attrs }) => !attrs.category || !attrs.type).map(String)).toEqual([]);
  expect(features.filter((feature) => !feature.attrs.var || feature.children.length > 0).map(String)).toEqual([]);
  const kinds = identities.map(({ attrs }) => `${attrs.category}/${attrs.type}/${attrs["xml:lang"]}`);
  expect(kinds).toEqual([...new Set(kinds)]);
});

test("an account tells its owner and its subscribers that it is an account", {
  spec: "XEP-0030 §3.1",
  level: "SHOULD",
}, async ({ alice, bob }) => {
  await subscribe(bob, alice);

  for (const asker of [alice, bob]) {
    const { identities } = await asker.disco.info(alice.jid.bare);

    expect(identities.map(({ category }) => category)).toContain("account");
  }
  await alice.none(iq({ from: bob.jid }), { after: bob });
});

test("an account lists the info feature", { spec: "XEP-0030 §3.1", level: "MUST" }, async ({ alice }) => {
  const { features } = await alice.disco.info(alice.jid.bare);

  expectOutcome(features.includes(NS.discoInfo) ? "listed" : "not listed", "listed");
});

test("the answer about a node names that node", {
  spec: "XEP-0030 §3.2",
  level: "MUST",
  requires: { server: "http://jabber.org/protocol/commands" },
}, async ({ alice, server }) => {
  const query = () => xml("query", { xmlns: NS.discoItems, node: "http://jabber.org/protocol/commands" });

  expect(await alice.request(iq({ type: "get", to: server.domain }, query()))).toMatchXml(iq({}, query()));
});

test("each of the server's items has an address and no text", {
  spec: "XEP-0030 §4.1",
  level: "MUST",
  requires: { server: NS.discoItems },
}, async ({ alice, server }) => {
  const result = await alice.request(iq({ type: "get", to: server.domain }, xml("query", { xmlns: NS.discoItems })));

  const items = result.getChild("query", NS.discoItems)?.getChildren("item", NS.discoItems);
  expect(items?.filter((item) => !item.attrs.jid || item.attrs.node === "" || item.text()).map(String)).toEqual([]);
});

test("an account's items show its resources to a subscriber", { spec: "XEP-0030 §4.1", level: "SHOULD" }, async ({
  alice,
  bob,
}) => {
  await subscribe(bob, alice);

  expect((await bob.disco.items(alice.jid.bare)).map(({ jid }) => String(jid))).toContain(String(alice.jid));
});

test("the server's identity is the same for everyone", { spec: "XEP-0030 §6.3", level: "SHOULD" }, async ({
  alice,
  bob,
  server,
}) => {
  const [one, other] = await Promise.all([alice, bob].map((asker) => asker.disco.info(server.domain)));

  expect(one?.identities).toEqual(expect.arrayContaining([...(other?.identities ?? [])]));
});

test("a node that the server lacks is an error", { spec: "XEP-0030 §7", level: "SHOULD" }, async ({
  alice,
  server,
}) => {
  await expect(alice.disco.info(server.domain, { node: "no-such-node" })).rejects.toBeStanzaError();
});

test("info on an unknown account is unavailable", { spec: "XEP-0030 §8", level: "MUST" }, async ({ alice, nobody }) => {
  for (const node of [undefined, "some-node"]) {
    await expect(alice.disco.info(nobody, { node })).rejects.toBeStanzaError("service-unavailable");
  }
});

test("info on an account is unavailable to one who may not see its presence", {
  spec: "XEP-0030 §8",
  level: "MUST",
}, async ({ alice, bob }) => {
  await subscribe(alice, bob);

  await expect(bob.disco.info(alice.jid.bare)).rejects.toBeStanzaError("service-unavailable");
});

test("an unknown account has an empty list of items", { spec: "XEP-0030 §8", level: "MUST" }, async ({
  alice,
  nobody,
}) => {
  expect(await alice.disco.items(nobody)).toEqual([]);
});

test("a stranger gets a list of an account's items without its resources", {
  spec: "XEP-0030 §8",
  level: "MUST",
}, async ({ alice, bob }) => {
  expect((await bob.disco.items(alice.jid.bare)).map(({ jid }) => String(jid))).not.toContain(String(alice.jid));
});

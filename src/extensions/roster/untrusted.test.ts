import { expect, test } from "vitest";
import { scriptedClient } from "../testing/scripted-client.ts";

const query = (items) => `<query xmlns="jabber:iq:roster">${items}</query>`;

test.each([
  ["", true],
  ['from="alice@example.test"', true],
  ['from="alice@example.test/other"', false],
  ['from="example.test"', false],
  ['from="mallory@example.test/x"', false],
  ['from="@"', false],
])("a push with [%s] counts: %s", async (attrs, counts) => {
  const { client, peer, deliver } = await scriptedClient();
  const pushes = [];
  client.roster.on("push", (push) => pushes.push(push.item.jid.toString()));
  await deliver(`<iq type="set" id="p" ${attrs}>${query('<item jid="bob@example.test"/>')}</iq>`);
  expect(pushes).toEqual(counts ? ["bob@example.test"] : []);
  expect((await peer.next("iq")).attrs.type).toBe(counts ? "result" : "error");
});

test("an item with a bad address is left out, and an unknown subscription is none", async () => {
  const { client, answer } = await scriptedClient();
  const items = query('<item jid="@"/><item/><item jid="bob@example.test" subscription="odd" approved="1"/>');
  const [roster] = await Promise.all([client.roster.get(), answer(items)]);
  expect(roster).toMatchObject([{ jid: { local: "bob" }, subscription: "none", approved: true }]);
});

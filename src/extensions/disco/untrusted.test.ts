import { expect, test } from "vitest";
import { scriptedClient } from "../testing/scripted-client.ts";

const query = (kind, inner) => `<query xmlns="http://jabber.org/protocol/disco#${kind}">${inner}</query>`;

test("entries that lack a required attribute are left out", async () => {
  const { client, answer } = await scriptedClient();
  const entries = '<identity type="t"/><identity category="c" type="t" xml:lang="en"/><feature/><feature var="f"/>';
  const [info] = await Promise.all([client.disco.info("example.test"), answer(query("info", entries))]);
  expect(info).toMatchObject({ identities: [{ category: "c", type: "t", lang: "en" }], features: ["f"] });
});

test("items that a peer pages unasked are all fetched, past an unreadable one", async () => {
  const { client, answer } = await scriptedClient();
  const items = client.disco.items("example.test");
  const set = (last) => `<set xmlns="http://jabber.org/protocol/rsm"><last>${last}</last></set>`;
  await answer(query("items", `<item jid="a.test"/><item jid="@"/>${set(2)}`));
  await answer(query("items", `<item jid="b.test"/>${set(3)}`));
  await answer(query("items", ""));
  expect((await items).map((item) => item.jid.toString())).toEqual(["a.test", "b.test"]);
});

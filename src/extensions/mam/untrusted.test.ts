import { expect, test, vi } from "vitest";
import { ConnectionError, ReplyError, TimeoutError } from "../index.ts";
import { errorText, resultFor, scriptedClient } from "../testing/scripted-client.ts";

const MAM = "urn:xmpp:mam:2";
const forwarded = (body) => `<forwarded xmlns="urn:xmpp:forward:0"><message><body>${body}</body></message></forwarded>`;
const result = (query, id, { attrs = "", inner = forwarded(id) } = {}) =>
  `<message ${attrs}><result xmlns="${MAM}" queryid="${query.getChild("query").attrs.queryid}" id="${id}">${inner}</result></message>`;
const fin = (query, attrs = 'complete="true"', set = "") =>
  resultFor(query, `<fin xmlns="${MAM}" ${attrs}><set xmlns="http://jabber.org/protocol/rsm">${set}</set></fin>`);
const bodies = async (items) => (await items).map((item) => item.body);

test.each([
  [undefined, "", true],
  [undefined, 'from="Alice@example.test"', true],
  [undefined, 'from="alice@example.test/other"', false],
  [undefined, 'from="mallory@example.test"', false],
  [undefined, 'from="@"', false],
  [undefined, 'type="error"', false],
  ["room@muc.test", 'from="room@muc.test"', true],
  ["room@muc.test", 'from="room@muc.test/mallory"', false],
  ["room@muc.test", "", false],
])("for the archive %s, a result with [%s] counts: %s", async (archive, attrs, counts) => {
  const { client, peer } = await scriptedClient();
  const items = client.mam.query({ archive }).toArray();
  const query = await peer.next("iq");
  peer.send(result(query, "a", { attrs }), fin(query));
  expect(await bodies(items)).toEqual(counts ? ["a"] : []);
});

test("a stranger's reply does not end the page, and a result after the real one is not part of it", async () => {
  const { client, peer } = await scriptedClient();
  const items = client.mam.query().toArray();
  const query = await peer.next("iq");
  peer.send(`<iq type="result" id="${query.attrs.id}" from="mallory@example.test/x"/>`);
  peer.send(result(query, "a"), fin(query), result(query, "late"));
  expect(await bodies(items)).toEqual(["a"]);
});

test("results with no readable message are passed over, even a whole page of them", async () => {
  const { client, peer } = await scriptedClient();
  const items = client.mam.query().toArray();
  const first = await peer.next("iq");
  const removed = '<forwarded xmlns="urn:xmpp:forward:0"/>';
  peer.send(result(first, "a", { inner: "" }), result(first, "b", { inner: removed }), fin(first, ""));
  const second = await peer.next("iq");
  peer.send(result(second, "c"), fin(second));
  expect(await bodies(items)).toEqual(["c"]);
  expect(second.getChild("query").getChild("set").getChildText("after")).toBe("b");
});

test("an archive that ignores the cursor ends the walk with an error", async () => {
  const { client, peer } = await scriptedClient();
  const items = client.mam.query().toArray();
  for (const _ of [1, 2]) {
    const query = await peer.next("iq");
    peer.send(result(query, "a"), fin(query, "", "<first>a</first><last>a</last>"));
  }
  await expect(items).rejects.toThrow(ReplyError);
});

test("a flood of results is refused", async () => {
  const { client, peer } = await scriptedClient();
  const page = client.mam.page();
  const query = await peer.next("iq");
  peer.send(result(query, "a", { inner: "" }).repeat(10_001), fin(query));
  await expect(page).rejects.toThrow(/more than 10000/);
});

test.each([
  ["flips the page", ["b", "a"]],
  ["ignores flip-page", ["a", "b"]],
])("a reverse walk is newest first when the archive %s", async (_, sent) => {
  const { client, peer } = await scriptedClient();
  const items = client.mam.query({ reverse: true, flipPage: true }).toArray();
  const query = await peer.next("iq");
  const delay = (id) => `<delay xmlns="urn:xmpp:delay" stamp="${id === "a" ? 2001 : 2002}-01-01T00:00:00Z"/>`;
  const stamped = (id) => result(query, id, { inner: forwarded(id).replace("<message>", `${delay(id)}<message>`) });
  peer.send(...sent.map(stamped), fin(query, 'complete="1"', "<first>a</first><last>b</last>"));
  expect(await bodies(items)).toEqual(["b", "a"]);
});

test("after the loop is left, nothing more is asked for and late results go to the handlers", async () => {
  const { client, peer, deliver } = await scriptedClient();
  const loop = (async () => {
    for await (const _ of client.mam.query()) break;
  })();
  const query = await peer.next("iq");
  peer.send(result(query, "a"), fin(query, "", "<last>a</last>"));
  await loop;
  const handler = vi.fn();
  client.mux.message("*", { ns: MAM }, handler);
  await deliver(result(query, "late"));
  expect(handler).toHaveBeenCalledOnce();
  expect(peer.inbox.queued).toEqual([]);
});

test("a query ends on an error, a timeout, an abort and a lost connection", async () => {
  const { client, peer } = await scriptedClient();
  const refused = client.mam.query().toArray();
  peer.send(`<iq type="error" id="${(await peer.next("iq")).attrs.id}">${errorText("forbidden")}</iq>`);
  await expect(refused).rejects.toMatchObject({ condition: "forbidden" });
  await expect(client.mam.query({ timeout: 1 }).toArray()).rejects.toThrow(TimeoutError);
  await expect(client.mam.query({ signal: AbortSignal.abort(new Error("stop")) }).toArray()).rejects.toThrow("stop");
  const cut = client.mam.query().toArray();
  peer.socket.destroy();
  await expect(cut).rejects.toThrow(ConnectionError);
});

test.each(["form", "metadata", "getPreferences"])("an empty answer to %s() is a ReplyError", async (method) => {
  const { client, answer } = await scriptedClient();
  await Promise.all([expect(client.mam[method]()).rejects.toThrow(ReplyError), answer()]);
});

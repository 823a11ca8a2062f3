import { expect, test } from "vitest";
import { ConnectionError, parse, requestReceipt, TimeoutError, xml } from "../index.ts";
import { errorText, scriptedClient } from "../testing/scripted-client.ts";

const REQUEST = '<request xmlns="urn:xmpp:receipts"/>';
const RECEIVED = '<received xmlns="urn:xmpp:receipts" id="m"/>';
const message = (to) => xml("message", { to, id: "m" });

test.each([
  ["bob@example.test", "bob@example.test/x", true],
  ["bob@example.test/x", "bob@example.test/y", true],
  ["bob@example.test", "mallory@example.test/x", false],
  ["bob@example.test", "example.test", false],
  ["room@muc.test/bob", "room@muc.test/mallory", false],
])("for a message to %s, a receipt from %s counts: %s", async (to, from, counts) => {
  const { client, peer } = await scriptedClient();
  client.muc.room("room@muc.test");
  const unawaited = [];
  client.receipts.on("unawaited", (receipt) => unawaited.push(receipt.from.toString()));
  const sending = client.receipts.send(message(to));
  peer.send(`<message from="${from}">${RECEIVED}</message><message from="${to}">${RECEIVED}</message>`);
  expect((await sending).from.toString()).toBe(counts ? from : to);
  expect(unawaited).toEqual([counts ? to : from]);
});

test("only an error from along the way fails a send", async () => {
  const { client, peer } = await scriptedClient();
  const sending = client.receipts.send(message("bob@far.test"));
  peer.send(`<message type="error" id="m" from="mallory@far.test/x">${RECEIVED}${errorText("gone")}</message>`);
  peer.send(`<message type="error" id="m" from="far.test">${errorText("forbidden")}</message>`);
  await expect(sending).rejects.toMatchObject({ condition: "forbidden" });
});

test("a receipt that comes after the wait was given up is unawaited", async () => {
  const { client, deliver } = await scriptedClient();
  const unawaited = [];
  client.receipts.on("unawaited", (receipt) => unawaited.push(receipt.id));
  const controller = new AbortController();
  const sending = client.receipts.send(message("bob@example.test"), { signal: controller.signal });
  controller.abort(new Error("stop"));
  await expect(sending).rejects.toThrow("stop");
  await deliver(`<message from="bob@example.test/x">${RECEIVED}</message>`);
  expect(unawaited).toEqual(["m"]);
});

test("a wait ends on a timeout and on a lost connection", async () => {
  const { client, peer } = await scriptedClient();
  await expect(client.receipts.send(message("bob@example.test"), { timeout: 1 })).rejects.toThrow(TimeoutError);
  const sending = client.receipts.send(message("bob@example.test"));
  peer.socket.destroy();
  await expect(sending).rejects.toThrow(ConnectionError);
});

test.each([
  ['id="m"', REQUEST, 1],
  ["", REQUEST, 0],
  ['id="m" type="error"', REQUEST, 0],
  ['id="m" type="groupchat"', REQUEST, 0],
  ['id="m"', REQUEST + RECEIVED, 0],
  ['id="m"', `<forwarded xmlns="urn:xmpp:forward:0"><message id="n">${REQUEST}</message></forwarded>`, 0],
])("a message with [%s] holding %s gets %i receipts", async (attrs, inner, count) => {
  const { peer, deliver } = await scriptedClient();
  await deliver(`<message from="bob@example.test/x" ${attrs}>${inner}</message>`);
  expect(peer.inbox.queued).toHaveLength(count);
});

test("the transform adds one request to a copy, and none to a receipt, an error or a presence", () => {
  const plain = xml("message");
  expect(requestReceipt(requestReceipt(plain)).getChildren("request")).toHaveLength(1);
  expect(requestReceipt(plain).attrs.id).toBeTruthy();
  expect(plain.toString()).toBe("<message/>");
  for (const text of [`<message>${RECEIVED}</message>`, '<message type="error"/>', "<presence/>"]) {
    expect(requestReceipt(parse(text)).getChild("request")).toBeUndefined();
  }
});

import { expect } from "vitest";
import { integration } from "../../vitest/index.ts";
import { filters, readReceipt, requestReceipt, xml } from "../index.ts";

const test = integration();
const chat = (to, id) => xml("message", { to, id, type: "chat" }, xml("body", {}, "Hello"));

test("many sends at once each get their own receipt", async ({ alice, bob }) => {
  const ids = Array.from({ length: 50 }, (_, n) => `m${n}`);
  const receipts = await Promise.all(ids.map((id) => alice.receipts.send(chat(bob.jid.bare, id))));
  expect(receipts.map(({ id, from }) => [id, `${from}`])).toEqual(ids.map((id) => [id, `${bob.jid}`]));
});

test("a send that bounces rejects with the error", async ({ server, alice }) => {
  const sending = alice.receipts.send(chat(`nobody-at-all@${server.services.muc}/nick`));
  await expect(sending).rejects.toMatchObject({ name: "StanzaError" });
});

test("with automatic answers off, only what is answered by hand gets a receipt", async ({ alice, bob }) => {
  bob.autoAnswer.receipts = false;
  alice.intercept(requestReceipt);
  for (const id of ["first", "second"]) await alice.send(chat(bob.jid, id));
  await bob.receipts.answer(await bob.next(filters.id("second")));
  expect(readReceipt(await alice.next(filters.child("received"))).id).toBe("second");
});

test("automatic answers can be narrowed", async ({ alice, bob }) => {
  bob.receipts.shouldAnswer = (message) => message.attrs.id === "second";
  for (const id of ["first", "second"]) await alice.send(requestReceipt(chat(bob.jid, id)));
  expect(readReceipt(await alice.next(filters.child("received"))).id).toBe("second");
});

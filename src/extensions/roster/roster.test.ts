import { once } from "node:events";
import { expect } from "vitest";
import { integration } from "../../vitest/index.ts";

const test = integration();

test("a contact is added, pushed and removed", async ({ alice, bob }) => {
  expect(await alice.roster.get()).toEqual([]);
  const contact = { name: "Bob", groups: ["Work"] };
  const [[push]] = await Promise.all([once(alice.roster, "push"), alice.roster.set(bob.jid.bare, contact)]);
  expect(push.item).toMatchObject({ ...contact, subscription: "none" });
  expect(await alice.roster.item(bob.jid.bare)).toMatchObject(contact);
  await alice.roster.remove(bob.jid.bare);
  expect(await alice.roster.get()).toEqual([]);
});

test("a subscription is asked for, approved and taken back", async ({ alice, bob }) => {
  await Promise.all([alice.roster.get(), bob.roster.get()]);
  const step = async (to, action) => (await Promise.all([once(to.roster, "subscription"), action]))[0][0];
  const request = await step(bob, alice.roster.subscribe(bob.jid));
  expect([request.type, `${request.from}`]).toEqual(["subscribe", `${alice.jid.bare}`]);
  expect(await alice.roster.item(bob.jid.bare)).toMatchObject({ pending: true });
  await step(alice, bob.roster.approve(request.from));
  expect(await alice.roster.item(bob.jid.bare)).toMatchObject({ pending: false, subscription: "to" });
  await step(alice, bob.roster.deny(request.from));
  expect(await alice.roster.item(bob.jid.bare)).toMatchObject({ subscription: "none" });
});

test("a roster that has not changed since a version is not sent again", async ({ alice, bob }) => {
  await alice.roster.set(bob.jid.bare);
  const { version, items } = await alice.roster.fetch({ version: "" });
  expect(items).toHaveLength(1);
  expect(await alice.roster.fetch({ version })).toMatchObject({ unchanged: true, version });
});

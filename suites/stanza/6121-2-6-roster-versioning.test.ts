import { expect } from "vitest";
import type { Actor } from "../../src/vitest/index.ts";
import { test } from "./fixtures.ts";
import { expectOutcome } from "./outcome.ts";
import { forget, logOut } from "./settle.ts";
import { push } from "./stanzas.ts";
import { request, shown } from "./subscriptions.ts";

const requires = { stream: "urn:xmpp:features:rosterver" };
const MUST = { spec: "RFC 6121 §2.6.3", level: "MUST", requires } as const;
const SHOULD = { ...MUST, level: "SHOULD" } as const;

/** The version of the actor's roster now. */
async function versionOf(actor: Actor) {
  return (await actor.roster.fetch({ version: "" })).version;
}

/** Takes the pushes that have come. */
async function pushes(actor: Actor) {
  return (await actor.all(push())).flatMap((stanza) => actor.roster.readPush(stanza) ?? []);
}

/** What a client that holds `version` learns, be it from a whole roster or from pushes. */
async function catchUp(actor: Actor, version: string | undefined) {
  await forget(actor);
  const result = await actor.roster.fetch({ version });
  const items = result.unchanged ? (await pushes(actor)).map(({ item }) => item) : result.items;
  return { whole: !result.unchanged, items };
}

test("an empty version gets the whole roster and its version", { ...MUST, spec: "RFC 6121 §2.6.2" }, async ({
  alice,
  nobody,
}) => {
  await alice.roster.set(nobody);

  const { items, version } = await alice.roster.fetch({ version: "" });

  expect(items.map(({ jid }) => String(jid))).toEqual([nobody]);
  expect(version).toMatch(/./);
});

test("a version that the server never issued gets the whole roster", MUST, async ({ alice, nobody }) => {
  await alice.roster.set(nobody);

  const { items, version } = await alice.roster.fetch({ version: "never-issued" });

  expect(items.map(({ jid }) => String(jid))).toEqual([nobody]);
  expect(version).toBe(await versionOf(alice));
});

test("the version of the last push gets an empty result and no pushes", SHOULD, async ({ alice, nobody }) => {
  await alice.roster.set(nobody);
  const [last] = await pushes(alice);

  expect(await catchUp(alice, last?.version)).toEqual({ whole: false, items: [] });
});

test("an old version is told of an item added since, in a later session", MUST, async ({ alice, nobody }) => {
  await alice.roster.set(`first.${nobody}`);
  const old = await versionOf(alice);
  await alice.roster.set(nobody, { name: "Added" });
  await logOut(alice);

  const { items } = await catchUp(await alice.login({ roster: false }), old);

  expect(items.map(({ name }) => name)).toContain("Added");
});

test("an old version is told only the last state of an item", MUST, async ({ alice, nobody }) => {
  await alice.roster.set(nobody, { name: "First" });
  const old = await versionOf(alice);
  for (const name of ["Second", "Third"]) await alice.roster.set(nobody, { name });

  const { items } = await catchUp(alice, old);

  expect(items.map(({ name }) => name)).toEqual(["Third"]);
});

test("an old version is told of a removal", MUST, async ({ alice, nobody }) => {
  await alice.roster.set(nobody);
  const old = await versionOf(alice);
  await alice.roster.remove(nobody);

  const { whole, items } = await catchUp(alice, old);

  expect(items.map(({ subscription }) => subscription)).toEqual(whole ? [] : ["remove"]);
});

test("an old version is told of a change of subscription", MUST, async ({ alice, bob }) => {
  await request(alice, bob);
  const old = await versionOf(alice);
  await bob.roster.approve(alice.jid);
  await forget(bob);

  const { items } = await catchUp(alice, old);

  expectOutcome(items.map(shown).join(), "to");
});

test("a resource whose roster was up to date still gets pushes", MUST, async ({ alice, nobody }) => {
  await alice.roster.set(`first.${nobody}`);
  const other = await alice.login({ roster: false });
  await other.roster.fetch({ version: await versionOf(alice) });

  await alice.roster.set(nobody);

  await other.next(push({ jid: nobody }), { after: alice });
});

test("pushes come in the order of the changes, each with a version of its own", MUST, async ({ alice, nobody }) => {
  const names = ["a", "b", "c", "d"];
  await versionOf(alice);

  await Promise.all(names.map((name) => alice.roster.set(nobody, { name })));

  const pushed = await pushes(alice);
  expect(pushed.map(({ item }) => item.name)).toEqual(names);
  expect(new Set(pushed.flatMap(({ version }) => version ?? [])).size).toBe(names.length);
});

test("a roster result has a version though the client gave none", SHOULD, async ({ alice, nobody }) => {
  await alice.roster.set(nobody);

  expectOutcome((await alice.roster.fetch()).version ? "a version" : "no version", "a version");
});

test("a server that honours roster versions advertises it", { spec: "RFC 6121 §2.6.1", level: "MUST" }, async ({
  alice,
  nobody,
}) => {
  await alice.roster.set(nobody);
  const [last] = await pushes(alice);

  const { unchanged } = await alice.roster.fetch({ version: last?.version });

  const advertised = alice.features.getChild("ver", requires.stream) !== undefined;
  expect({ unchanged, advertised }).not.toEqual({ unchanged: true, advertised: false });
});

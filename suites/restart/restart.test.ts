import { expect } from "vitest";
import { integration } from "../../src/vitest/index.ts";
import { NS_MAM } from "../mam/payloads.ts";
import { chat } from "../stream-management/wire.ts";

// Each of these boots a server twice, so each checks all that belongs together.
const test = integration();

test("a user's archive outlives a restart, with its ids, and goes on in order", {
  spec: "XEP-0313 §3",
  level: "MUST",
  ownServer: true,
  requires: { account: NS_MAM },
}, async ({ server, alice, bob }) => {
  for (const text of ["one", "two"]) await alice.send(chat(bob.jid, text));
  await bob.all(undefined, { after: alice });
  const before = await alice.mam.query().toArray();

  await server.restart();

  const again = await alice.login();
  await again.send(chat(bob.jid.bare, "three"));
  const after = await again.mam.query().toArray();
  expect(after.map(({ body }) => body)).toEqual(["one", "two", "three"]);
  expect(after.slice(0, 2).map(({ id }) => id)).toEqual(before.map(({ id }) => id));
});

test("a persistent room outlives a restart, with its settings, lists and archive", {
  spec: "XEP-0045 §4.2",
  level: "MAY",
  ownServer: true,
  requires: { room: NS_MAM, roomConfig: "muc#roomconfig_persistentroom" },
}, async ({ server, room, alice, bob }) => {
  await room.configure({ persistent: true, name: "Lasting" });
  await room.ban(bob.jid.bare);
  await room.send("Hello");
  await room.leave();

  await server.restart();

  const [owner, outcast] = await Promise.all([alice.login(), bob.login()]);
  const again = await owner.muc.join(room.address, { nick: "alice" });
  const archived = await owner.mam.query({ archive: room.address }).toArray();
  expect(again.created).toBe(false);
  expect((await again.getConfig()).value("muc#roomconfig_roomname")).toBe("Lasting");
  expect(archived.flatMap(({ body }) => body ?? [])).toEqual(["Hello"]);
  await expect(outcast.muc.join(room.address, { nick: "bob" })).rejects.toBeStanzaError("forbidden");
});

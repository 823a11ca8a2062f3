import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import { test } from "./fixtures.ts";
import { NS_MUC } from "./namespaces.ts";
import { groupchatWith, joinPresence, presenceFrom, status, subject, userX } from "./stanzas.ts";

test("the first to enter a room creates it, owns it and is told so with code 201", {
  spec: "XEP-0045 §10.1.1",
  level: "MUST",
  transports: "all",
}, async ({ vacant, alice }) => {
  await alice.send(joinPresence(`${vacant}/alice`));

  const presence = await alice.next(presenceFrom(`${vacant}/alice`), { via: vacant });
  expect(presence).toMatchXml(
    xml(
      "presence",
      { type: "available" },
      userX(xml("item", { affiliation: "owner", role: "moderator" }), status(110), status(201)),
    ),
  );
});

test("the creator of a room gets its empty subject too", { spec: "XEP-0045 §7.2.15", level: "MUST" }, async ({
  vacant,
  alice,
}) => {
  await alice.send(joinPresence(`${vacant}/alice`));

  expect((await alice.next(groupchatWith(subject()), { via: vacant })).getChildText("subject")).toBe("");
});

test("the creator of a room gets code 100 if, and only if, it starts out non-anonymous", {
  spec: "XEP-0045 §7.2.3",
  level: "MUST",
  requires: { roomConfig: "muc#roomconfig_whois" },
}, async ({ vacant, alice }) => {
  const created = await alice.muc.join(vacant, { locked: true });

  const whois = (await created.getConfig()).value("muc#roomconfig_whois");

  expect(created.entry?.codes.includes(100), `code 100 with whois ${whois}`).toBe(whois === "anyone");
});

test("an empty form unlocks a new room, and the next to enter is not its creator", {
  spec: "XEP-0045 §10.1.2",
  level: "MUST",
}, async ({ vacant, alice, bob }) => {
  const created = await alice.muc.join(vacant, { locked: true });

  await created.submitConfig();

  const { entry } = await bob.muc.join(vacant);
  expect(entry?.affiliation).toBe("none");
  expect(entry?.codes).not.toContain(201);
});

test("the creator of a room gets a configuration form", { spec: "XEP-0045 §10.1.3", level: "MUST" }, async ({
  vacant,
  alice,
}) => {
  const created = await alice.muc.join(vacant, { locked: true });

  const { type, formType } = await created.getConfig();

  expect([type, formType]).toEqual(["form", `${NS_MUC}#roomconfig`]);
});

test("a filled-in form unlocks a new room with those settings", {
  spec: "XEP-0045 §10.1.3",
  level: "MUST",
  requires: { roomConfig: "muc#roomconfig_roomsecret" },
}, async ({ vacant, alice, bob }) => {
  const created = await alice.muc.join(vacant, { locked: true });

  await created.configure({ password: "sesame" });

  await expect(bob.muc.join(vacant)).rejects.toBeStanzaError("not-authorized");
  await bob.muc.join(vacant, { password: "sesame" });
});

test("nobody but its creator can unlock a new room", { spec: "XEP-0045 §10.1.1", level: "MUST" }, async ({
  vacant,
  alice,
  bob,
}) => {
  await alice.muc.join(vacant, { locked: true });

  await expect(bob.muc.room(vacant).submitConfig()).rejects.toBeStanzaError(["forbidden", "item-not-found"]);
});

test("a blank password for a password-protected room is not acceptable", {
  spec: "XEP-0045 §10.1.3",
  level: "MUST",
  requires: { roomConfig: "muc#roomconfig_passwordprotectedroom" },
}, async ({ vacant, alice }) => {
  const created = await alice.muc.join(vacant, { locked: true });

  const request = created.configure({ "muc#roomconfig_passwordprotectedroom": true, "muc#roomconfig_roomsecret": "" });

  await expect(request).rejects.toBeStanzaError("not-acceptable");
});

test("cancelling the first configuration destroys the room", { spec: "XEP-0045 §10.1.3", level: "MUST" }, async ({
  server,
  vacant,
  alice,
}) => {
  const created = await alice.muc.join(vacant, { locked: true });

  await created.cancelConfig();

  await alice.next(xml("presence", { from: created.me, type: "unavailable" }, userX(xml("destroy"))), {
    via: server.services.muc,
  });
});

test("a room is gone if its creator leaves before configuring it", { spec: "XEP-0045 §10.1.3", level: "MUST" }, async ({
  vacant,
  alice,
}) => {
  const created = await alice.muc.join(vacant, { locked: true });

  await created.leave();

  await alice.afterEndOf(created);
  await expect(alice.disco.info(vacant)).rejects.toBeStanzaError(["item-not-found", "gone"]);
});

test("a creator who leaves before configuring a room is told that it is destroyed", {
  spec: "XEP-0045 §10.1.3",
  level: "MUST",
}, async ({ vacant, alice }) => {
  const created = await alice.muc.join(vacant, { locked: true });

  const exit = await created.leave();

  expect(exit?.stanza).toMatchXml(xml("presence", { type: "unavailable" }, userX(xml("destroy"))));
});

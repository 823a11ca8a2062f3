import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import { test } from "./fixtures.ts";
import { NS_MUC } from "./namespaces.ts";
import { outcomeOf } from "./outcomes.ts";

test("the server lists its room service", { spec: "XEP-0045 §6.1", level: "SHOULD" }, async ({ server, alice }) => {
  const items = await alice.disco.items(server.domain);

  expect(items.map((item) => String(item.jid))).toContain(server.services.muc);
});

test("the service says that it is a conference service and speaks MUC", {
  spec: "XEP-0045 §6.2",
  level: "MUST",
}, async ({ server, alice }) => {
  const { identities, features } = await alice.disco.info(server.services.muc);

  expect(identities).toContainEqual(expect.objectContaining({ category: "conference", type: "text" }));
  expect(features).toContain(NS_MUC);
});

test("the service lists a public room", {
  spec: "XEP-0045 §6.3",
  level: "SHOULD",
  requires: { roomConfig: "muc#roomconfig_publicroom" },
}, async ({ server, room, bob }) => {
  await room.configure({ public: true });

  const items = await bob.disco.items(server.services.muc);

  expect(items.filter((item) => room.address.equals(item.jid)).length, "times listed").toBe(1);
});

test("the service does not list a hidden room", {
  spec: "XEP-0045 §6.3",
  level: "SHOULD",
  requires: { roomConfig: "muc#roomconfig_publicroom" },
}, async ({ server, room, bob }) => {
  await room.configure({ public: false });

  const items = await bob.disco.items(server.services.muc);

  expect(items.filter((item) => room.address.equals(item.jid)).length, "times listed").toBe(0);
});

test("a room tells anyone that it is a text conference", { spec: "XEP-0045 §6.4", level: "MUST" }, async ({
  room,
  bob,
}) => {
  const { identities, features } = await bob.disco.info(room.address);

  expect(identities).toContainEqual(expect.objectContaining({ category: "conference", type: "text" }));
  expect(features).toContain(NS_MUC);
});

const KINDS = [
  { field: "publicroom", on: { public: true }, off: { public: false }, features: ["muc_public", "muc_hidden"] },
  {
    field: "persistentroom",
    on: { persistent: true },
    off: { persistent: false },
    features: ["muc_persistent", "muc_temporary"],
  },
  {
    field: "membersonly",
    on: { membersOnly: true },
    off: { membersOnly: false },
    features: ["muc_membersonly", "muc_open"],
  },
  {
    field: "moderatedroom",
    on: { moderated: true },
    off: { moderated: false },
    features: ["muc_moderated", "muc_unmoderated"],
  },
  {
    field: "whois",
    on: { whois: "anyone" },
    off: { whois: "moderators" },
    features: ["muc_nonanonymous", "muc_semianonymous"],
  },
  {
    field: "roomsecret",
    on: { password: "sesame" },
    off: { password: "" },
    features: ["muc_passwordprotected", "muc_unsecured"],
  },
] as const;

for (const { field, on, off, features } of KINDS) {
  test(`a room advertises ${features.join(" or ")}, as it is set`, {
    spec: "XEP-0045 §6.4",
    level: "SHOULD",
    requires: { roomConfig: `muc#roomconfig_${field}` },
  }, async ({ room, alice }) => {
    for (const [index, config] of [on, off].entries()) {
      await room.configure(config);

      const advertised = (await alice.disco.info(room.address)).features;

      expect(features.filter((feature) => advertised.includes(feature))).toEqual([features[index]]);
    }
  });
}

test("what a room says of its description and its size is true", {
  spec: "XEP-0045 §6.4",
  level: "MAY",
  requires: { roomConfig: "muc#roomconfig_roomdesc" },
}, async ({ room, bob }) => {
  await room.configure({ description: "A quiet place" });
  await room.admit(bob);

  const { forms } = await bob.disco.info(room.address);

  const form = forms.find(({ formType }) => formType === `${NS_MUC}#roominfo`);
  expect([undefined, "A quiet place"]).toContain(form?.value("muc#roominfo_description"));
  expect([undefined, "2"]).toContain(form?.value("muc#roominfo_occupants"));
});

test("a room's items are its occupants, or there are none", { spec: "XEP-0045 §6.5", level: "MUST" }, async ({
  room,
  bob,
}) => {
  const items = await bob.disco.items(room.address);

  expect([[], ["alice"]]).toContainEqual(items.map((item) => item.jid.resource));
});

for (const kind of ["info", "items"] as const) {
  test(`a non-occupant's disco#${kind} request to an occupant is a bad request`, {
    spec: "XEP-0045 §6.6",
    level: "MUST",
  }, async ({ room, bob }) => {
    await expect(bob.disco[kind](room.me)).rejects.toBeStanzaError("bad-request");
  });
}

test("a non-occupant's disco request does not reach an occupant", { spec: "XEP-0045 §6.6", level: "MUST" }, async ({
  room,
  alice,
  bob,
}) => {
  expect(await outcomeOf(bob.disco.info(room.me))).toBe("refused");

  await alice.none(xml("iq", { type: "get" }), { via: room });
});

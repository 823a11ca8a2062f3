import { expect } from "vitest";
import { roomTest, test } from "./fixtures.ts";
import { body, NS_EXTENDED, NS_MAM, NS_SID } from "./payloads.ts";

const MUST = { spec: "XEP-0313 §7", level: "MUST" } as const;
const OPTIONAL_FIELDS = {
  "before-id": NS_EXTENDED,
  "after-id": NS_EXTENDED,
  ids: NS_EXTENDED,
  "include-groupchat": "urn:xmpp:mam:2#groupchat-field",
};

test("an archive advertises the optional fields that its form offers", MUST, async ({ empty: { reader, address } }) => {
  const [form, { features }] = await Promise.all([reader.mam.form(address), reader.disco.info(address)]);
  const unadvertised = Object.entries(OPTIONAL_FIELDS).filter(([, feature]) => !features.includes(feature));

  expect(unadvertised.flatMap(([name]) => form.field(name)?.name ?? [])).toEqual([]);
});

test("an archive says that it guards its ids", { spec: "XEP-0359 §5", level: "SHOULD" }, async ({ empty }) => {
  const { features } = await empty.reader.disco.info(empty.address);

  expect(features).toContain(NS_SID);
});

roomTest(
  "a room advertises an archive only while it keeps one",
  { spec: "XEP-0313 §6.1", level: "MUST", requires: { roomConfig: "muc#roomconfig_enablearchiving" } },
  async ({ empty, room, alice }) => {
    await room.configure({ archive: false });
    await empty.add(body("Hello"));
    const advertised = await alice.disco.supports(room.address, NS_MAM);
    await room.configure({ archive: true });

    expect(await empty.texts()).toEqual(advertised ? ["Hello"] : []);
  },
);

import { expect } from "vitest";
import { test } from "./fixtures.ts";
import { NS_EXTENDED, NS_SID } from "./payloads.ts";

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

  expect(features.filter((feature) => feature === NS_SID)).toContain(NS_SID);
});

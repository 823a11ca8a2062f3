import { expect, test } from "vitest";
import { scriptedClient } from "../testing/scripted-client.ts";

const COPY = '<forwarded xmlns="urn:xmpp:forward:0"><message from="boss@example.test/x"/></forwarded>';

test.each([
  ['from="alice@example.test"', COPY, 1],
  ['from="alice@example.test"', "", 0],
  ['from="alice@example.test" type="error"', COPY, 0],
  ['from="alice@example.test/other"', COPY, 0],
  ['from="mallory@example.test"', COPY, 0],
])("a message with [%s] holding [%s] makes %i carbons", async (attrs, inner, count) => {
  const { client, deliver } = await scriptedClient();
  const carbons = [];
  client.carbons.on("carbon", (carbon) => carbons.push(carbon));
  await deliver(`<message ${attrs}><received xmlns="urn:xmpp:carbons:2">${inner}</received></message>`);
  expect(carbons).toHaveLength(count);
});

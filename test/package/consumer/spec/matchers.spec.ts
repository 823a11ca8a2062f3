import { expect } from "vitest";
import { xml } from "xmpp-integration/client";
import { integration } from "xmpp-integration/vitest";

const test = integration();

test("the matchers are there, with their types", async ({ alice, server }) => {
  const unknown = xml("iq", { type: "get", to: server.domain }, xml("query", { xmlns: "urn:example:unknown" }));

  await expect(alice.request(unknown)).rejects.toBeStanzaError("service-unavailable");
  expect(await alice.ping()).toMatchXml(xml("iq", { type: "result" }));
  // @ts-expect-error: a condition is text
  expect(await alice.ping()).not.toBeStreamError(404);
});
